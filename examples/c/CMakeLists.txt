cmake_minimum_required(VERSION 3.16)
project(ksink_examples LANGUAGES C)

# A project that fetches ksink has the target already.
if(NOT TARGET ksink::ksink)
  find_package(ksink 1 REQUIRED)
endif()

foreach(example first_plan solve_table)
  add_executable(${example} ${example}.c)
  target_compile_features(${example} PRIVATE c_std_99)
  target_link_libraries(${example} PRIVATE ksink::ksink)
endforeach()
