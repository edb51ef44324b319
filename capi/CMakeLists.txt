file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ksink_capi OBJECT ${sources})
target_compile_definitions(ksink_capi PRIVATE
  KSINK_BUILDING KSINK_VERSION_STRING="${PROJECT_VERSION}")
target_link_libraries(ksink_capi PRIVATE ksink_core)
ksink_compile_by_folder(ksink_capi)

# ksink_self_contained adds this to each library that has libstdc++ inside it.
add_library(ksink_runtime OBJECT EXCLUDE_FROM_ALL runtime/exception_globals.cpp)
target_link_libraries(ksink_runtime PRIVATE ksink_core)

add_library(ksink SHARED $<TARGET_OBJECTS:ksink_core> $<TARGET_OBJECTS:ksink_capi>)
add_library(ksink::ksink ALIAS ksink)
target_include_directories(ksink PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ksink PRIVATE Threads::Threads ${KSINK_ICONV})

file(STRINGS ksink.h abi REGEX "^#define KSINK_ABI_VERSION ")
string(REGEX MATCH "[0-9]+$" abi ${abi})
set_target_properties(ksink PROPERTIES SOVERSION ${abi} VERSION ${abi}.${PROJECT_VERSION})
if(WIN32)
  set_target_properties(ksink PROPERTIES PREFIX "")
endif()
ksink_self_contained(ksink VERSION_NODE KSINK_${abi} EXPORTS ksink_*)

# The core and the C API with their insides visible, for tests, fuzzers and benchmarks.
add_library(ksink_internal STATIC EXCLUDE_FROM_ALL
  $<TARGET_OBJECTS:ksink_core> $<TARGET_OBJECTS:ksink_capi>)
target_include_directories(ksink_internal PUBLIC
  ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/libksink)
target_compile_definitions(ksink_internal PUBLIC KSINK_STATIC)
target_link_libraries(ksink_internal PUBLIC Threads::Threads ${KSINK_ICONV})
