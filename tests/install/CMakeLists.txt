# What is shipped, tried as a user would: from outside the checkout.
if(KSINK_SANITIZE OR NOT KSINK_INSTALL OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

set(routes fetch_content)
if(TARGET ksink_cli)
  list(APPEND routes install tarball deb)
endif()
foreach(route IN LISTS routes)
  add_test(NAME shipped_${route}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/use-shipped ${route} ${PROJECT_BINARY_DIR})
  set_tests_properties(shipped_${route} PROPERTIES SKIP_RETURN_CODE 77)
  if(NOT route STREQUAL "fetch_content")
    # Each writes the build's install_manifest.txt.
    set_tests_properties(shipped_${route} PROPERTIES RESOURCE_LOCK install)
  endif()
endforeach()
