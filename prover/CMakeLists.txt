# The page searches on the one thread of its worker.
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  set(system_libraries ${CMAKE_DL_LIBS} Threads::Threads)
endif()

add_library(fractran_prover STATIC)
add_library(fractran::prover ALIAS fractran_prover)
if(Z3_FOUND)
  set(worker z3/worker.cpp)
else()
  set(worker z3/absent.cpp)
endif()
fractran_add_part(fractran_prover all O1 *.cpp symbolic/*.cpp source/*.cpp induction/*.cpp guess/*.cpp claims/*.cpp formulas/*.cpp
                  endless/*.cpp shrink/*.cpp ${worker})
fractran_add_part(fractran_prover hot O2 cones/*.cpp walk/*.cpp)
if(Z3_FOUND)
  # Only its headers: the library is loaded when it is first needed.
  target_include_directories(fractran_prover_all SYSTEM PRIVATE "${Z3_INCLUDE_DIR}")
  target_compile_definitions(fractran_prover_all PRIVATE FRACTRAN_Z3_LIBRARY="${Z3_LIBRARY}")
endif()
set_target_properties(fractran_prover PROPERTIES EXPORT_NAME prover)
target_link_libraries(fractran_prover PUBLIC fractran_compiler PRIVATE ${fractran_dependencies} ${system_libraries})
