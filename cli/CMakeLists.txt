add_subdirectory(common)

# The front end of both commands. Optimising the reading of a few words would gain nothing, and
# doubles the time to compile it. It is an archive that is linked late, since the linker keeps the
# first copy of an inline function.
file(GLOB sources CONFIGURE_DEPENDS options/*.cpp)
add_library(ksink_cli_options STATIC ${sources})
target_link_libraries(ksink_cli_options PUBLIC ksink_cli_common PRIVATE CLI11::CLI11)
ksink_compile_by_folder(ksink_cli_options)
ksink_optimise_less(ksink_cli_options 0)

# Apart from the program, so that it can be fuzzed.
add_library(ksink_cli_plan_reader STATIC plan_reader/plan_reader.cpp)
target_link_libraries(ksink_cli_plan_reader
  PUBLIC ksink::ksink ksink_cli_options PRIVATE nlohmann_json::nlohmann_json)

file(GLOB sources CONFIGURE_DEPENDS request/*.cpp format/*.cpp answer/*.cpp report/*.cpp)
add_executable(ksink_cli main.cpp ${sources})
set_target_properties(ksink_cli PROPERTIES OUTPUT_NAME ksink PDB_NAME ksink_cli)
target_link_libraries(ksink_cli PRIVATE ksink_cli_plan_reader)
if(MINGW)
  target_link_options(ksink_cli PRIVATE -municode)
endif()
ksink_compile_by_folder(ksink_cli)
ksink_optimise_less(ksink_cli 2)
ksink_optimise_less(ksink_cli_plan_reader 2)
