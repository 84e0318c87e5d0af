# Defines the targets fractran::runtime, fractran::compiler and fractran::prover.
include(CMakeFindDependencyMacro)

list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_dependency(GMPXX)
list(POP_FRONT CMAKE_MODULE_PATH)
find_dependency(fmt)
find_dependency(Threads)

include("${CMAKE_CURRENT_LIST_DIR}/fractran-targets.cmake")
