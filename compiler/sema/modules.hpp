// Finds and parses the files that a source uses.
#pragma once

#include <deque>
#include <span>

#include "compiler/syntax/ast.hpp"

namespace fractran {

struct StandardModule {
  std::string_view name;
  std::string_view text;
};

// Generated from stdlib/ by the build.
std::span<const StandardModule> standard_modules();

struct LoadedModule {
  ast::Module syntax;
  // Indexes of the modules that it uses, which all come before it.
  std::vector<std::size_t> imports;
  bool is_standard = false;
};

// `root` comes last. Paths are relative to the name of the text that uses them. Throws Error.
std::deque<LoadedModule> load_modules(const SharedText& root);
// The same modules, as they were before they were checked.
std::deque<LoadedModule> parsed_again(const std::deque<LoadedModule>& modules);

}  // namespace fractran
