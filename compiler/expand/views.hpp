// Reads and writes registers, elements and rows, whichever parts they are kept in.
#pragma once

#include "compiler/expand/expansion.hpp"
#include "compiler/expand/layout.hpp"
#include "compiler/expand/signed.hpp"

namespace fractran::expansion {

// A variable or a table, with as many indices as have been given.
struct View {
  static View of_variable(const ast::Variable& first_part, ast::Type type);
  static View of_table(const Span& name, const ast::SharedTable& table);

  std::size_t rank() const { return type.rank() - unchecked.size(); }
  // Whether a core Place can say it as it stands.
  bool is_plain() const {
    return type.domain == ast::Domain::natural && type.extent == ast::Type::Extent::fixed;
  }
  ast::Variable part(std::uint32_t number) const {
    return {first.name, first.id + number, first.is_global};
  }

  // Its depth counts the indices that are settled.
  ast::Type type;
  // For a table, only the name.
  ast::Variable first;
  ast::SharedTable table = {};
  // These are settled: they are in range, inert, and no later statement changes them. An uneven
  // table has only one, which is the number of the row.
  std::vector<Expr> indices = {};
  // These follow them, and are still to be evaluated.
  std::vector<Expr> unchecked = {};
};

class Views {
 public:
  Views(Expansion& expansion, Emitter& out) : expansion_(expansion), out_(out), numbers_(out) {}

  // Evaluates and tests the indices that are not settled.
  void settle(View& view);
  Value load(View view);
  // The part for one sign. The view is of a register, or of an array of fixed size.
  ast::Place place_of(const View& view, std::uint32_t sign = 0);

  // The rest need views that are settled. A failure is blamed on `place`.
  // The index is as good as settled.
  View item(View array, Expr index);
  Expr length(const View& array);
  // Calls `pass` in a loop with each element, row by row.
  void for_each_element(const View& array, const std::function<void(const View&)>& pass);
  void store(const View& target, Value value, const Span& place);
  void copy(const View& target, const View& source, const Span& place);
  // What passes the array to a routine.
  std::vector<Expr> arguments_for(const View& array);
  // For a row of a table that is partly text, whether it is.
  Expr is_text(const View& row);

  // Declares all parts of a variable. They are 0, or for those that `values` has, that.
  void declare(const View& variable, std::vector<Expr> values = {});
  // Declares a new variable.
  View new_variable(const Span& span, const ast::Type& type);
  // The register with the length of an array whose size is known only at run time.
  static ast::Variable length_part(const View& array) {
    return array.part(value_parts(array.type));
  }

 private:
  Expr start_of(const View& table, std::size_t depth, Expr row);
  // Moves the head of one sign's tape to the element, and returns the register that then holds it.
  ast::Variable reach(const View& element, std::uint32_t sign);

  Expansion& expansion_;
  Emitter& out_;
  SignedArithmetic numbers_;
};

}  // namespace fractran::expansion
