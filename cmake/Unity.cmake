option(KSINK_UNITY "Compile each folder's sources as one, with precompiled headers" ON)

# Most of a small file's compile time goes to the system headers. Names that are private to a file
# must therefore differ from those of the other files in its folder.
function(ksink_compile_by_folder target)
  if(NOT KSINK_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
