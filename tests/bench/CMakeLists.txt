find_package(benchmark QUIET)
if(NOT benchmark_FOUND OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR KSINK_SANITIZE)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ksink_bench ${sources})
target_include_directories(ksink_bench PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(ksink_bench PRIVATE ksink benchmark::benchmark Threads::Threads)
