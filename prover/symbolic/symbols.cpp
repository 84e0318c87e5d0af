#include "prover/symbolic/symbols.hpp"

#include <algorithm>

#include "runtime/number/polynomial.hpp"

namespace fractran::prover {
namespace {

// Loops are entered after a few passes, so two counts of one loop differ by no more than this.
constexpr int farthest_offset = 4;

// Where it is a polynomial whatever the facts.
std::optional<Amount> exact_first_negative(const Amount& margin) {
  const Amount drop = drop_of(margin);
  const Amount first = margin.at_pass(0);
  if (drop == 1) return first + 1;
  if (drop.is_constant()) {
    const std::optional<Formula> whole =
        first.numerator().divided_by(first.denominator() * drop.constant());
    if (whole) return Amount(*whole) + 1;
  }
  if (variables_of(margin.numerator()) != std::vector{pass_index}) return std::nullopt;
  Polynomial values;
  for (int pass = 0; pass <= static_cast<int>(margin.degree_in(pass_index)); ++pass)
    values.push_back(margin.at_pass(pass).constant());
  interpolate(values);
  return fractran::first_negative(coefficients(values));
}

}  // namespace

Variable Symbols::add_input(std::string name) {
  definitions_.push_back({std::move(name)});
  return static_cast<Variable>(definitions_.size() - 1);
}

Amount Symbols::count_for(const Amount& margin) {
  auto known = std::ranges::find(definitions_, std::optional(margin), &Definition::margin);
  if (known == definitions_.end()) known = definitions_.insert(known, {"k", margin});
  return Amount::symbol(static_cast<Variable>(known - definitions_.begin()));
}

std::optional<Amount> Symbols::known_first_negative(const Facts& facts, const Amount& margin,
                                                    std::span<const Amount> hints) const {
  if (std::optional<Amount> exact = exact_first_negative(margin)) return exact;
  std::vector<Amount> bases{0};
  bases.insert(bases.end(), hints.begin(), hints.end());
  Formula mentioned;
  for (const Amount& fact : facts.stated()) {
    for (const Variable variable : variables_of(fact.numerator()))
      mentioned += Formula::variable(variable);
  }
  for (const Variable variable : variables_of(mentioned)) bases.push_back(Amount::symbol(variable));
  for (const Amount& base : bases) {
    for (int offset = -farthest_offset; offset <= farthest_offset; ++offset) {
      // The margin falls from pass 0 on, so a change of sign from there on is the first.
      const Amount count = base + offset;
      if (facts.plainly_imply(count) && facts.plainly_imply(negated(margin.at_pass(count))) &&
          (count == 0 || facts.plainly_imply(margin.at_pass(count - 1))))
        return count;
    }
  }
  return std::nullopt;
}

Amount Symbols::first_negative(Facts& facts, const Amount& margin, std::span<const Amount> hints) {
  if (std::optional<Amount> known = known_first_negative(facts, margin, hints)) return *known;
  // The symbol also counts the passes that would have come before, if that makes its margin
  // simpler. So a / b is one symbol, after however many passes the loop was noticed.
  const auto earlier = [&](int passes) {
    return margin.at_pass(Amount::symbol(pass_index) - passes);
  };
  const auto length = [&](int passes) {
    return earlier(passes + 1).at_pass(0).numerator().terms().size();
  };
  int best = 0;
  for (int passes = 1; passes <= 2 * farthest_offset; ++passes) {
    if (!facts.plainly_imply(drop_of(earlier(passes)) - 1)) break;
    if (length(passes) < length(best)) best = passes;
  }
  Amount count = count_for(earlier(best)) - best;
  facts.add(count - 1);
  facts.add(margin.at_pass(count - 1));
  facts.add(negated(margin.at_pass(count)));
  return count;
}

Amount Symbols::quotient(Facts& facts, const Amount& dividend, const Amount& divisor,
                         std::span<const Amount> hints) {
  const Amount margin = quotient_margin(dividend, divisor);
  if (std::optional<Amount> known = known_first_negative(facts, margin, hints)) return *known;
  Amount count = count_for(margin);
  facts.add(margin.at_pass(count - 1));
  facts.add(negated(margin.at_pass(count)));
  return count;
}

}  // namespace fractran::prover
