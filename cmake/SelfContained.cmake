include(CheckCXXSymbolExists)
include(CheckLinkerFlag)

check_cxx_symbol_exists(__GLIBCXX__ cstddef KSINK_HAS_LIBSTDCXX)

# Some systems ship the static C++ runtime in a package of its own.
if(KSINK_SELF_CONTAINED AND KSINK_HAS_LIBSTDCXX AND NOT KSINK_SANITIZE
    AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  check_linker_flag(CXX -static-libstdc++ KSINK_HAS_STATIC_LIBSTDCXX)
endif()

# ksink_self_contained(<target> [VERSION_NODE <name>] [EXPORTS <pattern>...])
#
# Makes a library or a program independent of its host's C++ runtime, and keeps a library from
# exporting anything but EXPORTS, which defaults to the entry points of the two bindings.
function(ksink_self_contained target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" VERSION_NODE EXPORTS)
  if(NOT arg_EXPORTS)
    set(arg_EXPORTS Java_* JNI_* CSharp_* SWIGRegister*)
  endif()

  get_target_property(type ${target} TYPE)
  if(KSINK_SELF_CONTAINED AND NOT KSINK_SANITIZE)
    if((MINGW OR KSINK_HAS_STATIC_LIBSTDCXX) AND KSINK_HAS_LIBSTDCXX
        AND NOT type STREQUAL "EXECUTABLE")
      target_sources(${target} PRIVATE $<TARGET_OBJECTS:ksink_runtime>)
    endif()
    if(MINGW)
      target_link_options(${target} PRIVATE -static)
    elseif(KSINK_HAS_STATIC_LIBSTDCXX)
      # libgcc_s stays shared: glibc itself needs it, and a static copy would raise the glibc floor.
      target_link_options(${target} PRIVATE -static-libstdc++ LINKER:--gc-sections)
    endif()
  endif()

  # Windows exports only what is marked. Elsewhere, hidden visibility still lets out the runtime
  # and the standard templates, which would then displace those of the host's other libraries.
  if(type STREQUAL "EXECUTABLE" OR WIN32)
    return()
  endif()
  if(APPLE)
    list(TRANSFORM arg_EXPORTS PREPEND LINKER:-exported_symbol,_)
    target_link_options(${target} PRIVATE ${arg_EXPORTS})
  else()
    set(script ${CMAKE_CURRENT_BINARY_DIR}/${target}.map)
    file(CONFIGURE OUTPUT ${script}
      CONTENT "${arg_VERSION_NODE} {\n  global: ${arg_EXPORTS};\n  local: *;\n};\n")
    target_link_options(${target} PRIVATE LINKER:--version-script=${script})
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${script})
  endif()
endfunction()
