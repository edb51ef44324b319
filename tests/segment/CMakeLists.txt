ksink_add_tests(segment_tests ksink ksink_reference)
add_subdirectory(scale)
