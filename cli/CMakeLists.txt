include(${PROJECT_SOURCE_DIR}/cmake/HeaderLibraries.cmake)

add_subdirectory(common)

# Apart from the program, so that it can be fuzzed.
add_library(ksink_cli_plan_reader STATIC plan_reader/plan_reader.cpp)
target_include_directories(ksink_cli_plan_reader PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ksink_cli_plan_reader PRIVATE ksink_cli_text nlohmann_json::nlohmann_json)

# Optimising the reading of a few words would gain nothing, and doubles the time to compile it.
# It is an archive that is linked late, since the linker keeps the first copy of an inline function.
file(GLOB sources CONFIGURE_DEPENDS request/*.cpp)
add_library(ksink_cli_request STATIC ${sources})
target_link_libraries(ksink_cli_request PRIVATE
  ksink::ksink ksink_cli_common CLI11::CLI11 fmt::fmt-header-only)
ksink_compile_by_folder(ksink_cli_request)
ksink_optimise_less(ksink_cli_request 0)

file(GLOB sources CONFIGURE_DEPENDS format/*.cpp answer/*.cpp report/*.cpp)
add_executable(ksink_cli main.cpp ${sources})
set_target_properties(ksink_cli PROPERTIES OUTPUT_NAME ksink PDB_NAME ksink_cli)
target_link_libraries(ksink_cli PRIVATE
  ksink::ksink ksink_cli_common ksink_cli_plan_reader ksink_cli_request fmt::fmt-header-only)
if(MINGW)
  target_link_options(ksink_cli PRIVATE -municode)
endif()
ksink_compile_by_folder(ksink_cli)
ksink_optimise_less(ksink_cli 2)
ksink_optimise_less(ksink_cli_plan_reader 2)
