// The syntax tree of statements. See ast.hpp.
#pragma once

#include <string>

#include "compiler/syntax/expression.hpp"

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

// `inc`, `dec`, `clear` and `+=` are all spelt out as this. The value may be an array.
struct Assign {
  Place target;
  Expr value;
  // The second operand of an `inc` or `dec` has to be constant.
  bool is_by_constant = false;
};

// The indices are evaluated, then the values, and only then is anything assigned. One call may give
// all the values.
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
    // As in `reg a[]`.
    bool is_endless = false;
    std::optional<Domain> domain = {};
  };

  std::vector<Entry> entries;
  bool is_stack = false;
  // Resolved. In `reg q, r = f(x)` the call gives all of them their values.
  std::optional<Expr> shared_value = {};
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
  Expr array;
  Block body;
};

struct Break {};
struct Continue {};
struct Halt {};

struct Return {
  // One call may give them all.
  std::vector<Expr> values;
  // Resolved. What the fn declares of its results.
  std::optional<Domain> domain = {};
};

// A failure is blamed on the place of the condition.
struct Assert {
  Expr condition;
  std::string message = "the assertion does not hold";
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
               ForEach, Break, Continue, Return, Assert, Call, Write, PutCharacter, Read, Push, Pop>
      node;
  Span span = {};
  // Core. It goes on with the work of another, so the debugger does not stop at it.
  bool is_continuation = false;
};

}  // namespace fractran::ast
