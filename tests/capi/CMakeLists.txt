add_executable(known_answers known_answers.c)
target_link_libraries(known_answers PRIVATE ksink)
add_test(NAME known_answers COMMAND known_answers ${PROJECT_SOURCE_DIR}/tests/cases/small.jsonl)

# A client of ksink.h for the tests here, in faults/ and in fuzz/. Each links its own library.
add_library(ksink_client STATIC EXCLUDE_FROM_ALL client.cpp tour.cpp)
target_include_directories(ksink_client PUBLIC
  ${PROJECT_SOURCE_DIR}/capi ${PROJECT_SOURCE_DIR}/tests)

if(NOT CMAKE_CROSSCOMPILING)
  ksink_add_tests(capi_tests ksink_client ksink Threads::Threads)
endif()
