# Writes the standard library's sources into a C++ file, and rewrites it when they change.
function(fractran_embed_stdlib output)
  file(GLOB paths CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/stdlib/*.minsky")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  set(entries "")
  foreach(path IN LISTS paths)
    get_filename_component(name "${path}" NAME_WE)
    file(READ "${path}" text)
    string(APPEND entries "      {\"${name}\", R\"minsky(${text})minsky\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT "${output}" @ONLY CONTENT [[
#include "compiler/sema/modules.hpp"

static constexpr fractran::StandardModule modules[] = {
@entries@};

std::span<const fractran::StandardModule> fractran::standard_modules() { return modules; }
]])
endfunction()
