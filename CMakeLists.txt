cmake_minimum_required(VERSION 3.25)
file(STRINGS VERSION version LIMIT_COUNT 1)
project(ksink VERSION ${version} LANGUAGES C CXX
  DESCRIPTION "The best places for k shelters or exits along a path, queues included")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
# The same input must give the same plan everywhere, so the compiler may not fuse operations.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow)

find_package(Threads REQUIRED)
add_subdirectory(libksink)
add_subdirectory(capi)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
