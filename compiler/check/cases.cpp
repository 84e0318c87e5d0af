#include "compiler/check/cases.hpp"

#include <cmath>
#include <random>

#include "compiler/check/interval.hpp"
#include "compiler/check/sample.hpp"
#include "compiler/sema/evaluator.hpp"
#include "runtime/run.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

constexpr std::size_t evaluation_budget = 100'000'000;

struct TooMany {};

// A sample has about this many small cases, and then some drawn ones.
constexpr double small_cases = 400;
constexpr int widest_sample = 40;
constexpr int drawn_cases = 40;

// How many values of each open range are in a sample.
int sample_width(const ast::Expectation& expectation) {
  const auto open = std::ranges::count_if(expectation.ranges, &ast::Expectation::Range::is_open);
  const double even_share = std::pow(small_cases + 1, 1 / static_cast<double>(open + (open == 0)));
  return std::min(static_cast<int>(even_share), widest_sample);
}

// `values` has those of the ranges before it.
Interval interval_of(const CheckedProgram& source, const ast::Expectation::Range& range,
                     const Values& values) {
  if (range.is_all_integers) return {};
  const Integer first = value_in_case(source, range.first, values, values);
  Interval interval{first};
  if (range.last) {
    interval.last =
        value_in_case(source, *range.last, values, values) - (range.excludes_last ? 1 : 0);
  } else if (!range.is_open) {
    interval.last = first;
  }
  if (interval.goes_below_zero() && !may_be_negative(source, range)) {
    throw Error(range.first.span,
                fmt::format("'{}' is a natural number, but here its range begins at {}",
                            excerpt(range.name), abridged(first)),
                "declare it ': int', or keep its range from going below 0");
  }
  return interval;
}

// The values of one range that are counted through: all of them, or a sample if it is open.
class Sweep {
 public:
  Sweep(Interval interval, int open_width)
      : interval_(std::move(interval)), count_(interval_.size().value_or(open_width)) {}

  const Integer& count() const { return count_; }
  bool advance() { return (position_ += 1) < count_; }
  // The sample of `-1000..` lies round 0, but one place in it goes to the end that was written.
  Integer value() const {
    const bool is_spare = !interval_.last && position_ + 1 == count_ && count_ > 3;
    if (is_spare && interval_.first && *interval_.first * -2 > count_) return *interval_.first;
    return interval_.at(position_);
  }

 private:
  Interval interval_;
  Integer count_;
  Integer position_;
};

// A value that is about `offset` from the beginning or from 0, if the interval reaches that far.
Integer drawn_from(const Interval& interval, const Integer& offset, std::mt19937& generator) {
  if (const std::optional<Integer> size = interval.size())
    return interval.first.value() + offset % *size;
  if (!interval.first) return generator() % 2 == 0 ? offset : -offset;
  const bool is_from_zero = interval.first->is_negative() && generator() % 2 == 0;
  return is_from_zero ? offset : *interval.first + offset;
}

bool passes_filter(const CheckedProgram& source, const ast::Expectation& expectation,
                   const Values& values) {
  return !expectation.filter ||
         !value_in_case(source, *expectation.filter, values, values).is_zero();
}

// Counts through the ranges like an odometer. A range may depend on those before it.
void count_through(const CheckedProgram& source, const ast::Expectation& expectation,
                   Values& values, bool skips_last,
                   const std::function<void(const Integer& width)>& visit) {
  const auto& ranges = expectation.ranges;
  const int open_width = sample_width(expectation);
  std::vector<Sweep> sweeps;
  while (true) {
    DeadlineScope::check();
    const std::size_t depth = sweeps.size();
    if (depth == ranges.size()) {
      visit(1);
    } else {
      Sweep sweep(interval_of(source, ranges[depth], values), open_width);
      if (sweep.count().is_zero() || (skips_last && depth + 1 == ranges.size())) {
        if (skips_last) visit(std::max<Integer>(1, sweep.count()));
      } else {
        values[ranges[depth].slot] = sweep.value();
        sweeps.push_back(std::move(sweep));
        continue;
      }
    }
    for (; !sweeps.empty(); sweeps.pop_back()) {
      const bool has_more = sweeps.back().advance();
      values[ranges[sweeps.size() - 1].slot] = has_more ? sweeps.back().value() : 0;
      if (has_more) break;
    }
    if (sweeps.empty()) return;
  }
}

}  // namespace

Integer size_of_case(const Values& values) {
  Integer size;
  for (const Integer& value : values) size += distance_from_zero(value);
  return size;
}

bool may_be_negative(const CheckedProgram& source, const ast::Expectation::Range& range) {
  return source.main().variables[range.place.variable.id].type.is_signed();
}

