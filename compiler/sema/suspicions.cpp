#include "compiler/sema/suspicions.hpp"

namespace fractran {
namespace {

// A named constant that happens to be 0 may be another number tomorrow.
bool is_literal_zero(const ast::Expr& expr) {
  return expr.constant() != nullptr && expr.span.text() == "0";
}

bool is_plainly_a_bit(const ast::Expr& expr, Scope& scope) {
  if (const ast::Variable* variable = variable_in(expr))
    return scope.info(*variable).is_bit || scope.info(*variable).type.domain == ast::Domain::bit;
  return is_truth_value(expr);
}

// No run can raise anything but 0 or 1 to a power that has more bits than this.
constexpr std::size_t most_exponent_bits = 24;

bool looks_like_mask(const ast::Expr& expr) {
  const std::string start = lower_case(expr.span.text().substr(0, 2));
  return expr.constant() != nullptr &&
         (start == "0x" || start == "0b" || expr.constant()->bit_length() > most_exponent_bits);
}

}  // namespace

void warn_of_foregone_test(const ast::Chain& chain, const Span& span, Scope& scope) {
  using enum ast::Operator;
  const ast::Operator op = chain.operators.front();
  const ast::Expr& left = chain.operands[0];
  const ast::Expr& right = chain.operands[1];
  if (chain.precedence() != ast::Precedence::comparison) return;
  if (left.is_signed || right.is_signed) return scope.reporter().excuse(span);
  const char* why = "a natural number is never below 0, and '-' stops there; an 'int' goes on";
  if ((op == greater_equal && is_literal_zero(right)) ||
      (op == less_equal && is_literal_zero(left)))
    scope.warn(span, "this test is always true", why);
  if ((op == less && is_literal_zero(right)) || (op == greater && is_literal_zero(left)))
    scope.warn(span, "this test is always false", why);
}

void warn_of_power(const ast::Chain& chain, const Span& span, Scope& scope) {
  if (chain.precedence() != ast::Precedence::power) return;
  if (is_plainly_a_bit(chain.operands[0], scope) && is_plainly_a_bit(chain.operands[1], scope))
    scope.warn(span, "'^' raises one bit to the power of the other",
               "for exclusive or, write '!=', or xor(a, b) from 'use logic'");
  if (std::any_of(chain.operands.begin() + 1, chain.operands.end(), looks_like_mask))
    scope.warn(span, "'^' is a power; exclusive or is bit_xor(a, b), from 'use bits'");
}

void warn_if_negated(const ast::Place& target, const ast::Expr& value, Scope& scope) {
  // Another instance may have a parameter that is signed, and get here only if it is negative.
  if (scope.is_parameter(target.variable)) return;
  const auto* chain = std::get_if<ast::Chain>(&value.node);
  const auto names_target = [&](const ast::Expr& part) {
    const ast::Variable* variable = variable_in(part);
    return variable != nullptr && !part.is_signed &&
           variable->name.text() == target.variable.name.text();
  };
  const auto is_negative = [](const ast::Expr& part) {
    return part.constant() != nullptr && part.constant()->is_negative();
  };
  if (chain == nullptr || chain->operands.size() != 2 ||
      std::ranges::none_of(chain->operands, names_target))
    return;
  const ast::Expr& first = chain->operands.front();
  const bool has_minus =
      first.is_signed && first.constant() != nullptr && first.constant()->is_zero();
  if (chain->operators.front() == ast::Operator::multiply
          ? std::ranges::any_of(chain->operands, is_negative)
          : has_minus)
    scope.warn(value.span,
               in_quotes(target.variable.name) + " is natural, so changing its sign fails the run",
               "declare it ': int'");
}

void warn_if_negative(const ast::Expr& expr, Scope& scope) {
  if (expr.constant() != nullptr && expr.constant()->is_negative())
    scope.warn(expr.span, "this is negative, so it fails the run",
               "only what is declared ': int' can hold a negative number");
}

void warn_of_loop_over_strings(const ast::Expr& array, const ast::Type& type, Scope& scope) {
  if (!type.is_text || type.rank() < 2) return;
  scope.warn(array.span, "this goes through the characters, not the strings",
             "for the strings, count i through 0..<len(T), and use T[i]");
}

void warn_of_empty_range(const ast::For& loop, Scope& scope) {
  const Integer* first = loop.first.constant();
  const Integer* last = loop.last.constant();
  if (first == nullptr || last == nullptr) return;
  const bool is_backwards = loop.goes_down ? *first < *last : *first > *last;
  if (!is_backwards && !(loop.excludes_last && *first == *last)) return;
  scope.warn(loop.first.span.through(loop.last.span), "this range is empty, so the loop never runs",
             is_backwards && !loop.goes_down ? "to count down, add 'step -1'" : "");
}

}  // namespace fractran
