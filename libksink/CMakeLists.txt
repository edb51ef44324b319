file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(ksink_core OBJECT ${sources})
target_include_directories(ksink_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ksink_core PUBLIC Threads::Threads)
