#include "prover/claims/claim_value.hpp"

namespace fractran::prover {
namespace {

using ast::Expr;
using ast::Operator;

constexpr int highest_power = 16;
constexpr std::size_t most_cases = 20'000;

struct OpenQuestion {
  RationalPolynomial fact;
};

// An array that a fn can be given: a table, or one of the interface.
struct ArrayValue {
  RationalPolynomial at(std::size_t offset) const {
    return table != nullptr ? table->values[offset] : elements[offset];
  }

  Shape shape;
  const ast::Table* table = nullptr;
  std::span<const RationalPolynomial> elements = {};
};

struct Local {
  RationalPolynomial value;
  std::optional<ArrayValue> array = {};
};

class ClaimEvaluator {
 public:
  // `locals` are those of the fn that is running, and null at the top level.
  ClaimEvaluator(const Scene& scene, Case& in_case, std::vector<Local>* locals)
      : scene_(scene), case_(in_case), locals_(locals) {}

  RationalPolynomial value(const Expr& expr) {
    return std::visit([&](const auto& node) { return value(node, expr.span); }, expr.node);
  }

 private:
  [[noreturn]] static void give_up(const Span& span, std::string_view why) {
    throw GiveUp(fmt::format("in the claim, '{}' {}", excerpt(span.text()), why));
  }

  template <class Other>
  RationalPolynomial value(const Other& /*node*/, const Span& span) {
    give_up(span, "is beyond the prover");
  }
  static RationalPolynomial value(const ast::Number& number, const Span& /*span*/) {
    return number.value;
  }
  RationalPolynomial value(const ast::Variable& variable, const Span& span) {
    return element({variable, {}}, scene_.values, span);
  }
  RationalPolynomial value(const ast::Place& place, const Span& span) {
    return element(place, scene_.values, span);
  }
  RationalPolynomial value(const ast::Old& old, const Span& span) {
    return element(old.input, scene_.first_values, span);
  }

  RationalPolynomial value(const ast::Length& length, const Span& span) {
    if (length.fixed == 0) give_up(span, "is no constant");
    return Integer(length.fixed);
  }

  RationalPolynomial element(const ast::Place& place, const SymbolicValues& values,
                             const Span& span) {
    if (locals_ != nullptr && !place.table && !place.variable.is_global && !place.is_element())
      return (*locals_)[place.variable.id].value;
    const ArrayValue array = whole(place, values, span);
    if (array.shape.size() != place.indices.size()) give_up(span, "is a whole array");
    return array.at(offset_in(place, array.shape));
  }

  // What the place is part of. A register of the interface is an array without dimensions.
  ArrayValue whole(const ast::Place& place, const SymbolicValues& values, const Span& span) const {
    if (place.table) return {place.table->shape, place.table.get()};
    const ast::Variable& variable = place.variable;
    if (locals_ != nullptr) {
      if (variable.is_global) give_up(span, "is a top-level register within a fn");
      const std::optional<ArrayValue>& given = (*locals_)[variable.id].array;
      if (!given) give_up(span, "uses an array that a fn declares");
      return *given;
    }
    const Shape& shape = scene_.source.main().variables[variable.id].type.shape;
    const std::size_t slot = scene_.source.slot_of(variable.id);
    if (slot + element_count(shape) > values.size())
      give_up(span, "is neither an input nor an output");
    return {shape, nullptr, std::span(values).subspan(slot, element_count(shape))};
  }

  Local argument_value(const Expr& argument) {
    if (argument.table())
      return {{}, whole(std::get<ast::Place>(argument.node), scene_.values, argument.span)};
    const auto* variable = std::get_if<ast::Variable>(&argument.node);
    if (variable == nullptr) return {value(argument)};
    if (locals_ != nullptr && !variable->is_global) return (*locals_)[variable->id];
    ArrayValue array = whole({*variable, {}}, scene_.values, argument.span);
    return array.shape.empty() ? Local{array.at(0)} : Local{{}, std::move(array)};
  }

  // Each value of an index is a case of its own.
  std::size_t offset_in(const ast::Place& place, const Shape& shape) {
    std::size_t offset = 0;
    for (std::size_t i = 0; i < shape.size(); ++i) {
      const RationalPolynomial index = value(place.indices[i]);
      std::size_t found = 0;
      while (found < shape[i] && !case_.holds(Integer(found) - index)) ++found;
      if (found == shape[i]) throw NoValue();
      offset = offset * shape[i] + found;
    }
    return offset;
  }

  RationalPolynomial value(const ast::Call& call, const Span& span) {
    const ast::Routine& routine = *call.routine;
    std::vector<Local> locals;
    for (const Expr& argument : call.arguments) locals.push_back(argument_value(argument));
    // The library's isqrt is a loop, so its definition stands in for it.
    if (routine.is_standard && routine.name.text() == "isqrt") {
      const RationalPolynomial root = RationalPolynomial::symbol(pass_index);
      return scene_.symbols.first_negative(case_.facts(), locals[0].value - root * root,
                                           scene_.values) -
             1;
    }
    if (routine.cycle) give_up(span, "is recursive");
    locals.resize(routine.variables.size());
    return ClaimEvaluator(scene_, case_, &locals).run(routine.body, span).value_or(0);
  }

