// Writes the core body of one routine.
#pragma once

#include <span>

#include "compiler/expand/views.hpp"

namespace fractran::expansion {

class Expander {
 public:
  Expander(Expansion& expansion, const Counterpart& routine)
      : expansion_(expansion),
        routine_(routine),
        out_(*routine.core),
        numbers_(out_),
        views_(expansion, out_) {}

  // Gives a top-level register, which is still 0, a constant value.
  void set_up(ast::VariableId id, const Expr& value);
  void expand_body() { expand(routine_.source->body); }

 private:
  // In expressions.cpp. Each takes what the source has, and may emit statements.
  Value value(const Expr& expr);
  Expr natural(const Expr& expr);
  Expr truth(const Expr& expr) { return SignedArithmetic::truth(value(expr)); }
  std::vector<Value> values(std::span<const Expr> operands);
  Value value_of_chain(const Expr& expr, const ast::Chain& chain);
  Value trapping_sum(const ast::Chain& chain);
  Value signed_power(const ast::Chain& chain);
  Expr natural_chain(const Expr& expr, const ast::Chain& chain);
  Value step_by_step(const ast::Chain& chain,
                     const std::function<Value(Value, std::size_t)>& apply);
  Expr logic(const Expr& expr, const ast::Chain& chain);
  Value conditional(const Expr& expr, const ast::Conditional& choice);
  Value popped(const ast::Variable& stack);
  // Evaluates it now. With `is_exposed`, later statements may change its registers.
  void evaluate(Value& value, bool is_exposed);

  const ast::VariableInfo& info(const ast::Variable& variable) const;
  View view_of(const ast::Variable& variable) const;
  View locate(const ast::Place& place);
  View settled(const ast::Place& place);
  // What `expr` names, or a list that it spells out.
  View locate(const Expr& expr);
  View settled(const Expr& expr);
  void fill(const View& array, const ast::ListOf& list);

  // In calls.cpp.
  class CallExpander;
  std::vector<Value> results(const ast::Call& call, const Span& span);
  ast::Variable result_register(std::size_t number, const Span& span);
  void expand(const ast::Call& call);
  void expand(const ast::Return& statement);

  // In assignments.cpp.
  void store(const View& target, const Expr& value);
  void declare(const View& variable, Value value, const Span& place);
  View snapshot(const Expr& array);
  ast::Condition condition(const ast::Condition& written);
  Expr take_one_by_one(const ast::Take& take, const std::vector<View>& places);
  void expand(const ast::Assign& assign);
  void expand(const ast::AssignSeveral& assign);
  void expand(const ast::Declare& declaration);
  void expand(const ast::Push& push);
  void expand(const ast::Pop& pop);
  void expand(const ast::Read& read);

  // In statements.cpp.
  void expand(const ast::Block& block);
  ast::Block expanded(const ast::Block& block) {
    return out_.capture([&] { expand(block); });
  }
  template <class Simple>
  void expand(const Simple& statement) {
    out_.emit(statement);
  }
  void expand(const ast::Constant& constant) { out_.emit(ast::Constant{constant.name}); }
  void expand(const ast::Assert& assertion);
  void expand(const ast::Jump& jump);
  void expand(const ast::If& choice);
  void expand(const ast::While& loop);
  void expand(const ast::Repeat& loop);
  void expand(const ast::For& loop);
  void expand(const ast::ForEach& loop);

  // In printing.cpp.
  void expand(const ast::Write& write);
  void expand(const ast::PutCharacter& put);
  std::optional<ast::PrintItem> print(const Expr& item);
  Expr print_sign(Value number);
  void print(const View& view);
  void write(ast::PrintItem item) { out_.emit(ast::Write{{std::move(item)}}); }

  Expansion& expansion_;
  const Counterpart& routine_;
  Emitter out_;
  SignedArithmetic numbers_;
  Views views_;
  // What ast::Current stands for. Without this, it stays as it is.
  std::optional<View> current_;
};

// Whether evaluating it can change a variable.
bool has_effects(const Expr& expr);

}  // namespace fractran::expansion
