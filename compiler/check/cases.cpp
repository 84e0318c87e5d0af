#include "compiler/check/cases.hpp"

#include "compiler/sema/evaluator.hpp"
#include "runtime/run.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

constexpr std::size_t evaluation_budget = 100'000'000;

// Counts through the ranges like an odometer. A range may depend on those before it.
void count_through(const CheckedProgram& source, const ast::Expectation& expectation,
                   Values& values, bool skips_last,
                   const std::function<void(const Integer& width)>& visit) {
  const auto& ranges = expectation.ranges;
  std::vector<Integer> ends;
  while (true) {
    const std::size_t depth = ends.size();
    if (depth == ranges.size()) {
      visit(1);
    } else {
      const ast::Expectation::Range& range = ranges[depth];
      const Integer begin = value_in_case(source, range.first, values, values);
      const Integer end = range.last ? value_in_case(source, *range.last, values, values) -
                                           (range.excludes_last ? 1 : 0)
                                     : begin;
      if (begin > end || (skips_last && depth + 1 == ranges.size())) {
        if (skips_last) visit(std::max<Integer>(1, end - begin + 1));
      } else {
        values[range.slot] = begin;
        ends.push_back(end);
        continue;
      }
    }
    for (; !ends.empty(); ends.pop_back()) {
      Integer& value = values[ranges[ends.size() - 1].slot];
      if ((value += 1) <= ends.back()) break;
      value = 0;
    }
    if (ends.empty()) return;
  }
}

}  // namespace

void for_each_case(const CheckedProgram& source, const ast::Expectation& expectation,
                   const std::function<void(const Values&)>& visit) {
  std::size_t slots = source.interface_slots();
  for (const auto& range : expectation.ranges) slots = std::max(slots, range.slot + 1);
  Values values(slots);
  Integer count;
  count_through(source, expectation, values, true, [&](const Integer& width) {
    if ((count += width) <= limits::check_cases) return;
    throw Error(
        expectation.span,
        fmt::format("this has more cases than the limit of {}", grouped(limits::check_cases)),
        "narrow its ranges");
  });
  count_through(source, expectation, values, false, [&](const Integer& /*width*/) {
    if (!expectation.filter ||
        !value_in_case(source, *expectation.filter, values, values).is_zero())
      visit(values);
  });
}

Integer value_in_case(const CheckedProgram& source, const ast::Expr& expr, const Values& values,
                      const Values& first_values) {
  if (const Integer* value = expr.constant()) return *value;
  StringConsole console;
  try {
    return Evaluator(console, evaluation_budget).evaluate(source, expr, values, first_values);
  } catch (const EvaluationTooLong&) {
    throw RunFailure(expr.span,
                     "this takes too long, or recurses too deeply, to evaluate directly");
  } catch (const NumberTooLarge& error) {
    throw RunFailure(expr.span, error.what());
  }
}

std::string text_in_case(const CheckedProgram& source, const std::vector<ast::PrintItem>& items,
                         const Values& values, const Values& first_values) {
  std::string text;
  for (const ast::PrintItem& item : items) {
    const auto* expr = std::get_if<ast::Expr>(&item);
    text += expr != nullptr ? value_in_case(source, *expr, values, first_values).to_string()
                            : std::get<std::string>(item);
  }
  return text;
}

std::string describe_case(const ast::Expectation& expectation, const Values& values) {
  std::string text;
  for (const auto& range : expectation.ranges) {
    text +=
        fmt::format("{}{}={}", text.empty() ? "" : " ", range.name, abridged(values[range.slot]));
  }
  return text;
}

}  // namespace fractran
