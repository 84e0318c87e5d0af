#include "compiler/check/evaluator.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

using namespace ast;

namespace {

// Evaluation recurses on the machine's stack.
constexpr std::size_t deepest = 4000;

struct Halted {};

// How a statement ended.
enum class Flow { onward, broke, continued, returned, jumped };

}  // namespace

// One running call of a routine.
class Activation {
  struct Cell {
    Integer value;
    std::vector<Integer> stack;
  };

 public:
  Activation(Evaluator& evaluator, std::size_t variables) : evaluator_(evaluator), own_(variables) {
    for (Cell& cell : own_) cells_.push_back(&cell);
  }

  Integer& operator[](VariableId id) { return cells_[id]->value; }

  Flow run(const Block& block) {
    for (auto statement = block.begin(); statement != block.end(); ++statement) {
      const Flow flow = spend([&] {
        span_ = statement->span;
        return std::visit([&](const auto& node) { return execute(node); }, statement->node);
      });
      if (flow == Flow::onward) continue;
      if (flow != Flow::jumped) return flow;
      statement = std::ranges::find_if(block, [&](const Statement& other) {
        const auto* label = std::get_if<ast::Label>(&other.node);
        return label != nullptr && label->id == jump_target_;
      });
      if (statement == block.end()) return flow;
    }
    return Flow::onward;
  }

  Integer value_of(const Expr& expr) {
    return spend(
        [&] { return std::visit([&](const auto& node) { return evaluate(node); }, expr.node); });
  }

 private:
  template <class Work>
  std::invoke_result_t<Work> spend(const Work& work) {
    if (evaluator_.budget_ == 0 || ++evaluator_.depth_ > deepest) throw EvaluationTooLong();
    --evaluator_.budget_;
    auto result = work();
    --evaluator_.depth_;
    return result;
  }

  static Integer evaluate(const Number& number) { return number.value; }
  Integer evaluate(const Variable& variable) { return (*this)[variable.id]; }
  Integer evaluate(const IsEmpty& test) { return cells_[test.stack.id]->stack.empty() ? 1 : 0; }
  Integer evaluate(const Old& old) const { return (*evaluator_.old_values_)[old.input.id]; }

  Integer evaluate(const Chain& chain) {
    try {
      Integer value = evaluate_chain(chain, [&](const Expr& operand) { return value_of(operand); });
      // Long numbers take long, and the budget stands for time.
      if (value.limbs() > evaluator_.budget_) throw EvaluationTooLong();
      evaluator_.budget_ -= value.limbs();
      return value;
    } catch (const DivisionByZero& error) {
      throw RunFailure(error.divisor, "division by zero");
    }
  }

  Integer evaluate(const Call& call) {
    Activation callee(evaluator_, call.routine->variables.size());
    for (VariableId id = 0; id < call.arguments.size(); ++id) {
      if (call.routine->is_function) {
        callee[id] = value_of(call.arguments[id]);
      } else {
        callee.cells_[id] = cells_[std::get<Variable>(call.arguments[id].node).id];
      }
    }
    callee.run(call.routine->body);
    return std::move(callee.result_);
  }

  bool holds(const Condition& condition) {
    if (const auto* expr = std::get_if<Expr>(&condition)) return !value_of(*expr).is_zero();
    const std::vector<Take::Part>& parts = std::get<Take>(condition).parts;
    for (const auto& [id, amount] : parts) (*this)[id] -= amount;
    if (std::ranges::none_of(
            parts, [&](const Take::Part& part) { return (*this)[part.variable].is_negative(); })) {
      return true;
    }
    for (const auto& [id, amount] : parts) (*this)[id] += amount;
    return false;
  }

  template <class GoesOn>
  Flow run_loop(const Block& body, const GoesOn& goes_on) {
    while (spend(goes_on)) {
      const Flow flow = run(body);
      if (flow == Flow::broke) break;
      if (flow == Flow::returned || flow == Flow::jumped) return flow;
    }
    return Flow::onward;
  }

