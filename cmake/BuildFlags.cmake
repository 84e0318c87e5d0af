# How targets are compiled. A new user waits for all of it, so it is arranged to be quick.

if(FRACTRAN_SANITIZE OR FRACTRAN_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(FRACTRAN_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(FRACTRAN_ASSERTIONS OR FRACTRAN_SANITIZE OR FRACTRAN_FUZZ)
  add_compile_definitions(FRACTRAN_ASSERTIONS)
endif()

# What the parts of the product share with the precompiled header.
function(fractran_product_flags target level)
  # A visitor of the page waits for each byte. With -Oz alone, Debian's Emscripten inlines nothing,
  # which makes the code longer, and the compiler twice as slow.
  if(EMSCRIPTEN AND level STREQUAL -O1)
    set(level -Oz -sINLINING_LIMIT=0)
  endif()
  # Designated initialisers leave out fields on purpose, and GCC 12 sees overlaps in std::string
  # that are not there (its bug 105329).
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-missing-field-initializers
                         "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-stringop-overflow>"
                         $<$<BOOL:${FRACTRAN_WERROR}>:-Werror> "$<$<CONFIG:Release>:${level}>")
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/include")
  target_link_libraries(${target} PRIVATE ${fractran_dependencies})
  # The libraries may end up in a shared object. Without this flag, that would stop GCC inlining.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endfunction()

file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/common_headers.cpp" CONTENT "")
add_library(fractran_common_headers OBJECT "${PROJECT_BINARY_DIR}/common_headers.cpp")
fractran_product_flags(fractran_common_headers -O1)
target_precompile_headers(fractran_common_headers PRIVATE "${PROJECT_SOURCE_DIR}/cmake/common_headers.hpp")

# fractran_add_part(OWNER NAME LEVEL PATTERN...)
# Compiles the matching sources into OWNER, at -LEVEL in a release build: O2 or O3 where time is spent,
# and O1, which compiles much sooner, elsewhere. Parts do not wait for each other.
function(fractran_add_part owner name level)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  set(part ${owner}_${name})
  add_library(${part} OBJECT ${sources})
  fractran_product_flags(${part} -${level})
  # GCC takes a unit's tuning from the header that it loads, so only parts of the same level may.
  if(level STREQUAL O1)
    target_precompile_headers(${part} REUSE_FROM fractran_common_headers)
  endif()
  fractran_group_sources(${part})
  target_sources(${owner} PRIVATE $<TARGET_OBJECTS:${part}>)
endfunction()

# Compiles the sources of a target as one unit, as much of a file's time goes into templates that its
# neighbours use too. So private names must differ within a part. The tests always have a unit for
# each directory.
function(fractran_group_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FRACTRAN_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    set(group all)
    if(FRACTRAN_SMALL_UNITS OR target STREQUAL fractran_tests)
      get_filename_component(directory "${source}" DIRECTORY)
      file(RELATIVE_PATH group "${PROJECT_SOURCE_DIR}" "${directory}")
      string(MAKE_C_IDENTIFIER "${group}" group)
    endif()
    # The users of nlohmann/json go together, wherever they are, so that it is compiled once.
    if(source MATCHES "/(json|json_tree|json_string)\\.cpp$")
      set(group json)
    endif()
    if(source MATCHES "grammar\\.cpp$")
      set(group grammars)
    endif()
    # The two large parsers are slow enough to be worth a core of their own.
    if(NOT source MATCHES "/(parser|arguments|baseline|walks)\\.cpp$")
      set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()
