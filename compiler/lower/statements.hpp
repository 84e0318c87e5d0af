// Lowers the statements of one body.
#pragma once

#include "compiler/lower/places.hpp"
#include "compiler/lower/statement_marker.hpp"

namespace fractran::lower {

class Statements {
 public:
  Statements(Context& context, Body body)
      : context_(context),
        builder_(context.builder),
        frame_{context, std::move(body)},
        expressions_(frame_),
        places_(frame_) {}

  // Emits the states from the body's entry to its exit. Calls in it add to the context's queue.
  void lower_all();

 private:
  struct LoopExits {
    StateId next_pass;
    StateId done;
  };

  void lower(const ast::Block& block);
  void leave_scope(std::size_t outer_variables);
  const ast::VariableInfo& info(const ast::Variable& variable) const {
    return frame_.body.routine->variables[variable.id];
  }
  RegisterId declare(const ast::Variable& variable);
  void declare_array(const ast::Variable& variable);
  void leave_for(StateId target);
  void branch(const ast::Condition& condition, StateId yes, StateId no);

  void lower(const ast::Halt& /*statement*/) { leave_for(context_.halt); }
  void lower(const ast::Break& /*statement*/) { leave_for(loops_.back().done); }
  void lower(const ast::Continue& /*statement*/) { leave_for(loops_.back().next_pass); }
  static void lower(const ast::Constant& /*statement*/) {}
  void lower(const ast::Label& label) { builder_.fall_into(labels_[label.id]); }
  void lower(const ast::Assign& assign) { places_.assign(assign.target, assign.value); }
  void lower(const ast::AssignSeveral& assign);
  void lower(const ast::Call& call);
  void lower(const ast::Declare& declaration);
  void lower(const ast::Jump& jump);
  void lower(const ast::If& choice);
  void lower(const ast::Return& statement);
  void lower(const ast::Assert& assertion);
  void lower(const ast::Push& statement);
  void lower(const ast::Pop& statement);

  // In loops.cpp.
  void lower(const ast::While& loop);
  void lower(const ast::Repeat& loop);
  void lower(const ast::For& loop);
  void lower(const ast::ForEach& loop);
  void lower_loop(const ast::Block& body, const std::function<void(StateId, StateId)>& test,
                  const std::function<void()>& after_pass = {});
  void count_down(RegisterId passes, const Terms& gift, StateId pass, StateId done);
  void measure_range(const ast::For& loop, RegisterId counter, RegisterId width, bool counts_early);
  void divide_by_step(const ast::Expr& step, RegisterId passes, std::optional<RegisterId> stride);

  // In streams.cpp.
  void lower(const ast::Write& write);
  void lower(const ast::PutCharacter& put);
  void lower(const ast::Read& read);
  void write_value(const ast::Expr& expr, Command command);
  void write_text(std::string_view text);

  Context& context_;
  Builder& builder_;
  Frame frame_;
  Expressions expressions_;
  Places places_;
  StatementMarker marker_{frame_};
  std::vector<StateId> labels_;
  std::vector<LoopExits> loops_;
  Span span_;
};

}  // namespace fractran::lower
