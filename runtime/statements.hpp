// Where the statements of a source begin in its fractions, and what its variables are there.
//
// A variable is drained while it is read. But in -O0 code, every one is whole at the start of a
// statement, except that a twin may still have to be turned back.
#pragma once

#include <map>
#include <optional>

#include "runtime/array_shape.hpp"
#include "runtime/number/factored.hpp"
#include "runtime/tape.hpp"

namespace fractran {

struct Program;

struct StatementMap {
  // An array whose elements are the binary digits of a row of registers, the lowest first.
  struct Bits {
    Shape shape;
    std::size_t per_register;
  };
  struct Variable {
    std::string name;
    Shape shape;
    // One for each element, or if it is signed, those that count upwards and then those that count
    // downwards. It is 0 where no fraction needs the register.
    std::vector<Integer> primes = {};
    bool is_signed = false;
    bool is_stack = false;
    // An array without a shape. Each sign has four primes: the element under a head, the stacks of
    // those to the left and right of it, and the head's position. One for the length may follow.
    bool is_tape = false;
    bool has_length = false;
    // It is only a row of that shape, and so many primes at the end have its indices.
    std::size_t row_indices = 0;
    // If it is set, `shape` and `primes` are those of the registers.
    std::optional<Bits> bits = {};
  };
  // Scopes form a tree, so that statements can share theirs.
  struct Scope {
    std::size_t variable;
    std::optional<std::size_t> outer;
  };
  struct Statement {
    Span span;
    std::optional<std::size_t> scope;
    std::size_t turing_state = 0;
    // Variables in scope whose registers may have the value of another depth of a recursion.
    std::vector<std::size_t> lost = {};
  };

  // The outermost first, without those that an inner one of the same name hides.
  std::vector<std::size_t> in_scope_at(std::size_t statement) const;

  std::vector<Variable> variables;
  std::vector<Scope> scopes;
  std::vector<Statement> statements;
  // The statement at which a run starts, and that which begins after each item that ends one.
  std::optional<std::size_t> first;
  std::map<std::size_t, std::size_t> begun_by;
  // The items that only turn a twin back.
  std::vector<std::size_t> restoring_items;
  // If the source stands for a Turing machine. A statement that begins is then one of its steps.
  std::optional<TuringTable> turing;
};

struct StackEntries {
  // The top one is last.
  std::vector<Integer> entries;
  // There are too many for the deepest to be here.
  bool is_cut = false;
};

struct VariableValue {
  // As in `7` or `[[1, 2], [3, 4]]`. A stack is its entries.
  std::string text() const;

  std::string name;
  Shape shape;
  std::vector<Integer> elements;
  // It is endless, or too long for all its elements to be here.
  bool goes_on = false;
  // The one element of a stack is the number in which these are kept.
  std::optional<StackEntries> stack = {};
};

// These need a program with statements.
// Marks, for Machine::set_stops, the items after which one begins.
std::vector<bool> statement_stops(const Program& program);
// Those in scope, in the order of their declarations, where N is at the start of the statement.
std::vector<VariableValue> variables_at(const Program& program, std::size_t statement,
                                        const Factored& number);

}  // namespace fractran
