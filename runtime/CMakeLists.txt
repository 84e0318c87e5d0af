file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(fractran_runtime STATIC ${sources})
add_library(fractran::runtime ALIAS fractran_runtime)
fractran_product_target(fractran_runtime)
set_target_properties(fractran_runtime PROPERTIES EXPORT_NAME runtime)
target_compile_features(fractran_runtime PUBLIC cxx_std_20)
target_include_directories(fractran_runtime PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
# The public headers include none of these.
target_link_libraries(fractran_runtime PRIVATE ${fractran_dependencies})
