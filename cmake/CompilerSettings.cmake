# The language level and flags of every target in this project. None of them reaches a consumer.
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# The same input must give the same plan everywhere, and the compensated sums rely on every
# rounding. So the compiler may neither fuse nor reorder, even where a parent project lets it.
if(MSVC)
  # Since Visual Studio 2022, /fp:precise does not fuse.
  add_compile_options(/fp:precise /W3 /permissive- /utf-8 /EHsc)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS NOMINMAX)
else()
  add_compile_options(-fno-fast-math -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow)
  if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    # It warns where these undo a parent's -ffast-math. Its name for that warning has changed.
    add_compile_options(
      -Wno-unknown-warning-option -Wno-overriding-t-option -Wno-overriding-option)
  endif()
endif()

# A parent project with no build type would get a library that is some ten times slower. A level in
# its own flags is its choice.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS MATCHES "[-/]O")
  add_compile_options($<IF:$<BOOL:${MSVC}>,/O2,-O3>)
endif()

# GCC 12 sees overlapping copies in ordinary std::string code (its bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)
endif()

# GCC keeps AVX values on a stack that it has not aligned for them on Windows (its bug 54412).
# From binutils 2.38, the assembler can turn each aligned move into one that does not mind.
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-Wa,-muse-unaligned-vector-move KSINK_UNALIGNED_VECTOR_MOVES)
  if(KSINK_UNALIGNED_VECTOR_MOVES)
    add_compile_options(-Wa,-muse-unaligned-vector-move)
    add_compile_definitions(KSINK_UNALIGNED_VECTOR_MOVES)
  endif()
endif()

# A failed assert ends the process, so only sanitized builds have any, whatever the build type.
if(NOT KSINK_SANITIZE)
  add_compile_options(-DNDEBUG)
else()
  add_compile_options(-UNDEBUG)
  add_compile_options(
    -fsanitize=${KSINK_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${KSINK_SANITIZE})
  add_compile_definitions(_GLIBCXX_ASSERTIONS KSINK_SANITIZED)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    # The library needs the sanitizers' C++ part even in a C program.
    add_link_options("$<$<LINK_LANGUAGE:C>:-fsanitize-link-c++-runtime;-lstdc++>")
  endif()
endif()
if(KSINK_FUZZ)
  # Edge counters alone cost so little that the same build also runs the tests.
  add_compile_options(
    -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth)
endif()

# For code with no inner loop of its own, where -O3 would only slow the build.
function(ksink_optimise_less target level)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O${level}>)
  endif()
endfunction()

# An installed program finds the library beside it, wherever the two are moved.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
if(APPLE)
  set(KSINK_PROGRAM_RPATH @loader_path/${bin_to_lib})
else()
  set(KSINK_PROGRAM_RPATH $ORIGIN/${bin_to_lib})
endif()
