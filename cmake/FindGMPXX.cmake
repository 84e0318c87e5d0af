# Defines the target GMPXX::GMPXX. GMP ships no CMake package of its own.
find_path(GMPXX_INCLUDE_DIR gmpxx.h)
find_library(GMPXX_LIBRARY gmpxx)
find_library(GMP_LIBRARY gmp)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(GMPXX REQUIRED_VARS GMPXX_LIBRARY GMP_LIBRARY GMPXX_INCLUDE_DIR)

if(GMPXX_FOUND AND NOT TARGET GMPXX::GMPXX)
  add_library(GMPXX::GMPXX INTERFACE IMPORTED)
  target_include_directories(GMPXX::GMPXX INTERFACE "${GMPXX_INCLUDE_DIR}")
  target_link_libraries(GMPXX::GMPXX INTERFACE "${GMPXX_LIBRARY}" "${GMP_LIBRARY}")
endif()
