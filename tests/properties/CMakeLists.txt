find_package(nlohmann_json REQUIRED)
ksink_add_tests(property_tests ksink ksink_reference nlohmann_json::nlohmann_json)
add_subdirectory(scale)
