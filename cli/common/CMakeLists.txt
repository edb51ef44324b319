# The commands reach the library through its C API alone, but read text and units as it does, and
# work from its list of columns. So they are built with those sources too.
set(library ${PROJECT_SOURCE_DIR}/libksink)
file(GLOB sources CONFIGURE_DEPENDS ${library}/unicode/*.cpp ${library}/units/*.cpp)
add_library(ksink_cli_text STATIC ${sources} ${library}/support/number.cpp)
target_include_directories(ksink_cli_text PUBLIC ${library})
ksink_compile_by_folder(ksink_cli_text)

# What ksink and ksink-gis share. It needs only the standard library.
add_library(ksink_cli_common STATIC output.cpp safe_text.cpp)
target_include_directories(ksink_cli_common PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(ksink_cli_common PUBLIC ksink_cli_text)
