# What `cmake --install` and CPack deliver. Every file is found relative to the others, so the
# installed tree can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS ksink EXPORT ksink INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES capi/ksink.h TYPE INCLUDE)
if(MINGW)
  # From this list of exports, each other Windows compiler makes an import library of its own kind.
  target_link_options(ksink PRIVATE LINKER:--output-def,${PROJECT_BINARY_DIR}/ksink.def)
  install(FILES ${PROJECT_BINARY_DIR}/ksink.def TYPE LIB)
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ksink)
install(EXPORT ksink NAMESPACE ksink:: FILE ksinkConfig.cmake DESTINATION ${package_dir})
# Every later release serves a program written for an earlier one.
write_basic_package_version_file(ksinkConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/ksinkConfigVersion.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH pc_to_include
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/ksink.pc.in ksink.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/ksink.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(TARGET ksink_cli)
  set_target_properties(ksink_cli PROPERTIES INSTALL_RPATH ${KSINK_PROGRAM_RPATH})
  ksink_self_contained(ksink_cli)
  install(TARGETS ksink_cli)
endif()
if(TARGET ksink_gis)
  set_target_properties(ksink_gis PROPERTIES INSTALL_RPATH ${KSINK_PROGRAM_RPATH})
  install(TARGETS ksink_gis COMPONENT gis)
endif()

if(PROJECT_IS_TOP_LEVEL)
  if(WIN32)
    set(CPACK_GENERATOR ZIP)
  elseif(CMAKE_CROSSCOMPILING)
    set(CPACK_GENERATOR TGZ)
  else()
    set(CPACK_GENERATOR TGZ DEB)
  endif()
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_SOURCE_DIR}/dist)
  set(CPACK_PACKAGE_CONTACT "The ksink project" CACHE STRING "The maintainer named in the .deb")
  string(TOLOWER ksink-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}
    CPACK_PACKAGE_FILE_NAME)
  set(CPACK_PACKAGE_DESCRIPTION "The ksink command, the shared library and its C header.")
  # ksink-gis stays out, since it would bring all of GDAL with it.
  set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} ksink Unspecified /)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY >=)
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()
