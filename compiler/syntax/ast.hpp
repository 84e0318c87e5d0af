// The syntax tree. The parser fills in the shape; sema fills in the fields marked "resolved" and
// folds constants, which makes it the checked tree.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "runtime/number/integer.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran::ast {

// Both count within one routine.
using VariableId = std::uint32_t;
using LabelId = std::uint32_t;

struct Expr;
struct Routine;
struct Statement;
using Block = std::vector<Statement>;

struct Number {
  Integer value;
};

struct Variable {
  Span name;
  VariableId id = 0;  // Resolved.
};

struct Call {
  Span name;
  std::vector<Expr> arguments;
  const Routine* routine = nullptr;  // Resolved.
};

// Sema makes these two out of the calls `empty(s)` and `old(a)`.
struct IsEmpty {
  Variable stack;
};
struct Old {
  Variable input;
};

enum class Operator {
  logical_or,
  logical_and,
  equal,
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  add,
  subtract,
  multiply,
  divide,
  remainder,
  power
};

enum class Precedence { disjunction, conjunction, comparison, sum, product, power };

constexpr Precedence precedence_of(Operator op) {
  if (op == Operator::logical_or) return Precedence::disjunction;
  if (op == Operator::logical_and) return Precedence::conjunction;
  if (op <= Operator::greater_equal) return Precedence::comparison;
  if (op <= Operator::subtract) return Precedence::sum;
  return op == Operator::power ? Precedence::power : Precedence::product;
}

// Operators of one precedence, kept flat so that a long sum needs no deep recursion. `not x` is `x
// == 0`.
struct Chain {
  Precedence precedence() const { return precedence_of(operators.front()); }

  std::vector<Expr> operands;
  std::vector<Operator> operators;
};

struct Expr {
  // Null unless the expression is constant.
  const Integer* constant() const {
    const auto* number = std::get_if<Number>(&node);
    return number != nullptr ? &number->value : nullptr;
  }

  std::variant<Number, Variable, Call, IsEmpty, Old, Chain> node;
  Span span = {};
  // Parentheses keep a following operator from joining this chain.
  bool is_grouped = false;
};

struct Take {
  struct Part {
    VariableId variable;
    Integer amount;
  };

  std::vector<Expr> written;
  std::vector<Part> parts = {};  // Resolved.
};

using Condition = std::variant<Expr, Take>;
using PrintItem = std::variant<std::string, Expr>;

// `inc`, `dec`, `clear` and `+=` are all spelt out as this.
struct Assign {
  Variable target;
  Expr value;
  // The second operand of an `inc` or `dec` has to be constant.
  bool is_by_constant = false;
};

struct Declare {
  struct Entry {
    Variable variable;
    std::optional<Expr> value = {};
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
  std::optional<Variable> tested;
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
  Variable target;
  bool is_character = false;
};

struct Push {
  Variable stack;
  Expr value;
};

struct Pop {
  Variable stack;
  Variable target;
};

struct Statement {
  std::variant<Halt, Assign, Declare, Constant, Label, Jump, If, While, Repeat, For, Break,
               Continue, Return, Call, Write, PutCharacter, Read, Push, Pop>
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
  // The offset at which the last mention of it ends.
  std::uint32_t last_mention = 0;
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
  bool is_standard = false;
  // The same for routines that can call each other, and absent for one that cannot call itself.
  std::optional<std::size_t> cycle;
  std::size_t call_sites = 0;
};

// One name of an `input` or `output` declaration.
struct Port {
  Variable variable;
  bool is_input = false;
  bool is_bit = false;
  std::optional<Expr> prime;
};

struct Use {
  // A module's name, or a path.
  std::string target;
  bool is_path = false;
  Span span;
};

struct Expectation {
  struct Range {
    Variable variable;
    Expr first = {};
    std::optional<Expr> last = {};
  };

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
};

// Whether `test` holds for `expr` or for anything inside it.
template <class Test>
bool contains(const Expr& expr, const Test& test) {
  if (test(expr)) return true;
  const auto* chain = std::get_if<Chain>(&expr.node);
  const auto* call = std::get_if<Call>(&expr.node);
  if (chain == nullptr && call == nullptr) return false;
  for (const Expr& part : chain != nullptr ? chain->operands : call->arguments) {
    if (contains(part, test)) return true;
  }
  return false;
}

}  // namespace fractran::ast
