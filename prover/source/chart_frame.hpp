// Draws one call of a routine. It mirrors the evaluator's Activation, and gives up on each form
// that it does not name.
#pragma once

#include "prover/source/draughtsman.hpp"

namespace fractran::prover {

class ChartFrame {
 public:
  // `top` is the frame of the top level. The chart of a fn has none.
  ChartFrame(Draughtsman& pen, const ast::Routine& routine, ChartFrame* top);

  void become_top() { top_ = this; }
  // Made when it is first asked for, unless it is a parameter that goes by reference.
  Slot own_slot(ast::VariableId id);
  const std::vector<Slot>& results() const { return results_; }
  void assign(ast::VariableId id, const ast::Expr& expr) { assign_operand(id, value(expr)); }
  void draw_body();

 private:
  using Mark = Draughtsman::Mark;
  struct Loop {
    Mark next_pass;
    Mark exit;
  };

  [[noreturn]] void refuse(std::string_view what) const;

  // In chart_values.cpp.
  ChartFrame& owner_of(const ast::Variable& variable);
  Slot slot_of(const ast::Variable& variable) { return owner_of(variable).own_slot(variable.id); }
  Slot slot_of(const ast::Place& place);
  void assign_operand(ast::VariableId id, const Operand& given) { pen_.store(own_slot(id), given); }
  Operand value(const ast::Expr& expr);
  Operand natural(const ast::Expr& expr);
  Operand choice_value(const ast::Conditional& choice, bool is_signed);
  Operand chain_value(const ast::Expr& expr);
  Operand logic_value(const ast::Chain& chain);
  Operand combine(ast::Operator op, const Operand& a, const Operand& b, const ast::Expr& expr);
  Operand repeated(ast::Operator op, const Operand& first, const Operand& operand,
                   const Operand& times);
  std::vector<Operand> values_of(const std::vector<ast::Expr>& written);
  std::vector<Operand> results_of(const ast::Call& call);
  std::vector<Operand> results_of_recursion(const ast::Call& call);
  void write_text(std::string_view text);
  void write_value(const ast::Expr& item);

  // In chart_statements.cpp.
  void draw(const ast::Block& block);
  void jump_unless(const ast::Condition& condition, Mark otherwise);
  void draw_pass(const ast::Block& body, Loop loop);
  void draw_with_test_at_bottom(const ast::While& loop);
  template <class Other>
  void draw(const Other& /*statement*/) {
    refuse("uses an array or a stack");
  }
  static void draw(const ast::Constant& /*statement*/) {}
  void draw(const ast::Break& /*statement*/) { pen_.jump(loops_.back().exit); }
  void draw(const ast::Continue& /*statement*/) { pen_.jump(loops_.back().next_pass); }
  void draw(const ast::Call& call) { results_of(call); }
  void draw(const ast::Halt& halt);
  void draw(const ast::Assign& assign);
  void draw(const ast::AssignSeveral& assign);
  void draw(const ast::Declare& declaration);
  void draw(const ast::Label& label);
  void draw(const ast::Jump& jump);
  void draw(const ast::If& choice);
  void draw(const ast::While& loop);
  void draw(const ast::Repeat& loop);
  void draw(const ast::For& loop);
  void draw(const ast::Return& leaving);
  void draw(const ast::Assert& assertion);
  void draw(const ast::Write& write);
  void draw(const ast::PutCharacter& put);
  void draw(const ast::Read& read);

  Draughtsman& pen_;
  const ast::Routine& routine_;
  ChartFrame* top_;
  std::vector<std::optional<Slot>> slots_;
  std::vector<Slot> results_;
  std::vector<Mark> labels_;
  std::vector<Loop> loops_;
  Mark end_;
  // The target of the assignment in hand.
  Slot current_ = 0;
};

}  // namespace fractran::prover
