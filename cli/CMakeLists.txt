find_package(CLI11 2.0 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(fractran ${sources})
fractran_product_target(fractran)
set_target_properties(fractran PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_DEFINITIONS FRACTRAN_VERSION="${PROJECT_VERSION}")
target_link_libraries(fractran PRIVATE fractran_compiler ${fractran_dependencies} CLI11::CLI11 Threads::Threads)