  static Flow execute(const Halt& /*statement*/) { throw Halted(); }
  static Flow execute(const Constant& /*statement*/) { return Flow::onward; }
  static Flow execute(const ast::Label& /*statement*/) { return Flow::onward; }
  static Flow execute(const Break& /*statement*/) { return Flow::broke; }
  static Flow execute(const Continue& /*statement*/) { return Flow::continued; }

  Flow execute(const Assign& assign) {
    (*this)[assign.target.id] = value_of(assign.value);
    return Flow::onward;
  }

  Flow execute(const Declare& declare) {
    for (const auto& [variable, value] : declare.entries) {
      *cells_[variable.id] = {value ? value_of(*value) : 0, {}};
    }
    return Flow::onward;
  }

  Flow execute(const ast::Jump& jump) {
    if (jump.tested && (*this)[jump.tested->id].is_zero() != jump.if_zero) return Flow::onward;
    jump_target_ = jump.label.id;
    return Flow::jumped;
  }

  Flow execute(const If& choice) {
    for (const Arm& arm : choice.arms) {
      if (holds(arm.condition)) return run(arm.body);
    }
    return run(choice.otherwise);
  }

  Flow execute(const While& loop) {
    return run_loop(loop.body, [&] { return holds(loop.condition); });
  }

  Flow execute(const Repeat& loop) {
    Integer left = value_of(loop.count);
    return run_loop(loop.body, [&] { return !(left -= 1).is_negative(); });
  }

  Flow execute(const For& loop) {
    Integer counter = value_of(loop.first) - 1;
    const Integer last = value_of(loop.last);
    return run_loop(loop.body, [&] { return ((*this)[loop.counter.id] = counter += 1) <= last; });
  }

  Flow execute(const Return& statement) {
    if (statement.value) result_ = value_of(*statement.value);
    return Flow::returned;
  }

  Flow execute(const Call& call) {
    evaluate(call);
    return Flow::onward;
  }

  Flow execute(const ast::Write& write) {
    for (const PrintItem& item : write.items) {
      const auto* text = std::get_if<std::string>(&item);
      evaluator_.console_.write(text != nullptr ? *text
                                                : value_of(std::get<Expr>(item)).to_string());
    }
    return Flow::onward;
  }

  Flow execute(const PutCharacter& put) {
    evaluator_.console_.write(character_text(value_of(put.code), span_));
    return Flow::onward;
  }

  Flow execute(const ast::Read& read) {
    Input& input = evaluator_.input_;
    (*this)[read.target.id] =
        (read.is_character ? input.character(span_) : input.integer(span_)).value_or(0);
    return Flow::onward;
  }

  Flow execute(const Push& push) {
    Integer value = value_of(push.value);
    cells_[push.stack.id]->stack.push_back(std::move(value));
    return Flow::onward;
  }

  Flow execute(const Pop& pop) {
    std::vector<Integer>& stack = cells_[pop.stack.id]->stack;
    (*this)[pop.target.id] = stack.empty() ? 0 : stack.back();
    if (!stack.empty()) stack.pop_back();
    return Flow::onward;
  }

  Evaluator& evaluator_;
  std::vector<Cell> own_;
  // A proc's parameters point to its caller's cells.
  std::vector<Cell*> cells_;
  Integer result_;
  LabelId jump_target_ = 0;
  Span span_;
};

std::vector<Integer> Evaluator::run(const CheckedProgram& program,
                                    const std::vector<Integer>& interface) {
  Activation main(*this, program.main().variables.size());
  for (VariableId id = 0; id < interface.size(); ++id) main[id] = interface[id];
  try {
    main.run(program.main().body);
  } catch (const Halted&) {
    depth_ = 0;
  }
  std::vector<Integer> last(interface.size());
  for (VariableId id = 0; id < interface.size(); ++id) last[id] = main[id];
  return last;
}

Integer Evaluator::evaluate(const Expr& expr, const std::vector<Integer>& values,
                            const std::vector<Integer>& old_values) {
  old_values_ = &old_values;
  Activation scope(*this, values.size());
  for (VariableId id = 0; id < values.size(); ++id) scope[id] = values[id];
  try {
    return scope.value_of(expr);
  } catch (const Halted&) {
    throw RunFailure(expr.span, "this has no value, as it runs into 'halt'");
  }
}

}  // namespace fractran
