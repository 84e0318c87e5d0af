# Warnings and instrumentation.

if(FRACTRAN_SANITIZE OR FRACTRAN_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(FRACTRAN_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Sets up a target that is part of the product, rather than of its tests.
function(fractran_product_target target)
  # Designated initialisers leave out fields on purpose, and GCC 12 sees overlaps in std::string
  # that are not there (its bug 105329).
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-missing-field-initializers
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                         $<$<BOOL:${FRACTRAN_WERROR}>:-Werror>)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
endfunction()
