add_library(fractran_prover STATIC)
fractran_add_part(fractran_prover all O1 *.cpp symbolic/*.cpp claims/*.cpp formulas/*.cpp endless/*.cpp)
target_link_libraries(fractran_prover_all PRIVATE Z3::Z3)
target_link_libraries(fractran_prover PUBLIC fractran_compiler Z3::Z3)
