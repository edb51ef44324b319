# A C project that fetches ksink. Its tests and its careless flags must not reach the library.
cmake_minimum_required(VERSION 3.25)
project(parent LANGUAGES C)
include(CTest)
add_executable(known_answers ${KSINK_CHECKS})
target_link_libraries(known_answers PRIVATE ksink::ksink m)

add_compile_options(-ffast-math)

include(FetchContent)
FetchContent_Declare(ksink GIT_REPOSITORY ${KSINK_URL} GIT_TAG main)
FetchContent_MakeAvailable(ksink)
add_subdirectory(../examples examples)
