add_executable(known_answers known_answers.c)
target_link_libraries(known_answers PRIVATE ksink $<$<BOOL:${UNIX}>:m>)
add_test(NAME known_answers COMMAND known_answers ${PROJECT_SOURCE_DIR}/tests/cases/small.jsonl)

# A client of ksink.h for the tests here, in faults/ and in fuzz/. Each links its own library.
add_library(ksink_client STATIC EXCLUDE_FROM_ALL client.cpp tour.cpp)
target_include_directories(ksink_client PUBLIC
  ${PROJECT_SOURCE_DIR}/capi ${PROJECT_SOURCE_DIR}/tests)

if(NOT CMAKE_CROSSCOMPILING)
  ksink_add_tests(capi_tests ksink_client ksink Threads::Threads)
endif()

# The promise holds for the library as it is shipped, and the sanitizers need more address space.
if(KSINK_HAS_STATIC_LIBSTDCXX AND KSINK_SELF_CONTAINED AND NOT CMAKE_CROSSCOMPILING)
  add_executable(loaded_late loaded_late.c)
  target_include_directories(loaded_late PRIVATE ${PROJECT_SOURCE_DIR}/capi)
  target_link_libraries(loaded_late PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
  add_dependencies(loaded_late ksink)
  add_test(NAME loaded_late COMMAND loaded_late $<TARGET_FILE:ksink>)
endif()
