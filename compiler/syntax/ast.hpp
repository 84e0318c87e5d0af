// The syntax tree. The parser fills in the shape; sema fills in the fields marked "resolved" and
// folds constants, which makes it the checked tree.
#pragma once

#include <set>
#include <string>

#include "compiler/syntax/expression.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::ast {

// It counts within one routine.
using LabelId = std::uint32_t;

struct Statement;
using Block = std::vector<Statement>;

struct Take {
  struct Part {
    Place place;
    Integer amount;
  };

  std::vector<Expr> written;
  std::vector<Part> parts = {};  // Resolved.
};

using Condition = std::variant<Expr, Take>;
using PrintItem = std::variant<std::string, Expr>;

// `inc`, `dec`, `clear` and `+=` are all spelt out as this.
struct Assign {
  Place target;
  Expr value;
  // The second operand of an `inc` or `dec` has to be constant.
  bool is_by_constant = false;
};

// The indices are evaluated, then the values, and only then is anything assigned.
struct AssignSeveral {
  std::vector<Place> targets;
  std::vector<Expr> values;
};

struct Declare {
  struct Entry {
    Variable variable;
    std::optional<Expr> value = {};
    // Those of an array.
    std::vector<Expr> sizes = {};
  };

  std::vector<Entry> entries;
  bool is_stack = false;
};

struct Constant {
  Span name;
  Expr value = {};
};

struct Label {
  Span name;
  LabelId id = 0;  // Resolved.
};

struct Jump {
  Label label;
  // `jz` and `jnz` test this.
  std::optional<Place> tested;
  bool if_zero = false;
};

struct Arm {
  Condition condition;
  Block body;
};

struct If {
  std::vector<Arm> arms;
  Block otherwise;
};

// Both forms of `loop` are spelt out as this.
struct While {
  Condition condition;
  Block body;
};

struct Repeat {
  Expr count;
  Block body;
};

struct For {
  Variable counter;
  Expr first;
  Expr last;
  Block body;
  bool excludes_last = false;
  std::optional<Expr> step = {};
  bool goes_down = false;
};

struct ForEach {
  Variable item;
  // A Variable, or a Place with a table.
  Expr array;
  Block body;
};

struct Break {};
struct Continue {};
struct Halt {};

struct Return {
  std::optional<Expr> value;
};

// `print` is `write` with a newline as its last item.
struct Write {
  std::vector<PrintItem> items;
};

struct PutCharacter {
  Expr code;
};

struct Read {
  Place target;
  bool is_character = false;
};

struct Push {
  Variable stack;
  Expr value;
};

struct Pop {
  Variable stack;
  Place target;
};

struct Statement {
  std::variant<Halt, Assign, AssignSeveral, Declare, Constant, Label, Jump, If, While, Repeat, For,
               ForEach, Break, Continue, Return, Call, Write, PutCharacter, Read, Push, Pop>
      node;
  Span span = {};
};

struct VariableInfo {
  Span name;
  bool is_stack = false;
  bool is_read_only = false;
  bool is_written = false;
  // False if it is at most passed to procs that ignore it.
  bool is_used = false;

  bool is_bit = false;
  bool is_array = false;
  // That of a parameter is its argument's, of which only the number of indices may be known.
  Shape shape = {};
  std::size_t rank = 0;
  // A top-level register that a routine mentions.
  bool is_shared = false;
  // A recursive proc's parameter that is not always handed on. It is a copy, and if it is written,
  // a register that was passed gets its last value on return.
  bool is_copied = false;
};

// A proc, a fn, or the top-level statements.
struct Routine {
  Span name;
  bool is_function = false;
  std::vector<Span> parameters;
  Block body;
  // The closing brace.
  Span end;

  // The rest is resolved. Parameters come first among the variables.
  std::vector<VariableInfo> variables;
  std::size_t label_count = 0;
  std::vector<const Call*> calls;
  // Statements and operators, not counting those of other routines.
  std::size_t size = 0;
  bool halts = false;
  bool reads_or_prints = false;
  // The top-level registers that it mentions, and whether it changes one, also through its calls.
  std::set<VariableId> globals;
  bool changes_globals = false;
  bool is_standard = false;
  // The same for routines that can call each other, and absent for one that cannot call itself.
  std::optional<std::size_t> cycle;
  // Whether expanding its calls would never end: a fn in a cycle, or a proc in a cycle of procs.
  bool must_be_shared = false;
  std::size_t call_sites = 0;
};

// One name of an `input` or `output` declaration.
struct Port {
  Variable variable;
  bool is_input = false;
  bool is_bit = false;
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
