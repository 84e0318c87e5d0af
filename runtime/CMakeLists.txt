add_library(fractran_runtime STATIC)
add_library(fractran::runtime ALIAS fractran_runtime)
fractran_add_part(fractran_runtime hot O3 number/*.cpp number/${fractran_big_numbers}/*.cpp engine/*.cpp engine/leap/*.cpp)
# In so large a unit, GCC's usual limit would leave the operations of Integer as calls.
target_compile_options(fractran_runtime_hot PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=80>)
fractran_add_part(fractran_runtime cruise O3 engine/cruise/*.cpp plusplus/*.cpp)
if(FRACTRAN_JIT AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8 AND UNIX)
  find_path(XBYAK_INCLUDE_DIR xbyak/xbyak.h)
endif()
if(FRACTRAN_JIT AND XBYAK_INCLUDE_DIR)
  fractran_add_part(fractran_runtime emitter O1 engine/cruise/emitter/x86_64*.cpp)
  target_include_directories(fractran_runtime_emitter SYSTEM PRIVATE "${XBYAK_INCLUDE_DIR}")
else()
  fractran_add_part(fractran_runtime emitter O1 engine/cruise/emitter/absent.cpp)
endif()
fractran_add_part(fractran_runtime cold O1 *.cpp text/*.cpp notation/*.cpp endless/*.cpp debug/*.cpp driver/*.cpp
                  api/*.cpp views/*.cpp)
set_target_properties(fractran_runtime PROPERTIES EXPORT_NAME runtime)
target_compile_features(fractran_runtime PUBLIC cxx_std_20)
target_include_directories(fractran_runtime PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
# The public headers include none of these.
target_link_libraries(fractran_runtime PRIVATE ${fractran_dependencies})
