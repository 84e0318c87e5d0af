#include "compiler/sema/scope.hpp"

#include "compiler/sema/modules.hpp"
#include "compiler/syntax/habits.hpp"

namespace fractran {
namespace {

template <class Map>
void add_keys(const Map& map, std::vector<std::string>& keys) {
  for (const auto& entry : map) keys.emplace_back(entry.first);
}

std::string standard_module_hint(std::string_view routine) {
  for (const auto& [name, text] : standard_modules()) {
    for (const std::string_view kind : {"fn", "proc"}) {
      if (text.find(fmt::format("\n{} {}(", kind, routine)) == std::string_view::npos) continue;
      return fmt::format("add 'use {}'", name);
    }
  }
  return "";
}

// A name of the file's own hides these.
const ast::Expr* predefined_constant(std::string_view name) {
  static const std::array<ast::Expr, 2> truths{{{ast::Number{0}}, {ast::Number{1}}}};
  return name == "false" ? &truths[0] : name == "true" ? &truths[1] : nullptr;
}

}  // namespace

std::string suggestion(std::string_view word, std::vector<std::string> candidates) {
  std::ranges::sort(candidates);
  const std::optional<std::string> nearest = nearest_word(word, candidates);
  return nearest ? fmt::format("did you mean '{}'?", *nearest) : "";
}

void report_duplicate(Reporter& reporter, const Span& name, const Span& first) {
  const bool in_order = first.source != name.source || first.begin < name.begin;
  reporter.error_with_note(in_order ? name : first, in_quotes(name) + " is declared twice",
                           in_order ? first : name, "it is first declared here");
}

void Scope::leave() {
  for (const std::string_view name : blocks_.back()) {
    auto& shadowed = bindings_[name];
    shadowed.pop_back();
    if (shadowed.empty()) bindings_.erase(name);
  }
  blocks_.pop_back();
}

ast::VariableId Scope::declare(const Span& name, ast::Type type, bool is_read_only) {
  // A top-level register has had its variable from the beginning.
  const auto global = file_.globals.find(name.text());
  const bool is_global = global != file_.globals.end() && global->second.name.begin == name.begin;
  const auto id =
      is_global ? global->second.id : static_cast<ast::VariableId>(routine_.variables.size());
  if (!is_global) routine_.variables.push_back({name});
  routine_.variables[id].type = std::move(type);
  routine_.variables[id].is_read_only = is_read_only;
  bind({name, nullptr, id});
  return id;
}

void Scope::bind_parameters() {
  for (ast::VariableId id = 0; id < routine_.parameters.size(); ++id)
    bind({routine_.parameters[id].name, nullptr, id});
}

void Scope::misuse(const ast::Variable& variable, std::string message, std::string hint) {
  constexpr std::size_t most_notes = 3;
  Diagnostics notes;
  for (const ast::Routine* callee = &routine_;
       is_parameter(variable) && callee->first_caller != nullptr && notes.size() < most_notes;
       callee = callee->first_caller) {
    notes.emplace_back(Severity::note, callee->first_call,
                       "in this call of " + in_quotes(callee->name));
  }
  if (!notes.empty()) hint.clear();
  reporter().error(variable.name, std::move(message), std::move(hint), std::move(notes));
}

void Scope::bind(const Binding& binding) {
  const std::string_view name = binding.name.text();
  auto& shadowed = bindings_[name];
  const auto constant = file_.constants.find(name);
  const bool at_top_level = routine_.name.source == nullptr && blocks_.size() == 1;
  if (!shadowed.empty() && shadowed.back().second == blocks_.size()) {
    report_duplicate(reporter(), binding.name, shadowed.back().first.name);
  } else if (at_top_level && constant != file_.constants.end() && constant->second.distance == 0) {
    report_duplicate(reporter(), binding.name, constant->second.definition->name);
  }
  shadowed.emplace_back(binding, blocks_.size());
  blocks_.back().push_back(name);
}

template <class Definition>
Definition* Scope::unless_ambiguous(const Span& name, const Visible<Definition>& visible) {
  if (visible.rival == nullptr) return visible.definition;
  reporter().error(
      name,
      fmt::format("{} is ambiguous: both {} and {} define it", in_quotes(name),
                  visible.definition->name.source->name(), visible.rival->name.source->name()),
      "rename one of them");
  return nullptr;
}

std::optional<Binding> Scope::find(const Span& name) {
  if (const auto local = bindings_.find(name.text()); local != bindings_.end()) {
    return local->second.back().first;
  }
  if (const auto found = file_.constants.find(name.text()); found != file_.constants.end()) {
    ast::Constant* constant = unless_ambiguous(name, found->second);
    if (constant == nullptr) return std::nullopt;
    definitions_.require(*constant, name);
    return Binding{constant->name, &constant->value};
  }
  // The top level sees its own registers only from their declarations on.
  const bool is_in_routine = routine_.name.source != nullptr;
  if (const auto global = file_.globals.find(name.text());
      is_in_routine && global != file_.globals.end()) {
    definitions_.require(file_, global->second);
    return Binding{global->second.name, nullptr, global->second.id, true};
  }
  if (const ast::Expr* value = predefined_constant(name.text())) return Binding{name, value};
  report_undeclared(name);
  return std::nullopt;
}

void Scope::report_undeclared(const Span& name) {
  const bool is_in_constant = routine_.name.source == nullptr && &routine_ != &definitions_.main();
  if (const auto global = file_.globals.find(name.text()); global != file_.globals.end()) {
    return reporter().error_with_note(
        name,
        in_quotes(name) + (is_in_constant ? " is a register, so a constant cannot use it"
                                          : " is not declared yet, and is no input or output"),
        global->second.name, "it is declared here");
  }
  std::vector<std::string> names;
  add_keys(bindings_, names);
  add_keys(file_.constants, names);
  if (routine_.name.source != nullptr) add_keys(file_.globals, names);
  std::string hint = suggestion(name.text(), std::move(names));
  if (const std::string lowered = lower_case(name.text());
      predefined_constant(lowered) != nullptr) {
    hint = fmt::format("write '{}'", lowered);
  } else if (has_routine(name.text())) {
    hint = fmt::format("to call it, write {}(...)", excerpt(name.text()));
  } else if (hint.empty()) {
    hint = is_in_constant                    ? "declare it with 'const'"
           : routine_.name.source != nullptr ? "declare it with 'reg'"
                                             : "declare it with 'reg', 'input' or 'output'";
  }
  reporter().error(name, in_quotes(name) + " is not declared", hint);
}

ast::Routine* Scope::find_routine(const Span& name) {
  if (const auto found = file_.routines.find(name.text()); found != file_.routines.end()) {
    return unless_ambiguous(name, found->second);
  }
  std::vector<std::string> names;
  add_keys(file_.routines, names);
  std::string hint = standard_module_hint(name.text());
  if (hint.empty()) hint = hint_for_word(name.text());
  reporter().error(name, "there is no proc or fn " + in_quotes(name),
                   hint.empty() ? suggestion(name.text(), std::move(names)) : hint);
  return nullptr;
}

}  // namespace fractran
