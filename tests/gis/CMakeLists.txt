# The tests start the program through a POSIX shell, and listen on a socket.
if(NOT UNIX)
  return()
endif()
ksink_add_tests(gis_tests ksink_gis_route ksink_internal GDAL::GDAL)
target_compile_definitions(gis_tests PRIVATE KSINK_GIS_PROGRAM="$<TARGET_FILE:ksink_gis>"
  KSINK_PROGRAM="$<TARGET_FILE:ksink_cli>")
add_dependencies(gis_tests ksink_gis ksink_cli)
