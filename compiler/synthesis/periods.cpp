#include "compiler/synthesis/periods.hpp"

#include <numeric>

namespace fractran::synthesis {
namespace {

using namespace ast;

// Follows one variable through the statements that have no loops or jumps. Each `visit` says
// whether all its uses there are remainders.
class PeriodFinder {
 public:
  PeriodFinder(VariableId variable, int limit, int& period)
      : variable_(variable), limit_(limit), period_(period) {}

  bool visit(const Block& block) {
    return std::ranges::all_of(block, [&](const Statement& statement) {
      return std::visit([&](const auto& node) { return visit_node(node); }, statement.node);
    });
  }

 private:
  template <class Other>
  bool visit_node(const Other& /*statement*/) {
    return false;
  }
  static bool visit_node(const Constant& /*statement*/) { return true; }
  bool visit_node(const Return& statement) {
    return statement.values.empty() || visit(statement.values.front());
  }
  bool visit_node(const Assign& assign) {
    return !is_it(assign.target.variable) && !assign.target.is_element() && visit(assign.value);
  }
  bool visit_node(const Declare& declaration) {
    return std::ranges::all_of(declaration.entries, [&](const Declare::Entry& entry) {
      return !entry.value || visit(*entry.value);
    });
  }
  bool visit_node(const If& choice) {
    return visit(choice.otherwise) && std::ranges::all_of(choice.arms, [&](const Arm& arm) {
             const auto* condition = std::get_if<Expr>(&arm.condition);
             return condition != nullptr && visit(*condition) && visit(arm.body);
           });
  }

  bool is_it(const Variable& variable) const {
    return variable.id == variable_ && !variable.is_global;
  }
  bool is_it(const Expr& expr) const {
    const auto* variable = std::get_if<Variable>(&expr.node);
    return variable != nullptr && is_it(*variable);
  }

  bool visit(const Expr& expr) {
    if (const auto* call = std::get_if<Call>(&expr.node)) return visit(*call);
    if (expr.parts() == nullptr) return !is_it(expr);
    std::span<const Expr> parts = *expr.parts();
    const auto* chain = std::get_if<Chain>(&expr.node);
    if (chain != nullptr && chain->operators.front() == Operator::remainder && is_it(parts[0])) {
      const Integer* modulus = parts[1].constant();
      if (modulus == nullptr || !modulus->is_positive() || *modulus > limit_) return false;
      period_ = std::lcm(period_, static_cast<int>(modulus->word()));
      parts = parts.subspan(2);
    }
    return period_ <= limit_ &&
           std::ranges::all_of(parts, [&](const Expr& part) { return visit(part); });
  }

  bool visit(const Call& call) {
    for (VariableId position = 0; position < call.arguments.size(); ++position) {
      const Expr& argument = call.arguments[position];
      const bool is_periodic =
          is_it(argument) ? !call.routine->cycle &&
                                PeriodFinder(position, limit_, period_).visit(call.routine->body)
                          : visit(argument);
      if (!is_periodic) return false;
    }
    return true;
  }

  VariableId variable_;
  int limit_;
  int& period_;
};

}  // namespace

std::optional<int> period_of(const CoreProgram& source, VariableId input, int limit) {
  // A routine could see a shared register behind this walk's back.
  if (source.main().variables[input].is_shared || source.interface[input].is_output)
    return std::nullopt;
  int period = 1;
  if (!PeriodFinder(input, limit, period).visit(source.main().body)) return std::nullopt;
  return period;
}

}  // namespace fractran::synthesis
