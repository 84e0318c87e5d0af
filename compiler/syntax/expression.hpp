// The syntax tree of expressions. See ast.hpp.
#pragma once

#include <algorithm>
#include <optional>
#include <variant>
#include <vector>

#include "runtime/array_shape.hpp"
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

// The contents of an array or a constant table, row by row.
struct Table {
  Shape shape;
  std::vector<Integer> values;
};
using SharedTable = std::shared_ptr<const Table>;

// A register or, with indices, an element. Where an array is wanted, it is all of one.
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

// `[1, 2, 3]`, or a string's code points. Sema makes a Place with a table of it.
struct ListOf {
  std::vector<Expr> items;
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
// Only that of a parameter stays, as any other is a constant.
struct Length {
  Variable array;
  std::size_t dimension = 0;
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

// Operators of one precedence, kept flat so that a long sum needs no deep recursion. `not x` is
// `x == 0`.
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
    const auto* list = std::get_if<ListOf>(&node);
    return list != nullptr ? &list->items : nullptr;
  }

  // A name alone is a Variable, unless it turns out to be a table.
  std::variant<Number, Variable, Place, Call, ListOf, Current, IsEmpty, Old, Length, Chain> node;
  Span span = {};
  // Parentheses keep a following operator from joining this chain.
  bool is_grouped = false;
};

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

// The variable that this expression itself names, if any.
inline const Variable* variable_in(const Expr& expr) {
  const auto* place = std::get_if<Place>(&expr.node);
  if (place != nullptr) return place->table ? nullptr : &place->variable;
  return std::get_if<Variable>(&expr.node);
}

}  // namespace fractran::ast
