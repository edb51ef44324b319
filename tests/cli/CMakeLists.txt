# These run the command through a POSIX shell, as a user does.
if(NOT UNIX)
  return()
endif()
find_package(nlohmann_json REQUIRED)

add_library(cli_test_shell STATIC shell.cpp)
target_compile_definitions(cli_test_shell PRIVATE
  KSINK_PROGRAM_DIR="$<TARGET_FILE_DIR:ksink_cli>" KSINK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(cli_test_shell PUBLIC nlohmann_json::nlohmann_json)
add_dependencies(cli_test_shell ksink_cli)

ksink_add_tests(cli_tests cli_test_shell ksink_cli_common ksink_cli_plan_reader)
add_subdirectory(scale)
