// Appends statements to a core routine.
//
// An expression that is handed around beside an Emitter is to be evaluated after all that has been
// emitted. If more has to come first, the expression is kept in a temporary. No temporary changes
// once it has been handed out.
#pragma once

#include <functional>

#include "compiler/expand/nodes.hpp"

namespace fractran::expansion {

class Emitter {
 public:
  using Work = std::function<void()>;

  explicit Emitter(ast::Routine& core) : core_(core), block_(&core.body) {}

  ast::Routine& routine() { return core_; }
  // Emits what stands for one statement of the source.
  void statement(const Span& span, const Work& work);
  template <class Node>
  void emit(Node node) {
    block_->push_back({std::move(node), span_, true});
  }
  // What `work` emits goes into the result instead.
  ast::Block capture(const Work& work);
  void append(ast::Block block);

  // The first part of a variable that the source does not have. It is not declared yet.
  ast::Variable new_variable(const Span& span, const ast::Type& type = ast::number_type(false));
  // A new temporary with this value.
  ast::Variable hold(Expr value);
  // Each of these uses a temporary only if it must. The result is one that
  // no later statement can change,
  Expr kept(Expr value);
  // is a constant or a register,
  Expr simple(Expr value);
  // or is inert.
  Expr inert(Expr value);

  void assign(const ast::Variable& target, Expr value);
  // Fails the run at `place` unless the condition holds.
  void require(Expr condition, std::string message, const Span& place);
  void when(ast::Condition condition, const Work& then, const Work& otherwise = {});
  void repeat_while(ast::Condition condition, const Work& pass);
  // Calls `pass` with a register that counts from 0 up to below `count`.
  void count_to(Expr count, const std::function<void(const Expr&)>& pass);
  ast::Label new_label() { return {span_, static_cast<ast::LabelId>(core_.label_count++)}; }

 private:
  ast::Routine& core_;
  ast::Block* block_;
  Span span_;
  std::set<ast::VariableId> temporaries_;
};

// Keeps operands in the order of the source. An operand stays an expression for as long as no later
// one needs statements.
class InOrder {
 public:
  explicit InOrder(Emitter& out) : out_(out) {}

  // Has `work` emit what the next operand needs.
  void then(const Emitter::Work& work);
  // `evaluate` is called if an operand has to be evaluated before later statements.
  void wait(Emitter::Work evaluate) { waiting_.push_back(std::move(evaluate)); }
  void evaluate_all();

 private:
  Emitter& out_;
  std::vector<Emitter::Work> waiting_;
};

// The condition `take a, b, …`.
ast::Take taking(std::initializer_list<ast::Variable> registers);

}  // namespace fractran::expansion
