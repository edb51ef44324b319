# What ksink and ksink-gis share. They solve through the C API alone, but read text, units and CSV as
# the library does, and work from its list of columns. So they link what they need of its core too.
add_library(ksink_cli_core STATIC $<TARGET_OBJECTS:ksink_core>)
target_include_directories(ksink_cli_core PUBLIC ${PROJECT_SOURCE_DIR}/libksink)
target_link_libraries(ksink_cli_core PUBLIC Threads::Threads ${KSINK_ICONV})

add_library(ksink_cli_common STATIC
  files.cpp input.cpp output.cpp safe_text.cpp signals.cpp streams.cpp)
if(WIN32)
  target_sources(ksink_cli_common PRIVATE replace_windows.cpp)
else()
  target_sources(ksink_cli_common PRIVATE replace_posix.cpp)
endif()
ksink_compile_by_folder(ksink_cli_common)
target_include_directories(ksink_cli_common PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(ksink_cli_common PUBLIC ksink_cli_core fmt::fmt-header-only)