Values blank_case(const CheckedProgram& source, const ast::Expectation& expectation) {
  std::size_t slots = source.interface_slots();
  for (const auto& range : expectation.ranges) slots = std::max(slots, range.slot + 1);
  return Values(slots);
}

bool has_more_cases_than(std::size_t most, const CheckedProgram& source,
                         const ast::Expectation& expectation) try {
  Values values = blank_case(source, expectation);
  Integer count;
  count_through(source, expectation, values, true, [&](const Integer& width) {
    if ((count += width) > most) throw TooMany();
  });
  return false;
} catch (const TooMany&) {
  return true;
}

void for_each_case(const CheckedProgram& source, const ast::Expectation& expectation,
                   const std::function<void(const Values&)>& visit) {
  if (has_more_cases_than(limits::check_cases, source, expectation)) {
    throw Error(
        expectation.span,
        fmt::format("this has more cases than the limit of {}", grouped(limits::check_cases)),
        "narrow its ranges, or leave them open, as in 0..");
  }
  Values values = blank_case(source, expectation);
  count_through(source, expectation, values, false, [&](const Integer& /*width*/) {
    if (passes_filter(source, expectation, values)) visit(values);
  });
}

std::vector<Values> first_cases(const CheckedProgram& source, const ast::Expectation& expectation,
                                std::size_t count) {
  const auto& ranges = expectation.ranges;
  std::vector<std::size_t> ceilings;
  for (const auto& range : ranges) ceilings.push_back(range.is_open || range.last ? SIZE_MAX : 0);
  std::vector<Values> cases;
  for (const Values& offsets : by_rising_sum(ceilings, count)) {
    Values values = blank_case(source, expectation);
    auto offset = offsets.begin();
    const auto is_in_range = [&](const ast::Expectation::Range& range) {
      const Interval interval = interval_of(source, range, values);
      const Integer& position = *offset++;
      if (const std::optional<Integer> size = interval.size(); size && position >= *size)
        return false;
      values[range.slot] = interval.at(position);
      return true;
    };
    if (std::ranges::all_of(ranges, is_in_range) && passes_filter(source, expectation, values))
      cases.push_back(std::move(values));
  }
  return cases;
}

std::vector<Values> large_cases(const CheckedProgram& source, const ast::Expectation& expectation) {
  const std::array<Integer, 5> sizes{0, 100, 100'000, power(2, 64), power(10, 30)};
  std::mt19937 generator;
  std::vector<Values> cases;
  for (int draw = 0; draw < drawn_cases && expectation.has_open_range(); ++draw) {
    // The later draws have the larger values to choose from.
    const std::size_t choices =
        2 + static_cast<std::size_t>(draw) * (sizes.size() - 1) / drawn_cases;
    Values values = blank_case(source, expectation);
    const auto draw_value = [&](const ast::Expectation::Range& range) {
      const Interval interval = interval_of(source, range, values);
      const Integer& size = sizes[generator() % choices];
      const Integer offset = size + generator() % 50;
      if (!interval.is_empty()) values[range.slot] = drawn_from(interval, offset, generator);
      return !interval.is_empty();
    };
    try {
      if (std::ranges::all_of(expectation.ranges, draw_value) &&
          passes_filter(source, expectation, values))
        cases.push_back(std::move(values));
    } catch (const OutOfReach&) {
      break;
    }
  }
  return cases;
}

namespace {

// Calls `work` with an evaluator, which it is to use on `expr`.
template <class Work>
auto within_reach(const ast::Expr& expr, const Work& work) try {
  StringConsole console;
  return work(Evaluator(console, evaluation_budget));
} catch (const EvaluationTooLong&) {
  throw OutOfReach(expr.span, "this takes too long, or recurses too deeply, to evaluate directly");
} catch (const NumberTooLarge& error) {
  throw OutOfReach(expr.span, error.what());
}

}  // namespace

Integer value_in_case(const CheckedProgram& source, const ast::Expr& expr, const Values& values,
                      const Values& first_values) {
  if (const Integer* value = expr.constant()) return *value;
  return within_reach(expr, [&](Evaluator evaluator) {
    return evaluator.evaluate(source, expr, values, first_values);
  });
}

std::string text_in_case(const CheckedProgram& source, const std::vector<ast::PrintItem>& items,
                         const Values& values, const Values& first_values) {
  std::string text;
  for (const ast::PrintItem& item : items) {
    const auto* expr = std::get_if<ast::Expr>(&item);
    const auto evaluate = [&](Evaluator evaluator) {
      return evaluator.text_of(source, *expr, values, first_values);
    };
    text += expr != nullptr ? within_reach(*expr, evaluate) : std::get<std::string>(item);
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
