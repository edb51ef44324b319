ksink_add_tests(table_tests ksink_internal)

# Few machines have a locale with a decimal comma installed, so one is made for the test.
find_program(KSINK_LOCALEDEF localedef)
if(KSINK_LOCALEDEF AND EXISTS /usr/share/i18n/locales/de_DE)
  add_custom_command(TARGET table_tests POST_BUILD
    COMMAND ${KSINK_LOCALEDEF} -i de_DE -f ISO-8859-1 ${CMAKE_CURRENT_BINARY_DIR}/de_DE)
  set_tests_properties(table_tests PROPERTIES ENVIRONMENT LOCPATH=${CMAKE_CURRENT_BINARY_DIR})
endif()
