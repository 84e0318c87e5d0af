#include "compiler/sema/visibility.hpp"

namespace fractran {
namespace {

template <class Definition>
using VisibleNames = std::map<std::string_view, Visible<Definition>>;

template <class Definition>
void define(std::vector<Definition>& definitions, VisibleNames<Definition>& names,
            Reporter& reporter) {
  for (Definition& definition : definitions) {
    const auto [entry, is_new] =
        names.try_emplace(definition.name.text(), Visible<Definition>{&definition});
    if (!is_new) report_duplicate(reporter, definition.name, entry->second.definition->name);
  }
}

// The lower wins. The nearer of two definitions does, so a file can reuse any name that a module
// has.
std::pair<std::size_t, bool> rank_of(const Visible<ast::Constant>& constant) {
  return {constant.distance, false};
}

// Of two routines that are as near, the user's wins over a standard one. A standard one that the
// first release lacked gives way at any distance, or it would change what an older source means.
std::pair<std::size_t, bool> rank_of(const Visible<ast::Routine>& routine) {
  constexpr std::array<std::string_view, 5> added_later{"abs", "powmod", "bit", "bit_length",
                                                        "bit_xor"};
  const bool is_standard = routine.definition->is_standard && routine.distance > 0;
  const bool gives_way =
      is_standard && std::ranges::count(added_later, routine.definition->name.text()) > 0;
  return {gives_way ? SIZE_MAX : routine.distance, is_standard};
}

template <class Definition>
void bring_in(const VisibleNames<Definition>& imported, VisibleNames<Definition>& names) {
  for (auto [name, visible] : imported) {
    ++visible.distance;
    Visible<Definition>& known = names.try_emplace(name, visible).first->second;
    if (rank_of(visible) < rank_of(known)) known = visible;
    if (rank_of(visible) == rank_of(known) && visible.definition != known.definition)
      known.rival = visible.definition;
  }
}

void add_globals(ast::Module& module, FileScope& file, ast::Routine& main) {
  const auto add = [&](const Span& name) {
    const Global global{static_cast<ast::VariableId>(main.variables.size()), name};
    if (file.globals.try_emplace(name.text(), global).second) main.variables.push_back({name});
  };
  std::ranges::stable_sort(module.ports, std::greater(), &ast::Port::is_input);
  for (const ast::Port& port : module.ports) add(port.variable.name);
  for (const ast::Statement& statement : module.main.body) {
    if (const auto* declare = std::get_if<ast::Declare>(&statement.node)) {
      for (const auto& entry : declare->entries) add(entry.variable.name);
    }
  }
}

}  // namespace

std::deque<FileScope> make_file_scopes(std::deque<LoadedModule>& modules, Reporter& reporter) {
  std::deque<FileScope> files;
  for (LoadedModule& module : modules) {
    FileScope& file = files.emplace_back();
    file.is_standard = module.is_standard;
    for (ast::Routine& routine : module.syntax.routines) routine.is_standard = module.is_standard;
    define(module.syntax.constants, file.constants, reporter);
    define(module.syntax.routines, file.routines, reporter);
    for (const std::size_t imported : module.imports) {
      bring_in(files[imported].constants, file.constants);
      bring_in(files[imported].routines, file.routines);
    }
  }
  for (std::size_t index = modules.size(); index-- > 0;)
    add_globals(modules[index].syntax, files[index], modules.back().syntax.main);
  return files;
}

}  // namespace fractran
