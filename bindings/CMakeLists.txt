# The native library of each binding, and the generated sources that its facade is compiled with.
# scripts/package makes the jar and the NuGet package from them.
find_package(SWIG 4.1 REQUIRED)

# The library ksink_<language>: SWIG's wrappers and the whole core, so that a package needs one file
# for each platform. The other arguments go to SWIG.
function(ksink_add_binding language)
  set(wrappers ${CMAKE_CURRENT_BINARY_DIR}/${language}_wrappers.cpp)
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/${language})
  add_custom_command(OUTPUT ${wrappers}
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${generated}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${generated}
    COMMAND ${SWIG_EXECUTABLE} -${language} -c++ -Werror ${ARGN} -I${PROJECT_SOURCE_DIR}/capi
      -outdir ${generated} -o ${wrappers} ${CMAKE_CURRENT_SOURCE_DIR}/ksink.i
    DEPENDS ksink.i ${language}/typemaps.i ${PROJECT_SOURCE_DIR}/capi/ksink.h
    COMMENT "Generating the native layer for ${language}" VERBATIM)

  set(library ksink_${language})
  add_library(${library} SHARED
    ${wrappers} $<TARGET_OBJECTS:ksink_core> $<TARGET_OBJECTS:ksink_capi>)
  target_include_directories(${library} PRIVATE
    ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/capi)
  target_compile_definitions(${library} PRIVATE KSINK_STATIC)
  target_link_libraries(${library} PRIVATE Threads::Threads ${KSINK_ICONV})
  if(WIN32)
    set_target_properties(${library} PROPERTIES PREFIX "")
  endif()
  if(NOT MSVC AND NOT APPLE)
    target_link_options(${library} PRIVATE $<$<CONFIG:Release>:-s>)
  endif()
  ksink_self_contained(${library} EXPORTS Java_* CSharp_*)
endfunction()

if(KSINK_JAVA)
  # Not FindJNI, which looks for a JDK of the target. On a 64-bit target, the host's headers give
  # the same types; only Windows spells an export differently.
  find_package(Java 17 REQUIRED COMPONENTS Development)
  file(REAL_PATH ${Java_JAVAC_EXECUTABLE} javac)
  cmake_path(APPEND javac .. .. include OUTPUT_VARIABLE jdk_include)
  cmake_path(NORMAL_PATH jdk_include)
  find_path(KSINK_JNI_MD_DIR jni_md.h REQUIRED NO_CMAKE_FIND_ROOT_PATH
    HINTS ${jdk_include} ENV JAVA_HOME PATH_SUFFIXES linux darwin win32 include/darwin)

  ksink_add_binding(java -package org.ksink "-DKSINK_VERSION=\"${PROJECT_VERSION}\"")
  target_include_directories(ksink_java SYSTEM PRIVATE ${KSINK_JNI_MD_DIR} ${KSINK_JNI_MD_DIR}/..)
  if(WIN32)
    target_compile_definitions(ksink_java PRIVATE "JNIEXPORT=__declspec(dllexport)")
  endif()
endif()

if(KSINK_CSHARP)
  # Without SWIG's two helpers, native code never calls back into .NET.
  ksink_add_binding(csharp -namespace KSink -dllimport ksink_csharp
    -DSWIG_CSHARP_NO_EXCEPTION_HELPER -DSWIG_CSHARP_NO_STRING_HELPER)
endif()

# The C program that the bindings' tests and benchmark compare themselves with.
add_executable(ksink_peer EXCLUDE_FROM_ALL peer/peer.c)
target_link_libraries(ksink_peer PRIVATE ksink)
