// The syntax tree of expressions. See ast.hpp.
#pragma once

#include <algorithm>
#include <optional>
#include <variant>
#include <vector>

#include "compiler/syntax/type.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran::ast {

// It counts within one routine.
using VariableId = std::uint32_t;

struct Expr;
struct Routine;

struct Number {
  Integer value;
};

struct Variable {
  Span name;
  // Resolved. A routine's mention of a top-level register counts among the variables of `main`.
  VariableId id = 0;
  bool is_global = false;
};

// A register or, with indices, an element or a row. Where an array is wanted, it may be all of one.
struct Place {
  bool is_element() const { return !indices.empty(); }

  Variable variable;
  std::vector<Expr> indices;
  // Resolved. If it is set, the name is that of a table, and is no variable.
  SharedTable table = {};
};

struct Call {
  Span name;
  std::vector<Expr> arguments;
  const Routine* routine = nullptr;  // Resolved.
};

// `[1, 2, 3]`, or a string's code points. If it is constant, sema makes a Place with a table of it.
struct ListOf {
  std::vector<Expr> items;
  bool is_text = false;
  Shape shape = {};  // Resolved.
};

// `"abc"[i]`: a list, and then its indices. Sema makes a Place of it.
struct IndexedList {
  std::vector<Expr> parts;
};

// `A if COND else B`.
struct Conditional {
  const Expr& condition() const;
  const Expr& arm(bool holds) const;

  // In the order in which they are written.
  std::vector<Expr> parts;
};

// `pop(s)`.
struct Popped {
  Variable stack;
};

// In `a[i] += x`, the value that the element has. So the index is evaluated only once.
struct Current {};

// Sema makes these three out of the calls `empty(s)`, `old(a)` and `len(a)`.
struct IsEmpty {
  Variable stack;
};
struct Old {
  Place input;
};
// That of a whole array of fixed size becomes a Number instead, unless it is a parameter: a routine
// may guard `x / (len(a) - 1)` with a test, so that must be no error when compiling.
struct Length {
  Place array;
  // If it is known before the run. No index is then left to evaluate.
  std::optional<std::size_t> fixed = {};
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
  bit_or,
  bit_and,
  shift_left,
  shift_right,
  add,
  subtract,
  multiply,
  divide,
  remainder,
  power
};

enum class Precedence {
  disjunction,
  conjunction,
  comparison,
  bit_or,
  bit_and,
  shift,
  sum,
  product,
  power
};

constexpr Precedence precedence_of(Operator op) {
  if (op == Operator::logical_or) return Precedence::disjunction;
  if (op == Operator::logical_and) return Precedence::conjunction;
  if (op <= Operator::greater_equal) return Precedence::comparison;
  if (op == Operator::bit_or) return Precedence::bit_or;
  if (op == Operator::bit_and) return Precedence::bit_and;
  if (op <= Operator::shift_right) return Precedence::shift;
  if (op <= Operator::subtract) return Precedence::sum;
  return op == Operator::power ? Precedence::power : Precedence::product;
}

constexpr bool divides(Operator op) { return op == Operator::divide || op == Operator::remainder; }

// Operators of one precedence, kept flat so that a long sum needs no deep recursion. `not x` is
// `x == 0`, and `-x` is `0 - x` with a signed 0.
struct Chain {
  Precedence precedence() const { return precedence_of(operators.front()); }

  std::vector<Expr> operands;
  std::vector<Operator> operators;
  // Resolved. Whether a `-` fails the run instead of stopping at 0.
  bool traps = false;
};

struct Expr {
  // Null unless the expression is constant.
  const Integer* constant() const {
    const auto* number = std::get_if<Number>(&node);
    return number != nullptr ? &number->value : nullptr;
  }
  // Null unless it is a whole table.
  SharedTable table() const {
    const auto* place = std::get_if<Place>(&node);
    return place != nullptr && !place->is_element() ? place->table : nullptr;
  }
  // The expressions directly inside it, or null.
  const std::vector<Expr>* parts() const {
    if (const auto* chain = std::get_if<Chain>(&node)) return &chain->operands;
    if (const auto* call = std::get_if<Call>(&node)) return &call->arguments;
    if (const auto* place = std::get_if<Place>(&node)) return &place->indices;
    if (const auto* old = std::get_if<Old>(&node)) return &old->input.indices;
    if (const auto* length = std::get_if<Length>(&node)) return &length->array.indices;
    if (const auto* choice = std::get_if<Conditional>(&node)) return &choice->parts;
    if (const auto* indexed = std::get_if<IndexedList>(&node)) return &indexed->parts;
    const auto* list = std::get_if<ListOf>(&node);
    return list != nullptr ? &list->items : nullptr;
  }

  // A name alone is a Variable, unless it turns out to be a table.
  std::variant<Number, Variable, Place, Call, ListOf, IndexedList, Conditional, Popped, Current,
               IsEmpty, Old, Length, Chain>
      node;
  Span span = {};
  // Parentheses keep a following operator from joining this chain.
  bool is_grouped = false;
  // Resolved. Whether the value, or an element, may be negative. In a signed chain `-` goes below
  // 0.
  bool is_signed = false;
  // Resolved. It is an array, a row or a table. So is a Conditional, if it chooses one to print.
  bool is_array = false;
};

inline const Expr& Conditional::condition() const { return parts[1]; }
inline const Expr& Conditional::arm(bool holds) const { return parts[holds ? 0 : 2]; }

// Whether `test` holds for `expr` or for anything inside it.
template <class Test>
bool contains(const Expr& expr, const Test& test) {
  if (test(expr)) return true;
  if (const std::vector<Expr>* parts = expr.parts()) {
    for (const Expr& part : *parts) {
      if (contains(part, test)) return true;
    }
  }
  return false;
}

// Whether it is a comparison, an `and` or an `or`, which give 0 or 1.
inline bool is_truth_value(const Expr& expr) {
  const auto* chain = std::get_if<Chain>(&expr.node);
  return chain != nullptr && chain->precedence() <= Precedence::comparison;
}

// The variable that this expression itself names, if any.
inline const Variable* variable_in(const Expr& expr) {
  const auto* place = std::get_if<Place>(&expr.node);
  if (place != nullptr) return place->table ? nullptr : &place->variable;
  return std::get_if<Variable>(&expr.node);
}

}  // namespace fractran::ast
