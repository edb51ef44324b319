# A cross build has no GoogleTest, so it runs the C program alone.
if(CMAKE_CROSSCOMPILING)
  return()
endif()

find_package(GTest REQUIRED)

# One test program from the *_test.cpp files of the calling folder, linked to the given libraries.
function(ksink_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name} ${sources})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name} PRIVATE KSINK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gtest_main)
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
