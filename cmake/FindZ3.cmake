# Defines the target Z3::Z3. Debian's Z3 ships no CMake package of its own.
find_path(Z3_INCLUDE_DIR z3++.h PATH_SUFFIXES z3)
find_library(Z3_LIBRARY z3)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Z3 REQUIRED_VARS Z3_LIBRARY Z3_INCLUDE_DIR)

if(Z3_FOUND AND NOT TARGET Z3::Z3)
  add_library(Z3::Z3 INTERFACE IMPORTED)
  target_include_directories(Z3::Z3 INTERFACE "${Z3_INCLUDE_DIR}")
  target_link_libraries(Z3::Z3 INTERFACE "${Z3_LIBRARY}")
endif()
