# The commands reach the library through its C API alone, but read text and units as it does, and
# work from its list of columns. So they are built with those sources too.
set(library ${PROJECT_SOURCE_DIR}/libksink)
file(GLOB sources CONFIGURE_DEPENDS ${library}/unicode/*.cpp ${library}/units/*.cpp)
add_library(ksink_cli_text STATIC ${sources} ${library}/support/number.cpp)
target_include_directories(ksink_cli_text PUBLIC ${library})
ksink_compile_by_folder(ksink_cli_text)

# What ksink and ksink-gis share. It needs only the system's libraries.
add_library(ksink_cli_common STATIC files.cpp output.cpp safe_text.cpp signals.cpp streams.cpp)
if(WIN32)
  target_sources(ksink_cli_common PRIVATE replace_windows.cpp)
else()
  target_sources(ksink_cli_common PRIVATE replace_posix.cpp)
endif()
ksink_compile_by_folder(ksink_cli_common)
target_include_directories(ksink_cli_common PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(ksink_cli_common PUBLIC ksink_cli_text Threads::Threads)
