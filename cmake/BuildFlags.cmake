# How targets are compiled.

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
  fractran_group_by_directory(${target})
endfunction()

# Compiles each directory of a target as one unit. Most of a file's time goes into the headers of GMP,
# Boost and fmt, so this cuts a clean build to a third. Private names must differ within a directory.
function(fractran_group_by_directory target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FRACTRAN_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    # Grammars and the command-line parser are slow enough to be worth a core of their own.
    if(NOT source MATCHES "/(parser|grammar|arguments|baseline|stdlib)\\.cpp$")
      get_filename_component(directory "${source}" DIRECTORY)
      file(RELATIVE_PATH group "${PROJECT_SOURCE_DIR}" "${directory}")
      string(MAKE_C_IDENTIFIER "${group}" group)
      set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()
