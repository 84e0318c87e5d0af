#include "prover/claims/explanation.hpp"

#include <boost/range/adaptor/reversed.hpp>
#include <fmt/ranges.h>

#include "runtime/views/writer.hpp"

namespace fractran::prover {
namespace {

using Names = std::vector<std::string>;

// Its coefficients are positive.
std::string sum_text(const Polynomial& sum, const Names& names) {
  std::vector<std::string> terms;
  for (const auto& [monomial, coefficient] : sum.terms()) {
    std::vector<std::string> factors;
    if (coefficient != 1 || monomial.empty()) factors.push_back(coefficient.to_string());
    for (auto factor = monomial.begin(); factor != monomial.end();) {
      const std::ptrdiff_t times = std::count(factor, monomial.end(), *factor);
      const std::string& name = names[*factor];
      factors.push_back(times == 1 ? name : fmt::format("{} ^ {}", name, times));
      factor += times;
    }
    terms.push_back(fmt::format("{}", fmt::join(factors, " * ")));
  }
  if (terms.empty()) return "0";
  // The constant is the first of the terms, and reads better as the last.
  if (!sum.constant().is_zero()) std::rotate(terms.begin(), terms.begin() + 1, terms.end());
  return fmt::format("{}", fmt::join(terms, " + "));
}

// What is added, and what is subtracted.
std::pair<Polynomial, Polynomial> halves_of(const Polynomial& amount) {
  Polynomial added;
  for (const auto& [monomial, coefficient] : amount.terms()) {
    if (coefficient.is_positive()) added.add(monomial, coefficient);
  }
  return {added, added - amount};
}

std::string in_parentheses_if_needed(const std::string& text) {
  return text.find(' ') == std::string::npos ? text : '(' + text + ')';
}

std::string amount_text(const Polynomial& amount, const Names& names) {
  const auto [added, subtracted] = halves_of(amount);
  std::string text = sum_text(added, names);
  for (const auto& [monomial, coefficient] : boost::adaptors::reverse(subtracted.terms())) {
    Polynomial term;
    term.add(monomial, coefficient);
    text += " - " + sum_text(term, names);
  }
  return text;
}

std::string assertion_text(const Assertion& assertion, const Names& names) {
  const auto [added, subtracted] = halves_of(assertion.amount);
  const std::string left = sum_text(added, names);
  const std::string right = sum_text(subtracted, names);
  if (assertion.kind == Assertion::Kind::is_zero) return fmt::format("{} == {}", left, right);
  if (assertion.kind == Assertion::Kind::is_multiple) {
    const std::string rest =
        subtracted.is_constant()
            ? right
            : fmt::format("{} % {}", in_parentheses_if_needed(right), assertion.modulus);
    return fmt::format("{} % {} == {}", in_parentheses_if_needed(left), assertion.modulus, rest);
  }
  if (subtracted.constant() == 1)
    return fmt::format("{} > {}", left, sum_text(subtracted - 1, names));
  return fmt::format("{} >= {}", left, right);
}

std::string term_text(const OpaqueTerm& term, const Names& names) {
  Names arguments;
  for (const Polynomial& argument : term.arguments)
    arguments.push_back(amount_text(argument, names));
  if (term.fn != nullptr)
    return fmt::format("{}({})", term.fn->name.text(), fmt::join(arguments, ", "));
  return fmt::format("{} {} {}", in_parentheses_if_needed(arguments[0]),
                     term.is_remainder ? '%' : '^', in_parentheses_if_needed(arguments[1]));
}

Names names_at(const Node& node, const Task& task, const Names& input_names) {
  Names names;
  for (std::size_t side = 0; side < node.size(); ++side) {
    const std::size_t first = names.size();
    if (const auto* list = std::get_if<const Anatomy*>(&task.sides[side])) {
      const char* owner = node.size() == 1 ? "" : side == 0 ? "list." : "other.";
      for (RegisterId reg = 0; reg < (*list)->basis().size(); ++reg)
        names.push_back(owner + (*list)->name(reg));
    } else {
      for (const auto& slot : std::get<const Flowchart*>(task.sides[side])->slots)
        names.push_back(slot.name);
    }
    for (const std::size_t slot : node[side].negative_slots)
      names[first + slot] = fmt::format("(-{})", names[first + slot]);
  }
  names.insert(names.end(), input_names.begin(), input_names.end());
  return names;
}

std::string position_text(const Position& position, const Runnable& side) {
  if (const auto* chart = std::get_if<const Flowchart*>(&side))
    return line_name((*chart)->actions[position.site].span);
  const Anatomy& list = *std::get<const Anatomy*>(side);
  const Item& item = *list.items()[position.site];
  const std::string line = list.source_line(item);
  return fmt::format("fraction {}, {}{}", position.site + 1, excerpt(item_text(item)),
                     line.empty() ? "" : fmt::format(" (line {})", line));
}

// Most registers are 0, and saying so of each would bury the rest.
std::string invariant_text(const Invariant& invariant, const Names& names) {
  Names parts;
  bool has_zeros = false;
  for (const Assertion& assertion : invariant.assertions) {
    const auto& terms = assertion.amount.terms();
    if (assertion.kind == Assertion::Kind::is_zero && terms.size() == 1 &&
        terms.begin()->first.size() == 1) {
      has_zeros = true;
    } else {
      parts.push_back(assertion_text(assertion, names));
    }
  }
  if (has_zeros) parts.emplace_back("unused registers are 0");
  return parts.empty() ? "none is needed" : fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

std::string explanation_of(const Argument& argument, const Task& task, const Names& input_names) {
  std::string text;
  std::size_t number = 0;
  for (const auto& [node, invariant] : argument.invariants) {
    Names names = names_at(node, task, input_names);
    for (const OpaqueTerm& term : invariant.terms) names.push_back(term_text(term, names));
    Names places;
    for (std::size_t side = 0; side < node.size(); ++side)
      places.push_back(position_text(node[side], task.sides[side]));
    text += fmt::format("  before {}\n    invariant: {}\n", fmt::join(places, " and "),
                        invariant_text(invariant, names));
    Names amounts;
    for (const Amounts& part : argument.measure)
      amounts.push_back(amount_text(part[number], names));
    if (!amounts.empty()) text += fmt::format("    measure: {}\n", fmt::join(amounts, ", then "));
    ++number;
  }
  return text;
}

}  // namespace fractran::prover
