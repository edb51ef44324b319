find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

# The geometry needs no GDAL, so that tests can reach it directly.
file(GLOB sources CONFIGURE_DEPENDS route/*.cpp sites/*.cpp)
add_library(ksink_gis_route STATIC ${sources})
target_include_directories(ksink_gis_route PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ksink_gis_route PUBLIC ksink_cli_common fmt::fmt)

file(GLOB sources CONFIGURE_DEPENDS *.cpp input/*.cpp request/*.cpp)
add_executable(ksink_gis ${sources})
set_target_properties(ksink_gis PROPERTIES OUTPUT_NAME ksink-gis)
target_compile_definitions(ksink_gis PRIVATE KSINK_VERSION_STRING="${PROJECT_VERSION}")
target_link_libraries(ksink_gis PRIVATE ksink_gis_route CLI11::CLI11 GDAL::GDAL)
ksink_compile_by_folder(ksink_gis_route)
ksink_compile_by_folder(ksink_gis)
ksink_optimise_less(ksink_gis_route 2)
ksink_optimise_less(ksink_gis 1)
