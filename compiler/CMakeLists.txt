include(EmbedStdlib)
fractran_embed_stdlib("${CMAKE_CURRENT_BINARY_DIR}/stdlib.cpp")

add_library(fractran_compiler STATIC)
add_library(fractran::compiler ALIAS fractran_compiler)
fractran_add_part(fractran_compiler hot O2 ir/*.cpp passes/*.cpp backend/*.cpp synthesis/*.cpp)
fractran_add_part(fractran_compiler cold O1 *.cpp syntax/*.cpp sema/*.cpp expand/*.cpp lower/*.cpp
                  check/*.cpp lift/*.cpp machine/*.cpp turing/*.cpp counter/*.cpp
                  "${CMAKE_CURRENT_BINARY_DIR}/stdlib.cpp")
set_target_properties(fractran_compiler PROPERTIES EXPORT_NAME compiler)
target_link_libraries(fractran_compiler PUBLIC fractran_runtime PRIVATE ${fractran_dependencies})
