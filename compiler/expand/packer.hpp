// Rewrites one core routine, so that it names no element of a packed array.
//
// A read becomes a call, and so stays an expression. A statement that changes an element is spelt
// out as several, which evaluate its indices and values in the same order.
#pragma once

#include "compiler/expand/bit_access.hpp"
#include "compiler/expand/bit_analysis.hpp"
#include "compiler/expand/emitter.hpp"

namespace fractran::expansion {

class Packer {
 public:
  Packer(ast::Routine& routine, const ast::Routine& main, const std::set<VariableKey>& packed,
         BitAccess& access)
      : routine_(routine), main_(main), packed_(packed), access_(access), out_(routine) {}

  void rewrite_body() { rewrite_block(routine_.body); }

 private:
  const Shape& shape_of(const ast::Variable& array) const;
  bool is_packed(const ast::Variable& variable) const;
  bool is_packed(const ast::Place& place) const;
  bool takes_packed(const ast::Condition& condition) const;

  // Evaluates and tests the indices now. `load` and `store` need that of a place.
  void settle(ast::Place& place);
  PackedElement settled_element(const ast::Place& place) const;
  PackedElement checked_element(ast::Place place);
  Expr load(const ast::Place& place);
  void store(const ast::Place& place, Expr value);

  void rewrite_block(ast::Block& block);
  void rewrite_reads(Expr& expr);
  void rewrite_parts(ast::Statement& statement);
  // The reads and the blocks inside these have been rewritten.
  template <class Other>
  void rewrite(Other& statement) {
    out_.emit(std::move(statement));
  }
  void rewrite(ast::Assign& assign);
  void rewrite(ast::AssignSeveral& assign);
  void rewrite(ast::Pop& pop);
  void rewrite(ast::Jump& jump);
  void rewrite(ast::Call& call);
  void rewrite(ast::ForEach& loop);
  void rewrite(ast::If& choice);
  void rewrite(ast::While& loop);
  // Emits the taking, and returns whether it succeeded.
  Expr take_now(ast::Take take);

  ast::Routine& routine_;
  const ast::Routine& main_;
  const std::set<VariableKey>& packed_;
  BitAccess& access_;
  Emitter out_;
};

}  // namespace fractran::expansion
