// It mirrors the evaluator's Activation, and gives up on each form that it does not name.
#include "prover/claims/claim_value.hpp"

#include "prover/source/operators.hpp"

namespace fractran::prover {
namespace {

using ast::Expr;

// A table or a register of the interface, or a row or an element of one. Nothing can change it.
class ArrayPart {
 public:
  explicit ArrayPart(const ast::Table& table) : table_(&table) {}
  ArrayPart(const Shape& shape, std::span<const RationalPolynomial> elements)
      : shape_(&shape), elements_(elements) {}

  std::size_t length() const {
    return table_ != nullptr ? table_->length_of(depth_, row_) : (*shape_)[depth_];
  }
  ArrayPart operator[](std::size_t index) const {
    ArrayPart item = *this;
    item.row_ = (table_ != nullptr ? table_->starts[depth_][row_] : row_ * length()) + index;
    ++item.depth_;
    return item;
  }
  // Only for an element.
  RationalPolynomial read() const {
    return table_ != nullptr ? table_->values[row_] : elements_[row_];
  }

 private:
  const ast::Table* table_ = nullptr;
  const Shape* shape_ = nullptr;
  std::span<const RationalPolynomial> elements_;
  std::size_t depth_ = 0;
  std::size_t row_ = 0;
};

// A call of a fn. Each of its variables is a number, or an array that it was given.
struct FnFrame {
  const ast::Routine& routine;
  Span call;
  std::vector<std::variant<RationalPolynomial, ArrayPart>> locals;
};

class ClaimEvaluator {
 public:
  // There is no frame at the top level.
  ClaimEvaluator(const Scene& scene, Case& in_case, FnFrame* frame)
      : scene_(scene),
        case_(in_case),
        arithmetic_(in_case, scene.symbols, scene.values, scene.applications),
        frame_(frame) {}

  RationalPolynomial value(const Expr& expr) {
    if (expr.is_array) give_up_on(expr.span, "is a whole array");
    return std::visit([&](const auto& node) { return value(node, expr); }, expr.node);
  }
  RationalPolynomial natural(const Expr& expr) {
    return arithmetic_.held_to(ast::Domain::natural, value(expr), expr.is_signed);
  }

 private:
  // What a statement returns, if it does.
  using Results = std::optional<SymbolicValues>;

  template <class Other>
  RationalPolynomial value(const Other& /*node*/, const Expr& expr) {
    give_up_on(expr.span, "is beyond the prover");
  }
  static RationalPolynomial value(const ast::Number& number, const Expr& /*expr*/) {
    return number.value;
  }
  RationalPolynomial value(const ast::Variable& variable, const Expr& expr) {
    return value(ast::Place{variable, {}}, expr);
  }
  RationalPolynomial value(const ast::Place& place, const Expr& expr) {
    if (is_local(place) && !place.is_element())
      return std::get<RationalPolynomial>(frame_->locals[place.variable.id]);
    return locate(place, scene_.values, expr.span).read();
  }
  RationalPolynomial value(const ast::Old& old, const Expr& expr) {
    return locate(old.input, scene_.first_values, expr.span).read();
  }
  RationalPolynomial value(const ast::Length& length, const Expr& expr) {
    return Integer(length.fixed ? *length.fixed
                                : locate(length.array, scene_.values, expr.span).length());
  }
  RationalPolynomial value(const ast::Conditional& choice, const Expr& /*expr*/) {
    return value(choice.arm(!case_.is_zero(value(choice.condition()))));
  }
  RationalPolynomial value(const ast::Chain& /*chain*/, const Expr& expr) {
    return arithmetic_.chain_value(expr, [&](const Expr& operand) { return value(operand); });
  }
  RationalPolynomial value(const ast::Call& call, const Expr& expr) {
    return results_of(call, expr.span).front();
  }

  bool is_local(const ast::Place& place) const {
    return frame_ != nullptr && !place.table && !place.variable.is_global;
  }

  // What the place is part of. A register of the interface is an array without dimensions.
  ArrayPart whole(const ast::Place& place, const SymbolicValues& values, const Span& span) const {
    if (place.table) return ArrayPart(*place.table);
    const ast::VariableId id = place.variable.id;
    if (is_local(place)) {
      const auto* given = std::get_if<ArrayPart>(&frame_->locals[id]);
      if (given == nullptr) give_up_on(span, "uses an array that a fn declares");
      return *given;
    }
    if (id >= scene_.source.interface.size()) give_up_on(span, "is neither an input nor an output");
    const InterfaceRegister& reg = scene_.source.interface[id];
    return {reg.shape, std::span(values).subspan(reg.first_slot, element_count(reg.shape))};
  }

  // Each value of an index is a case of its own.
  ArrayPart locate(const ast::Place& place, const SymbolicValues& values, const Span& span) {
    ArrayPart part = whole(place, values, span);
    for (const Expr& written : place.indices) {
      const RationalPolynomial index = natural(written);
      std::size_t found = 0;
      while (found < part.length() && !case_.holds(Integer(found) - index)) ++found;
      if (found == part.length()) throw NoValue();
      part = part[found];
    }
    return part;
  }

  ArrayPart array_value(const Expr& expr) {
    if (const auto* place = std::get_if<ast::Place>(&expr.node))
      return locate(*place, scene_.values, expr.span);
    const auto* variable = std::get_if<ast::Variable>(&expr.node);
    if (variable == nullptr) give_up_on(expr.span, "is a list that is not constant");
    return whole({*variable, {}}, scene_.values, expr.span);
  }

