// What the names mean at one point of a routine.
#pragma once

#include <map>
#include <unordered_map>

#include "compiler/sema/reporter.hpp"
#include "compiler/syntax/ast.hpp"

namespace fractran {

// A name that a whole file can see: its own, or one that came through `distance` uses.
template <class Definition>
struct Visible {
  Definition* definition;
  std::size_t distance = 0;
  // Another definition that is just as near.
  Definition* rival = nullptr;
};

struct FileScope {
  std::map<std::string_view, Visible<ast::Constant>> constants;
  std::map<std::string_view, Visible<ast::Routine>> routines;
  // The top-level registers, which routines cannot see. Knowing them makes for a better message.
  std::set<std::string_view> outer_registers;
};

struct Binding {
  Span name;
  // A constant has a value; anything else is a variable.
  const ast::Expr* value = nullptr;
  ast::VariableId variable = 0;
};

class Scope {
 public:
  Scope(const FileScope& file, ast::Routine& routine, Reporter& reporter)
      : file_(file), routine_(routine), reporter_(reporter), blocks_(1) {}

  void enter() { blocks_.emplace_back(); }
  void leave();

  ast::VariableId declare(const Span& name, bool is_stack = false, bool is_read_only = false);
  void declare(const ast::Constant& constant) { bind({constant.name, &constant.value}); }
  bool is_declared(std::string_view name) const { return bindings_.contains(name); }

  // Each reports an error if it finds nothing.
  std::optional<Binding> find(const Span& name);
  ast::Routine* find_routine(const Span& name);
  bool has_routine(std::string_view name) const { return file_.routines.contains(name); }

  ast::Routine& routine() { return routine_; }
  Reporter& reporter() { return reporter_; }

 private:
  void bind(const Binding& binding);
  void report_undeclared(const Span& name);
  template <class Definition>
  Definition* unless_ambiguous(const Span& name, const Visible<Definition>& visible);

  const FileScope& file_;
  ast::Routine& routine_;
  Reporter& reporter_;
  // Innermost last, each with the depth of its block.
  std::unordered_map<std::string_view, std::vector<std::pair<Binding, std::size_t>>> bindings_;
  std::vector<std::vector<std::string_view>> blocks_;
};

// As in "did you mean 'x'?", or empty.
std::string suggestion(std::string_view word, std::vector<std::string> candidates);

std::string in_quotes(const Span& name);

void report_duplicate(Reporter& reporter, const Span& name, const Span& first);

}  // namespace fractran
