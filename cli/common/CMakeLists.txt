# What ksink and ksink-gis share. It needs only the standard library.
add_library(ksink_cli_common STATIC output.cpp safe_text.cpp)
target_include_directories(ksink_cli_common PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
