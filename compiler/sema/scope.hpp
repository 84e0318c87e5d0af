// What the names mean at one point of a routine.
#pragma once

#include <map>
#include <unordered_map>

#include "compiler/sema/mentions.hpp"

namespace fractran {

// A name that a whole file can see: its own, or one that came through `distance` uses.
template <class Definition>
struct Visible {
  Definition* definition;
  std::size_t distance = 0;
  // Another definition that is just as near.
  Definition* rival = nullptr;
};

// A top-level register. It is a variable of `main`, whichever file declares it.
struct Global {
  ast::VariableId id;
  // The name in its declaration.
  Span name;
};

struct FileScope {
  std::map<std::string_view, Visible<ast::Constant>> constants;
  std::map<std::string_view, Visible<ast::Routine>> routines;
  std::map<std::string_view, Global> globals;
  bool is_standard = false;
};

// Definitions may stand in any order and a constant may call a fn, so each is checked when it is
// first needed. This is how the check of one asks for another.
class Definitions {
 public:
  virtual ~Definitions() = default;

  // Checks the constant that `mention` names, unless that is done.
  virtual void require(ast::Constant& constant, const Span& mention) = 0;
  // Gives the register its type, as far as that can be known yet.
  virtual void require(const FileScope& file, const Global& global) = 0;
  // The instance of `written` for parameters of these types. Its results are filled in.
  virtual const ast::Routine& instance_of(const ast::Routine& written, std::vector<ast::Type> types,
                                          const ast::Routine& caller, const Span& call) = 0;
  // The value of a checked expression with no variables. If it has none before the run,
  // `objections` is told why.
  virtual std::optional<Integer> work_out(const ast::Expr& expr, Reporter& objections) = 0;
  // Reports an error once the program's arrays and tables pass the limit.
  virtual bool reserve_elements(const Integer& count, const Span& place) = 0;
  // The same for an array that may turn out to hold only bits.
  virtual bool reserve_array(const Span& name, const Integer& count, const Span& place) = 0;
  // The same table for the same contents at the same place, in whatever instance.
  virtual ast::SharedTable keep_table(ast::Table table, const Span& place) = 0;

  virtual ast::Routine& main() = 0;
  virtual Mentions& mentions() = 0;
  virtual Reporter& reporter() = 0;

  // For each written routine, the calls of it.
  std::unordered_map<const ast::Routine*, std::set<SpanKey>> call_sites;
  // Of the blocks and expressions that are being checked, in all routines that wait for another.
  std::size_t nesting = 0;
  bool traps_underflow = false;
};

struct Binding {
  Span name;
  // A constant has a value; anything else is a variable.
  const ast::Expr* value = nullptr;
  ast::VariableId variable = 0;
  bool is_global = false;
};

class Scope {
 public:
  Scope(const FileScope& file, ast::Routine& routine, Definitions& definitions)
      : file_(file), routine_(routine), definitions_(definitions), blocks_(1) {}

  void enter() { blocks_.emplace_back(); }
  void leave();

  ast::VariableId declare(const Span& name, ast::Type type, bool is_read_only = false);
  // Their variables are there already.
  void bind_parameters();
  void declare(const ast::Constant& constant) { bind({constant.name, &constant.value}); }
  bool is_declared(std::string_view name) const { return bindings_.contains(name); }

  // Each reports an error if it finds nothing.
  std::optional<Binding> find(const Span& name);
  ast::Routine* find_routine(const Span& name);
  bool has_routine(std::string_view name) const { return file_.routines.contains(name); }

  ast::VariableInfo& info(const ast::Variable& variable) {
    return (variable.is_global ? definitions_.main() : routine_).variables[variable.id];
  }
  ast::Routine& routine() { return routine_; }
  Definitions& definitions() { return definitions_; }
  Reporter& reporter() { return definitions_.reporter(); }
  bool is_standard() const { return file_.is_standard; }
  bool is_parameter(const ast::Variable& variable) const {
    return !variable.is_global && variable.id < routine_.parameters.size();
  }
  // An error in the use of a variable. For a parameter, notes at the calls take the hint's place.
  void misuse(const ast::Variable& variable, std::string message, std::string hint = {});
  void warn(const Span& span, std::string message, std::string hint = {}) {
    if (!file_.is_standard) reporter().warning(span, std::move(message), std::move(hint));
  }

 private:
  void bind(const Binding& binding);
  void report_undeclared(const Span& name);
  template <class Definition>
  Definition* unless_ambiguous(const Span& name, const Visible<Definition>& visible);

  const FileScope& file_;
  ast::Routine& routine_;
  Definitions& definitions_;
  // Innermost last, each with the depth of its block.
  std::unordered_map<std::string_view, std::vector<std::pair<Binding, std::size_t>>> bindings_;
  std::vector<std::vector<std::string_view>> blocks_;
};

// As in "did you mean 'x'?", or empty.
std::string suggestion(std::string_view word, std::vector<std::string> candidates);

void report_duplicate(Reporter& reporter, const Span& name, const Span& first);

}  // namespace fractran
