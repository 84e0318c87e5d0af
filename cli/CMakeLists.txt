find_package(CLI11 2.0 REQUIRED)
find_package(Threads REQUIRED)

add_executable(fractran)
fractran_add_part(fractran commands O1 *.cpp)
fractran_add_part(fractran proofs O1 proofs/with_prover.cpp proofs/shrink.cpp)
target_link_libraries(fractran_commands PRIVATE CLI11::CLI11)
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_DEFINITIONS FRACTRAN_VERSION="${PROJECT_VERSION}")
set_target_properties(fractran PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(fractran PRIVATE fractran_prover CLI11::CLI11 Threads::Threads)

# The same objects without the prover, which is all that `./dev run` waits for.
add_executable(fractran_without_prover EXCLUDE_FROM_ALL $<TARGET_OBJECTS:fractran_commands>)
fractran_add_part(fractran_without_prover refusals O1 proofs/without_prover.cpp)
set_target_properties(fractran_without_prover_refusals PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_libraries(fractran_without_prover PRIVATE fractran_compiler CLI11::CLI11 Threads::Threads)