  // The value that it returns, if it does.
  std::optional<RationalPolynomial> run(const ast::Block& block, const Span& call) {
    for (const ast::Statement& statement : block) {
      const auto* assign = std::get_if<ast::Assign>(&statement.node);
      if (const auto* leaving = std::get_if<ast::Return>(&statement.node))
        return value(leaving->values.front());
      if (const auto* choice = std::get_if<ast::If>(&statement.node)) {
        if (std::optional<RationalPolynomial> result = run(chosen(*choice, call), call))
          return result;
      } else if (assign != nullptr && !assign->target.is_element() &&
                 !assign->target.variable.is_global) {
        (*locals_)[assign->target.variable.id].value = value(assign->value);
      } else if (const auto* declaration = std::get_if<ast::Declare>(&statement.node)) {
        for (const ast::Declare::Entry& entry : declaration->entries)
          (*locals_)[entry.variable.id].value = entry.value ? value(*entry.value) : 0;
      } else if (!std::holds_alternative<ast::Constant>(statement.node)) {
        give_up(call, "does more than assign, choose and return");
      }
    }
    return std::nullopt;
  }

  const ast::Block& chosen(const ast::If& choice, const Span& call) {
    for (const ast::Arm& arm : choice.arms) {
      const auto* condition = std::get_if<Expr>(&arm.condition);
      if (condition == nullptr) give_up(call, "uses 'take'");
      if (!case_.is_zero(value(*condition))) return arm.body;
    }
    return choice.otherwise;
  }

  RationalPolynomial value(const ast::Chain& chain, const Span& span) {
    if (chain.precedence() == ast::Precedence::power) {
      RationalPolynomial exponent = value(chain.operands.back());
      for (std::size_t i = chain.operators.size(); i-- > 0;)
        exponent = raised(value(chain.operands[i]), exponent, span);
      return exponent;
    }
    RationalPolynomial result = value(chain.operands.front());
    for (std::size_t i = 0; i < chain.operators.size(); ++i) {
      const Operator op = chain.operators[i];
      if (op == Operator::logical_or && !case_.is_zero(result)) return 1;
      if (op == Operator::logical_and && case_.is_zero(result)) return 0;
      result = combine(op, result, value(chain.operands[i + 1]), span);
    }
    return result;
  }

  static RationalPolynomial raised(const RationalPolynomial& base,
                                   const RationalPolynomial& exponent, const Span& span) {
    if (!exponent.is_constant()) give_up(span, "has an exponent that varies");
    if (base.is_constant()) return power(base.constant(), exponent.constant());
    if (exponent.constant() > highest_power) give_up(span, "has too high a power");
    RationalPolynomial product = 1;
    for (int count = 0; count < exponent.constant(); ++count) product = product * base;
    return product;
  }

  RationalPolynomial quotient(const RationalPolynomial& a, const RationalPolynomial& b) {
    if (case_.is_zero(b)) throw NoValue();
    return scene_.symbols.quotient(case_.facts(), a, b, scene_.values);
  }

  RationalPolynomial combine(Operator op, const RationalPolynomial& a, const RationalPolynomial& b,
                             const Span& span) {
    const auto truth = [](bool holds) { return RationalPolynomial(holds ? 1 : 0); };
    switch (op) {
      case Operator::logical_or:
      case Operator::logical_and:
        return truth(!case_.is_zero(b));
      case Operator::equal:
      case Operator::not_equal:
        return truth((case_.holds(a - b) && case_.holds(b - a)) == (op == Operator::equal));
      case Operator::less:
      case Operator::greater_equal:
        return truth(case_.holds(a - b) == (op == Operator::greater_equal));
      case Operator::greater:
      case Operator::less_equal:
        return truth(case_.holds(b - a) == (op == Operator::less_equal));
      case Operator::add:
        return a + b;
      case Operator::subtract:
        return case_.holds(a - b) ? a - b : 0;
      case Operator::multiply:
        return a * b;
      case Operator::divide:
        return quotient(a, b);
      case Operator::remainder:
        return a - b * quotient(a, b);
      case Operator::shift_left:
        return a * raised(2, b, span);
      case Operator::shift_right:
        return quotient(a, raised(2, b, span));
      default:
        give_up(span, "works on bits");
    }
  }

  const Scene& scene_;
  Case& case_;
  std::vector<Local>* locals_;
};

}  // namespace

void Case::for_each(const Facts& facts, Reasoner& reasoner,
                    const std::function<void(Case&)>& work) {
  std::vector<Facts> open{facts};
  for (std::size_t count = 0; !open.empty(); ++count) {
    if (count == most_cases) throw GiveUp("the claim has too many cases");
    reasoner.check_deadline();
    Case current(std::move(open.back()), reasoner);
    open.pop_back();
    try {
      work(current);
    } catch (const OpenQuestion& question) {
      open.push_back(current.facts_.with(question.fact));
      open.push_back(current.facts_.with(negated(question.fact)));
    }
  }
}

bool Case::holds(const RationalPolynomial& fact) {
  const std::optional<bool> answer = reasoner_.decide(facts_, fact);
  if (!answer) throw OpenQuestion{fact};
  return *answer;
}

RationalPolynomial value_of(const Expr& expr, const Scene& scene, Case& in_case) {
  return ClaimEvaluator(scene, in_case, nullptr).value(expr);
}

}  // namespace fractran::prover
