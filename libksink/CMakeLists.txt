file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(ksink_core OBJECT ${sources})
target_include_directories(ksink_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ksink_core PUBLIC Threads::Threads)
# Linux and Windows have their converter of encodings in the system's own libraries.
if(APPLE)
  set(KSINK_ICONV iconv PARENT_SCOPE)
endif()
ksink_compile_by_folder(ksink_core)
if(KSINK_UNITY)
  target_precompile_headers(ksink_core PRIVATE
    <algorithm> <array> <atomic> <cmath> <functional> <memory> <optional> <span> <string> <vector>)
endif()
