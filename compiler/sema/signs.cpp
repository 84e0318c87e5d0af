// The part of ExpressionChecker that settles which operators are signed, and then folds them.
#include <span>

#include "compiler/sema/arithmetic.hpp"
#include "compiler/sema/expressions.hpp"
#include "compiler/sema/suspicions.hpp"

namespace fractran {

using namespace ast;

namespace {

bool is_constant(const Expr& expr) { return expr.constant() != nullptr; }

// `x << 3` is `x * 8`, `x >> 3` is `x / 8` and `x & 7` is `x % 8`, and they should cost no more.
void spell_as_arithmetic(Chain& chain) {
  if (std::ranges::any_of(chain.operands, &Expr::is_signed)) return;
  if (chain.operators == std::vector{Operator::bit_and} && is_constant(chain.operands[0]))
    std::swap(chain.operands[0], chain.operands[1]);
  const std::span amounts = std::span(chain.operands).subspan(1);
  const bool is_shift = chain.precedence() == Precedence::shift;
  const auto fits = [&](const Expr& amount) {
    const Integer* value = amount.constant();
    if (value == nullptr) return false;
    return is_shift ? *value < limits::number_bits : bitwise_and(*value, *value + 1).is_zero();
  };
  if ((!is_shift && chain.precedence() != Precedence::bit_and) ||
      !std::ranges::all_of(amounts, fits))
    return;
  for (Expr& amount : amounts)
    amount.node = Number{is_shift ? power(2, *amount.constant()) : *amount.constant() + 1};
  for (Operator& op : chain.operators)
    op = op == Operator::shift_left    ? Operator::multiply
         : op == Operator::shift_right ? Operator::divide
                                       : Operator::remainder;
}

// `x < 0` for a natural register.
bool tests_natural_for_sign(const Chain& chain) {
  const Expr& tested = chain.operands.front();
  const Integer* bound = chain.operands.back().constant();
  return chain.operators == std::vector{Operator::less} && !tested.is_signed &&
         std::holds_alternative<Variable>(tested.node) && bound != nullptr && bound->is_zero();
}

}  // namespace

bool ExpressionChecker::settle(Expr& expr, bool is_signed) {
  if (auto* chain = std::get_if<Chain>(&expr.node))
    return settle_chain(expr, *chain, is_signed) && fold(expr, *chain);
  auto* choice = std::get_if<Conditional>(&expr.node);
  if (choice == nullptr) return true;
  expr.is_signed = expr.is_signed || is_signed;
  bool is_valid = true;
  for (Expr& part : choice->parts)
    is_valid = settle(part, expr.is_signed && &part != &choice->condition()) && is_valid;
  if (is_valid && std::ranges::all_of(choice->parts, is_constant))
    expr.node =
        Number{Integer(*choice->arm(!choice->condition().constant()->is_zero()).constant())};
  return is_valid;
}

bool ExpressionChecker::settle_chain(Expr& expr, Chain& chain, bool is_signed) {
  const Precedence precedence = chain.precedence();
  if (precedence >= Precedence::sum) expr.is_signed = expr.is_signed || is_signed;
  const bool are_operands_signed = precedence == Precedence::comparison
                                       ? std::ranges::any_of(chain.operands, &Expr::is_signed)
                                       : expr.is_signed;
  chain.traps =
      traps_ && !expr.is_signed && std::ranges::count(chain.operators, Operator::subtract) > 0;
  bool is_valid = true;
  for (std::size_t i = 0; i < chain.operands.size(); ++i) {
    Expr& operand = chain.operands[i];
    is_valid =
        settle(operand, are_operands_signed && (i == 0 || precedence != Precedence::power)) &&
        is_valid;
    if (needs_natural(chain, i)) warn_if_negative(operand, scope_);
    if (i > 0 && divides(chain.operators[i - 1]) && is_constant(operand) &&
        operand.constant()->is_zero()) {
      error(operand.span, "division by zero");
      is_valid = false;
    }
  }
  return is_valid;
}

bool ExpressionChecker::fold(Expr& expr, Chain& chain) {
  warn_of_power(chain, expr.span, scope_);
  // A standard routine asks so whether it has to deal with negative numbers at all.
  if (scope_.is_standard() && tests_natural_for_sign(chain)) {
    expr.node = Number{0};
    return true;
  }
  if (!std::ranges::all_of(chain.operands, is_constant)) {
    warn_of_foregone_test(chain, expr.span, scope_);
    spell_as_arithmetic(chain);
    return true;
  }
  try {
    expr.node = Number{
        evaluate_chain(expr, chain.traps, [](const Expr& operand) { return *operand.constant(); })};
  } catch (const NumberTooLarge& failure) {
    error(expr.span, failure.what());
    return false;
  } catch (const RunFailure&) {
    // It stays as it is, and fails the run that gets there.
    return true;
  }
  return true;
}

}  // namespace fractran
