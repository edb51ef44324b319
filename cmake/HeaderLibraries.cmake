# The command's three libraries, all of them headers alone.
if(NOT CMAKE_CROSSCOMPILING)
  find_package(CLI11 REQUIRED)
  find_package(fmt REQUIRED)
  find_package(nlohmann_json REQUIRED)
  return()
endif()

# A cross build uses this machine's copies. Their folder also holds this machine's C library, so
# each gets a link in a folder of its own.
function(ksink_borrow_headers target folder header)
  find_path(KSINK_${folder}_HEADERS ${folder}/${header} REQUIRED NO_CMAKE_FIND_ROOT_PATH
    HINTS /usr/local/include /usr/include)
  set(borrowed ${CMAKE_CURRENT_BINARY_DIR}/borrowed)
  file(MAKE_DIRECTORY ${borrowed})
  file(CREATE_LINK ${KSINK_${folder}_HEADERS}/${folder} ${borrowed}/${folder} SYMBOLIC)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${borrowed})
endfunction()

ksink_borrow_headers(CLI11::CLI11 CLI CLI.hpp)
ksink_borrow_headers(fmt::fmt-header-only fmt format.h)
ksink_borrow_headers(nlohmann_json::nlohmann_json nlohmann json.hpp)
target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY=1)
