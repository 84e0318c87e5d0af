add_library(fractran_bridge STATIC)
fractran_add_part(fractran_bridge shared O1 bridge.cpp)

# add_module(NAME SOURCE LIBRARY) makes NAME.wasm, and NAME.js to load it.
function(add_module name source library)
  set(module ${name}_module)
  add_executable(${module})
  fractran_add_part(${module} calls O1 ${source})
  target_link_libraries(${module} PRIVATE fractran_bridge ${library})
  set_target_properties(${module} PROPERTIES OUTPUT_NAME ${name} SUFFIX .js
                        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  # The loader is handed the bytes, so its code for the web also serves in a worker and in Node. It is
  # CommonJS, which esbuild bundles: as an ES module it would need `import.meta`, which a worker lacks.
  target_link_options(${module} PRIVATE -O2 --no-entry -sMODULARIZE -sINCOMING_MODULE_JS_API=wasmBinary,print
                      -sENVIRONMENT=web -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB
                      -sINITIAL_MEMORY=32MB -sDYNAMIC_EXECUTION=0 -sEXPORTED_FUNCTIONS=_answer,_malloc,_free
                      -sEXPORTED_RUNTIME_METHODS=UTF8ToString,stringToUTF8,lengthBytesUTF8)
  add_dependencies(fractran_wasm ${module})
endfunction()

add_custom_target(fractran_wasm)
add_module(fractran running.cpp fractran_compiler)
add_module(prover proving.cpp fractran_prover)
