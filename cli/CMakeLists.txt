find_package(CLI11 2.0 REQUIRED)
find_package(Threads REQUIRED)

add_executable(fractran)
fractran_add_part(fractran commands O1 *.cpp)
target_link_libraries(fractran_commands PRIVATE CLI11::CLI11)
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_DEFINITIONS FRACTRAN_VERSION="${PROJECT_VERSION}")
set_target_properties(fractran PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(fractran PRIVATE fractran_compiler CLI11::CLI11 Threads::Threads)
