# These tests replace operator new and pthread_create, so the library is linked into them.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()
ksink_add_tests(fault_tests ksink_client ksink_internal)
target_sources(fault_tests PRIVATE hooks.cpp)
target_link_options(fault_tests PRIVATE -static-libstdc++ LINKER:--wrap=pthread_create)
