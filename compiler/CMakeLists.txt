include(EmbedStdlib)
fractran_embed_stdlib("${CMAKE_CURRENT_BINARY_DIR}/stdlib.cpp")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(fractran_compiler STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/stdlib.cpp")
add_library(fractran::compiler ALIAS fractran_compiler)
fractran_product_target(fractran_compiler)
set_target_properties(fractran_compiler PROPERTIES EXPORT_NAME compiler)
target_link_libraries(fractran_compiler PUBLIC fractran_runtime PRIVATE ${fractran_dependencies})