  SymbolicValues results_of(const ast::Call& call, const Span& span) {
    const ast::Routine& routine = *call.routine;
    FnFrame frame{routine, span, {}};
    frame.locals.resize(routine.variables.size());
    ClaimEvaluator callee(scene_, case_, &frame);
    for (ast::VariableId id = 0; id < call.arguments.size(); ++id) {
      const Expr& argument = call.arguments[id];
      if (argument.is_array) {
        frame.locals[id] = array_value(argument);
      } else {
        callee.store(id, value(argument), argument.is_signed);
      }
    }
    if (std::optional<RationalPolynomial> known = callee.standard_value()) return {*known};
    if (scene_.applications != nullptr && needs_chart(routine)) {
      if (const auto numbers = callee.parameter_values())
        return scene_.applications->call(routine, *numbers);
    }
    if (routine.cycle) give_up_on(span, "is recursive");
    Results results = callee.run(routine.body);
    if (!results) callee.give_up_on_fn();
    return std::move(*results);
  }

  // Nothing if one is an array.
  std::optional<SymbolicValues> parameter_values() const {
    SymbolicValues values;
    for (std::size_t id = 0; id < frame_->routine.parameters.size(); ++id) {
      const auto* number = std::get_if<RationalPolynomial>(&frame_->locals[id]);
      if (number == nullptr) return std::nullopt;
      values.push_back(*number);
    }
    return values;
  }

  // These fns of the library are loops, so their definitions stand in for them.
  std::optional<RationalPolynomial> standard_value() {
    const std::string_view name = frame_->routine.name.text();
    if (!frame_->routine.is_standard || (name != "isqrt" && name != "abs")) return std::nullopt;
    const auto& argument = std::get<RationalPolynomial>(frame_->locals.front());
    if (name == "isqrt") return arithmetic_.square_root(argument);
    return case_.holds(argument) ? argument : -argument;
  }

  [[noreturn]] void give_up_on_fn() const {
    give_up_on(frame_->call, "does more than assign, choose and return");
  }

  // Only a fn's own numbers can change.
  ast::VariableId target_of(const ast::Place& place) const {
    if (!is_local(place) || !frame_->routine.variables[place.variable.id].type.is_number())
      give_up_on_fn();
    return place.variable.id;
  }

  void store(ast::VariableId id, RationalPolynomial stored, bool is_signed) {
    const ast::Type& type = frame_->routine.variables[id].type;
    if (!type.is_number()) give_up_on_fn();
    frame_->locals[id] = arithmetic_.held_to(type.domain, std::move(stored), is_signed);
  }

  // One call may give them all.
  SymbolicValues values_of(std::span<const Expr> written) {
    const auto* call = written.size() == 1 ? std::get_if<ast::Call>(&written[0].node) : nullptr;
    if (call != nullptr) return results_of(*call, written[0].span);
    SymbolicValues values;
    for (const Expr& expr : written) values.push_back(value(expr));
    return values;
  }

  Results run(const ast::Block& block) {
    for (const ast::Statement& statement : block) {
      Results results = std::visit([&](const auto& node) { return execute(node); }, statement.node);
      if (results) return results;
    }
    return std::nullopt;
  }

  template <class Other>
  Results execute(const Other& /*node*/) {
    give_up_on_fn();
  }
  static Results execute(const ast::Constant& /*constant*/) { return std::nullopt; }

  Results execute(const ast::Return& leaving) {
    SymbolicValues values = values_of(leaving.values);
    for (const RationalPolynomial& result : values)
      arithmetic_.held_to(leaving.domain.value_or(ast::Domain::integer), result, true);
    return values;
  }

  Results execute(const ast::Assert& assertion) {
    if (case_.is_zero(value(assertion.condition))) throw NoValue();
    return std::nullopt;
  }

  Results execute(const ast::Assign& assign) {
    const ast::VariableId target = target_of(assign.target);
    store(target, value(assign.value), assign.value.is_signed);
    return std::nullopt;
  }

  Results execute(const ast::AssignSeveral& assign) {
    const SymbolicValues values = values_of(assign.values);
    for (std::size_t i = 0; i < assign.targets.size(); ++i)
      store(target_of(assign.targets[i]), values[i], true);
    return std::nullopt;
  }

  Results execute(const ast::Declare& declaration) {
    for (const ast::Declare::Entry& entry : declaration.entries) {
      const ast::VariableId id = entry.variable.id;
      if (frame_->routine.variables[id].type.is_array())
        give_up_on(frame_->call, "uses an array that a fn declares");
      store(id, entry.value ? value(*entry.value) : 0, entry.value && entry.value->is_signed);
    }
    if (!declaration.shared_value) return std::nullopt;
    const SymbolicValues values = values_of(std::span(&*declaration.shared_value, 1));
    for (std::size_t i = 0; i < values.size(); ++i)
      store(declaration.entries[i].variable.id, values[i], true);
    return std::nullopt;
  }

  Results execute(const ast::If& choice) {
    for (const ast::Arm& arm : choice.arms) {
      const auto* condition = std::get_if<Expr>(&arm.condition);
      if (condition == nullptr) give_up_on(frame_->call, "uses 'take'");
      if (!case_.is_zero(value(*condition))) return run(arm.body);
    }
    return run(choice.otherwise);
  }

  const Scene& scene_;
  Case& case_;
  Operators arithmetic_;
  FnFrame* frame_;
};

}  // namespace

RationalPolynomial value_of(const Expr& expr, const Scene& scene, Case& in_case) {
  return ClaimEvaluator(scene, in_case, nullptr).value(expr);
}

RationalPolynomial natural_of(const Expr& expr, const Scene& scene, Case& in_case) {
  return ClaimEvaluator(scene, in_case, nullptr).natural(expr);
}

}  // namespace fractran::prover
