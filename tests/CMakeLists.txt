# A cross build has no GoogleTest, so it runs the C program alone.
if(CMAKE_CROSSCOMPILING)
  add_subdirectory(capi)
  return()
endif()

find_package(GTest REQUIRED)

# The test programs share one precompiled GoogleTest, which needs a program with their flags.
if(KSINK_UNITY)
  file(CONFIGURE OUTPUT no_tests.cpp CONTENT "")
  add_executable(no_tests EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/no_tests.cpp)
  ksink_optimise_less(no_tests 1)
  target_link_libraries(no_tests PRIVATE GTest::gtest_main)
  target_precompile_headers(no_tests PRIVATE
    <gtest/gtest.h> <algorithm> <cmath> <filesystem> <fstream> <functional> <numeric> <span>)
endif()

# One test program from the *_test.cpp files of the calling folder, linked to the given libraries.
function(ksink_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name} ${sources})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name} PRIVATE KSINK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  ksink_optimise_less(${name} 1)
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gtest_main)
  ksink_compile_by_folder(${name})
  if(KSINK_UNITY)
    target_precompile_headers(${name} REUSE_FROM no_tests)
  endif()
  add_test(NAME ${name} COMMAND ${name})
endfunction()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM folders REPLACE /CMakeLists.txt "")
if(NOT TARGET ksink_cli)
  list(REMOVE_ITEM folders cli)
endif()
if(NOT TARGET ksink_gis)
  list(REMOVE_ITEM folders gis)
endif()
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()

# Under the sanitizers, only what the tests spend their time in is worth optimising. The twins are
# not what is being watched.
if(KSINK_SANITIZE)
  target_compile_options(ksink_core PRIVATE -O1)
  # The linker keeps the first copy of each inline function, so the optimised ones must lead.
  target_link_options(ksink_internal INTERFACE $<TARGET_OBJECTS:ksink_core>)
  if(TARGET ksink_gis_route)
    target_compile_options(ksink_gis_route PRIVATE -O1)
  endif()
  target_compile_options(ksink_reference PRIVATE -O2 -fno-sanitize=all)
endif()

add_subdirectory(${PROJECT_SOURCE_DIR}/examples/c examples)
add_test(NAME first_plan COMMAND first_plan)
set_tests_properties(first_plan PROPERTIES PASS_REGULAR_EXPRESSION "sites 1 and 3; .* 676 s")

# scripts/check-abi reads the C functions' types from the library. Packaging strips them again.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_compile_options(ksink_capi PRIVATE -g)
endif()
