add_executable(fractran_wasm)
fractran_add_part(fractran_wasm bridge O1 *.cpp)
target_link_libraries(fractran_wasm PRIVATE fractran_compiler)
set_target_properties(fractran_wasm PROPERTIES OUTPUT_NAME fractran SUFFIX .mjs
                      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
# The loader is handed the bytes, so its code for the web also serves in a worker and in Node.
target_link_options(fractran_wasm PRIVATE -O2 --no-entry -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0
                    -sENVIRONMENT=web -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB
                    -sINITIAL_MEMORY=32MB -sDYNAMIC_EXECUTION=0 -sEXPORTED_FUNCTIONS=_answer,_malloc,_free
                    -sEXPORTED_RUNTIME_METHODS=UTF8ToString,stringToUTF8,lengthBytesUTF8)
