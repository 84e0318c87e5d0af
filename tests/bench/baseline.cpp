#include "tests/bench/baseline.hpp"

#include <benchmark/benchmark.h>

#include "runtime/engine/rules.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

struct Amount {
  std::size_t reg;
  std::int64_t value;
};

struct PlainRule {
  std::vector<Amount> needs;
  std::vector<Amount> change;
};

std::vector<Amount> in_words(const Terms& terms) {
  std::vector<Amount> amounts;
  for (const Term& term : terms) amounts.push_back({term.reg, term.amount.word()});
  return amounts;
}

bool applies(const PlainRule& rule, const std::vector<std::int64_t>& exponents) {
  for (const Amount& need : rule.needs) {
    if (exponents[need.reg] < need.value) return false;
  }
  return true;
}

void step(const std::vector<PlainRule>& rules, std::vector<std::int64_t>& exponents,
          std::int64_t steps) {
  for (; steps > 0; --steps) {
    for (const PlainRule& rule : rules) {
      if (!applies(rule, exponents)) continue;
      for (const Amount& change : rule.change) exponents[change.reg] += change.value;
      break;
    }
  }
}

}  // namespace

double baseline_steps_per_second() {
  constexpr std::int64_t steps = 300'000'000;
  const Program program = list_file("examples/classic/primegame.frac");
  const Basis basis = make_basis(program, {}, {});
  std::vector<PlainRule> rules;
  for (const Item& item : program.main().items) {
    const Rule rule = make_rule(basis, item, false);
    rules.push_back({in_words(rule.needs), in_words(rule.change)});
  }
  std::vector<std::int64_t> exponents(basis.size());
  exponents.front() = 1;
  const auto began = std::chrono::steady_clock::now();
  step(rules, exponents, steps);
  benchmark::DoNotOptimize(exponents.data());
  return steps / Seconds(std::chrono::steady_clock::now() - began).count();
}

}  // namespace fractran::testing
