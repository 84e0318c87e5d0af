#include "prover/guess/measures.hpp"

#include <set>

#include "prover/guess/relations.hpp"

namespace fractran::prover {
namespace {

// A way with a few of its cases, on which most amounts are soon seen to rise.
struct SampledWay {
  const Transition* way;
  std::vector<Row> before = {};
  std::vector<Row> after = {};
};

SampledWay sampled(const Transition& way, Reasoner& reasoner) {
  constexpr std::size_t cases = 6;
  constexpr unsigned ceiling = 20;
  SymbolicValues both = way.before;
  both.insert(both.end(), way.after.begin(), way.after.end());
  SampledWay found{&way};
  for (const Row& row : reasoner.some_values(way.facts, both, cases, ceiling)) {
    found.before.emplace_back(row.begin(), row.begin() + std::ssize(way.before));
    found.after.emplace_back(row.begin() + std::ssize(way.before), row.end());
  }
  return found;
}

// The simplest first.
std::vector<Polynomial> likely_amounts(const std::vector<SampledWay>& ways) {
  constexpr std::size_t most_for_three = 12;
  std::set<Variable> varying;
  // What counts up may do so to a constant, which a test then holds.
  Integer ceiling;
  for (const SampledWay& sample : ways) {
    const Transition& way = *sample.way;
    for (Variable i = 0; i < way.before.size(); ++i) {
      if (!way.before[i].is_constant() || way.before[i] != way.after[i]) varying.insert(i);
    }
    for (const RationalPolynomial& fact : way.facts.stated())
      ceiling = std::max(ceiling, magnitude(fact.constant()));
  }
  std::vector<Polynomial> singles;
  for (const Variable variable : varying) singles.push_back(Polynomial::variable(variable));
  std::vector<Polynomial> amounts = singles;
  std::vector<Polynomial> triples;
  for (const Polynomial& x : singles) {
    for (const Polynomial& y : singles) {
      if (x != y) amounts.push_back(x - y);
      if (x < y) amounts.push_back(x + y);
      for (const Polynomial& z : singles) {
        if (singles.size() > most_for_three || y < x) break;
        triples.insert(triples.end(), {x + y + z, x + y - z, z - x - y});
      }
    }
  }
  amounts.insert(amounts.end(), triples.begin(), triples.end());
  for (const Polynomial& x : singles) amounts.push_back(-x);
  for (std::size_t i = 0, count = amounts.size(); i < count; ++i) {
    if (!amounts[i].is_plainly_natural()) amounts.push_back(amounts[i] + ceiling + 1);
  }
  return amounts;
}

bool may_serve(const Polynomial& amount, const std::vector<SampledWay>& ways) {
  bool falls_on_one = false;
  for (const SampledWay& way : ways) {
    const Column before = column_of(amount, way.before);
    const Column after = column_of(amount, way.after);
    if (!std::ranges::equal(before, after, std::greater_equal())) return false;
    falls_on_one = falls_on_one || (std::ranges::equal(before, after, std::greater()) &&
                                    std::ranges::none_of(before, &Integer::is_negative));
  }
  return falls_on_one;
}

// If the amounts rise on no way, drops those on which they fall. Returns whether there were any.
bool drop_where_falling(const Amounts& amounts, std::vector<SampledWay>& ways, Reasoner& reasoner) {
  std::vector<SampledWay> left;
  for (const SampledWay& way : ways) {
    const Trend trend = trend_of(amounts, *way.way, reasoner);
    if (trend == Trend::may_rise) return false;
    if (trend == Trend::never_rises) left.push_back(way);
  }
  const std::size_t count = ways.size();
  ways = std::move(left);
  return ways.size() < count;
}

// How many nodes each one leads to. That falls on every way that is on no cycle.
Amounts nodes_ahead(const std::vector<SampledWay>& ways, std::size_t nodes) {
  Amounts counts;
  for (std::size_t node = 0; node < nodes; ++node) {
    std::set<std::size_t> ahead{node};
    for (std::size_t known = 0; std::exchange(known, ahead.size()) < ahead.size();) {
      for (const SampledWay& sample : ways) {
        if (ahead.contains(sample.way->from)) ahead.insert(sample.way->to);
      }
    }
    counts.emplace_back(Integer(ahead.size() - 1));
  }
  return counts;
}

}  // namespace

MeasureGuess guess_measure(const std::vector<Transition>& ways, std::size_t nodes,
                           Reasoner& reasoner) {
  std::vector<SampledWay> left;
  for (const Transition& way : ways) left.push_back(sampled(way, reasoner));
  Measure measure;
  const auto adopt = [&](const Amounts& amounts) {
    if (!drop_where_falling(amounts, left, reasoner)) return false;
    measure.push_back(amounts);
    return true;
  };
  const auto serves = [&](const Polynomial& amount) {
    reasoner.check_deadline();
    return may_serve(amount, left) && adopt(Amounts(nodes, amount));
  };
  while (!left.empty()) {
    if (!adopt(nodes_ahead(left, nodes)) && std::ranges::none_of(likely_amounts(left), serves))
      return {std::nullopt, left.front().way->from};
  }
  return {std::move(measure)};
}

}  // namespace fractran::prover
