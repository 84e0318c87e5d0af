// The syntax tree. The parser fills in the shape; sema fills in the fields marked "resolved" and
// folds constants, which makes it the checked tree. expand/ makes a core tree of that, which uses
// only some of these forms; it alone sets the fields marked "core".
#pragma once

#include <set>
#include <string>

#include "compiler/syntax/statement.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::ast {

struct VariableInfo {
  std::string register_name() const {
    return own_name.empty() ? std::string(name.text()) : own_name;
  }

  Span name;
  Type type = {};
  bool is_parameter = false;
  bool is_read_only = false;
  bool is_written = false;
  // False if it is at most passed to procs that ignore it.
  bool is_used = false;
  // An input that is given as 0 or 1. Unlike Domain::bit, it says nothing of later values.
  bool is_bit = false;
  // A top-level register that a routine mentions.
  bool is_shared = false;
  // A recursive proc's parameter that is not always handed on. It is a copy, and if it is written,
  // a register that was passed gets its last value on return.
  bool is_copied = false;

  // Core. A fn's parameter that is its caller's register, as a proc's is.
  bool is_reference = false;
  // Core. The name of one that the source does not have, or that is only part of what it has.
  std::string own_name = {};
  // Core. The first part of a variable of the source has that variable's type, and the other parts
  // follow it. For the rest this is unknown.
  Type source_type = {};
};

struct Parameter {
  Span name;
  std::optional<Domain> domain = {};
};

// What the call graph needs to know of a call.
struct CallSite {
  struct Argument {
    Span span;
    // Set if it could go by reference: a register, a stack, an array or a row of one.
    std::optional<Variable> variable = {};
    bool is_table = false;
  };

  Span name;
  const Routine* routine;
  std::vector<Argument> arguments;
  bool is_statement = false;
};

// A proc, a fn, or the top-level statements. Sema checks a copy of a proc or fn, an instance, for
// each list of types that it is called with.
struct Routine {
  // Whether a call can change a variable of its caller or of the top level. Only for a fn.
  bool has_effects() const {
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (variables[i].is_written && !variables[i].type.is_number()) return true;
    }
    return changes_globals;
  }

  Span name;
  bool is_function = false;
  std::vector<Parameter> parameters;
  // That of every result, if it is declared.
  std::optional<Domain> domain;
  Block body;
  // The closing brace.
  Span end;

  // The rest is resolved. Parameters come first among the variables.
  std::vector<VariableInfo> variables;
  // For each result of a fn, whether it is signed.
  std::vector<bool> signed_results;
  // The routine as it is written, and the call that first asked for this instance of it.
  const Routine* origin = nullptr;
  const Routine* first_caller = nullptr;
  Span first_call;
  std::size_t label_count = 0;
  std::vector<CallSite> calls;
  // Statements and operators, not counting those of other routines.
  std::size_t size = 0;
  bool halts = false;
  // These three also count what it does through its calls.
  bool reads_or_prints = false;
  std::set<VariableId> globals;
  bool changes_globals = false;
  bool is_standard = false;
  // The same for routines that can call each other, and absent for one that cannot call itself.
  std::optional<std::size_t> cycle;
  // Whether its calls must not be expanded in place. That would never end for a fn in a cycle, or a
  // proc in a cycle of procs.
  bool must_be_shared = false;
  // The places in the source that call it, or another instance of it.
  std::size_t call_sites = 0;
};

enum class Passing { copy, copy_and_back, reference };

// How a checked argument reaches its parameter. `given` is the variable that it names, or null.
inline Passing passing_of(const Routine& callee, std::size_t position, const Expr& argument,
                          const VariableInfo* given) {
  const VariableInfo& parameter = callee.variables[position];
  if (parameter.type.is_array() || parameter.is_reference) return Passing::reference;
  if (callee.is_function) return parameter.type.is_number() ? Passing::copy : Passing::reference;
  if (given == nullptr || given->type.is_constant || (given->is_read_only && parameter.is_written))
    return Passing::copy;
  if (std::holds_alternative<Variable>(argument.node) && !parameter.is_copied &&
      given->type.domain == parameter.type.domain)
    return Passing::reference;
  return parameter.is_written ? Passing::copy_and_back : Passing::copy;
}

// One name of an `input` or `output` declaration.
struct Port {
  Variable variable;
  bool is_input = false;
  std::optional<Domain> domain;
  std::optional<Expr> prime;
  std::optional<Expr> first_value;
  std::vector<Expr> sizes;
};

struct Use {
  // A module's name, or a path.
  std::string target;
  bool is_path = false;
  Span span;
};

struct Expectation {
  struct Range {
    Place place;
    Expr first = {};
    std::optional<Expr> last = {};
    bool excludes_last = false;
    // As in `0..`. With neither this nor `last`, it is a single value.
    bool is_open = false;
    // As in `a in ..`, which is open at both ends. `first` is then 0.
    bool is_all_integers = false;
    // Resolved, after a range over a whole array has become one for each element.
    std::size_t slot = 0;
    std::string name = {};
  };

  bool has_open_range() const { return std::ranges::any_of(ranges, &Range::is_open); }

  std::optional<Expr> claim;
  std::optional<std::vector<PrintItem>> given;
  std::optional<std::vector<PrintItem>> prints;
  // The output only has to begin with `prints`, and the program need not halt.
  bool prints_more = false;
  std::vector<Range> ranges;
  std::optional<Expr> filter;
  Span span;
};

struct Module {
  SharedText source;
  std::vector<Use> uses;
  std::vector<Constant> constants;
  std::vector<Routine> routines;
  std::vector<Port> ports;
  std::vector<Expectation> expectations;
  Routine main;
  Diagnostics warnings;
};

}  // namespace fractran::ast
