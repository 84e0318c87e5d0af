// One running call of a routine, in the evaluator.
#pragma once

#include "compiler/sema/evaluator.hpp"
#include "compiler/sema/storage.hpp"

namespace fractran {

// Thrown by `halt`.
struct Halted {};

class Activation {
 public:
  // How a statement ended.
  enum class Flow { onward, broke, continued, returned, jumped };

  Activation(Evaluator& evaluator, const std::vector<ast::VariableInfo>& variables);

  // The values of a variable of the top level: its elements, or itself.
  std::span<Integer> slots(ast::VariableId id);
  void load(const CheckedProgram& program, const std::vector<Integer>& values);
  // Gives a variable of this routine a value, which may be an array.
  void assign(ast::VariableId id, const ast::Expr& value) { store(bound_[id], value); }

  Flow run(const ast::Block& block);
  Integer value_of(const ast::Expr& expr);
  // As `print` shows it.
  std::string text_of(const ast::Expr& item);

 private:
  template <class Work>
  std::invoke_result_t<Work> spend(const Work& work) {
    if (++evaluator_.depth_ > deepest) throw EvaluationTooLong();
    charge(1);
    auto result = work();
    --evaluator_.depth_;
    return result;
  }
  void charge(const Integer& words);

  Activation& owner_of(const ast::Variable& variable) {
    return variable.is_global ? *evaluator_.main_ : *this;
  }
  const Referent& reference_to(const ast::Variable& variable) {
    return owner_of(variable).bound_[variable.id];
  }
  Integer natural_of(const ast::Expr& expr);
  // These evaluate the indices.
  Referent locate(const ast::Place& place);
  Referent locate_in(Referent whole, const ast::Place& place);
  // What `expr` names, or a list that it spells out.
  Referent locate(const ast::Expr& expr);
  void store(const Referent& target, const ast::Expr& value);
  void copy(const Referent& target, const Referent& source, const Span& place);
  Integer pop_from(const ast::Variable& stack);
  std::vector<Integer> results_of(const ast::Call& call);

  template <class ArrayOrUnchecked>
  static Integer evaluate(const ArrayOrUnchecked& /*node*/, const ast::Expr& /*expr*/) {
    throw std::logic_error("sema leaves a list only where an array is wanted");
  }
  static Integer evaluate(const ast::Number& number, const ast::Expr& expr);
  Integer evaluate(const ast::Current& current, const ast::Expr& expr) const;
  Integer evaluate(const ast::Variable& variable, const ast::Expr& expr);
  Integer evaluate(const ast::Place& element, const ast::Expr& expr);
  Integer evaluate(const ast::IsEmpty& test, const ast::Expr& expr);
  Integer evaluate(const ast::Length& length, const ast::Expr& expr);
  Integer evaluate(const ast::Old& old, const ast::Expr& expr);
  Integer evaluate(const ast::Popped& popped, const ast::Expr& expr);
  Integer evaluate(const ast::Conditional& choice, const ast::Expr& expr);
  Integer evaluate(const ast::Chain& chain, const ast::Expr& expr);
  Integer evaluate(const ast::Call& call, const ast::Expr& expr);

  // In execution.cpp.
  bool holds(const ast::Condition& condition);
  template <class GoesOn>
  Flow run_loop(const ast::Block& body, const GoesOn& goes_on);
  void declare(const ast::Declare::Entry& entry);
  static Flow execute(const ast::Halt& /*statement*/) { throw Halted(); }
  static Flow execute(const ast::Constant& /*statement*/) { return Flow::onward; }
  static Flow execute(const ast::Label& /*statement*/) { return Flow::onward; }
  static Flow execute(const ast::Break& /*statement*/) { return Flow::broke; }
  static Flow execute(const ast::Continue& /*statement*/) { return Flow::continued; }
  Flow execute(const ast::Assign& assign);
  Flow execute(const ast::AssignSeveral& assign);
  Flow execute(const ast::Declare& declaration);
  Flow execute(const ast::Jump& jump);
  Flow execute(const ast::If& choice);
  Flow execute(const ast::While& loop);
  Flow execute(const ast::Repeat& loop);
  Flow execute(const ast::For& loop);
  Flow execute(const ast::ForEach& loop);
  Flow execute(const ast::Return& statement);
  Flow execute(const ast::Assert& assertion);
  Flow execute(const ast::Call& call);
  Flow execute(const ast::Write& write);
  Flow execute(const ast::PutCharacter& put);
  Flow execute(const ast::Read& read);
  Flow execute(const ast::Push& push);
  Flow execute(const ast::Pop& pop);

  // Evaluation recurses on the machine's stack.
  static constexpr std::size_t deepest = 4000;

  Evaluator& evaluator_;
  const std::vector<ast::VariableInfo>& variables_;
  std::vector<Store> own_;
  // A parameter may refer to what its caller has.
  std::vector<Referent> bound_;
  // The target of the assignment in hand.
  Referent current_;
  std::vector<Integer> results_;
  ast::LabelId jump_target_ = 0;
  Span span_;
};

}  // namespace fractran
