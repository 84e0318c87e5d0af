#include "prover/shrink/closed_forms.hpp"

#include "prover/guess/search.hpp"
#include "prover/induction/assertions.hpp"
#include "runtime/assert.hpp"

namespace fractran::prover {
namespace {

Factored product_of(const std::vector<Integer>& primes) {
  Factored product;
  for (const Integer& prime : primes) product.multiply(prime, 1);
  return product;
}

// Register i has the i-th prime, so the explorer numbers the registers as the list does.
class ExploredList {
 public:
  ExploredList(const VectorList& list, Reasoner& reasoner, Symbols& symbols)
      : list_(list),
        primes_(with_new_primes({}, list.width())),
        program_(program_of(list, primes_)),
        anatomy_(program_, product_of(primes_)),
        explorer_(anatomy_, reasoner, symbols, {.patience = Patience::modest}) {
    FRACTRAN_ASSERT(anatomy_.register_of(primes_.back()) == list.width() - 1,
                    "each prime is a register");
  }

  const Anatomy& anatomy() const { return anatomy_; }

  SymbolicValues first_state(SymbolicValues input) const {
    input.resize(anatomy_.basis().size());
    for (std::size_t reg = 0; reg < list_.width(); ++reg) input[reg] += Integer(list_.start[reg]);
    return input;
  }

  // A state has just the list's registers. Throws LoopInTheWay and GiveUp.
  std::vector<Ending> endings(const SymbolicValues& input, const Facts& facts) {
    Exploration exploration = explorer_.explore_from(first_state(input), facts, std::nullopt);
    if (exploration.loop) throw LoopInTheWay(*exploration.loop);
    if (exploration.obstacle) throw GiveUp(*exploration.obstacle);
    for (Ending& ending : exploration.endings) ending.state.resize(list_.width());
    return std::move(exploration.endings);
  }

 private:
  const VectorList& list_;
  std::vector<Integer> primes_;
  Program program_;
  Anatomy anatomy_;
  Explorer explorer_;
};

// Between them they hold all cases of the facts in which these two halts miss the goal.
std::vector<Facts> cases_that_miss(const HaltGoal& goal, const SymbolicValues& first,
                                   const SymbolicValues& second, const Facts& facts) {
  std::vector<Facts> cases;
  for (std::size_t reg = 0; reg < goal.results; ++reg)
    std::ranges::move(cases_apart(first[reg], second[reg], facts), std::back_inserter(cases));
  const auto rest_of = [&](const SymbolicValues& state) {
    return std::accumulate(state.begin() + static_cast<std::ptrdiff_t>(goal.results), state.end(),
                           RationalPolynomial());
  };
  if (goal.rest == HaltGoal::Rest::is_clean)
    cases.push_back(facts.with(rest_of(first) + rest_of(second) - 1));
  if (goal.rest == HaltGoal::Rest::stays_clean)
    cases.push_back(facts.with(-rest_of(first)).with(rest_of(second) - 1));
  return cases;
}

class FormulaComparison {
 public:
  FormulaComparison(const HaltGoal& goal, const VectorList& first, const VectorList& second,
                    const Deadline& deadline)
      : goal_(goal),
        reasoner_(deadline),
        first_(first, reasoner_, symbols_),
        second_(second, reasoner_, symbols_) {}

  // Nothing if they agree on all. Throws GiveUp and Abandoned.
  std::optional<Vector> suspect_in(const Cone& inputs) {
    SymbolicValues input;
    for (const std::int64_t entry : inputs.base) input.emplace_back(Integer(entry));
    std::vector<Variable> uses;
    for (const Vector& period : inputs.periods) {
      const auto use = RationalPolynomial::symbol(uses.emplace_back(symbols_.add_input("x")));
      for (std::size_t reg = 0; reg < input.size(); ++reg) input[reg] += use * Integer(period[reg]);
    }
    std::optional<Valuation> example;
    try {
      example = difference_in_formulas(input, uses);
    } catch (const LoopInTheWay&) {
      prove_in_step(input);
    }
    if (!example) return std::nullopt;
    Vector suspect = inputs.base;
    for (std::size_t i = 0; i < uses.size(); ++i)
      add_multiple(suspect, inputs.periods[i], entry_for(example->at(uses[i])));
    return suspect;
  }

 private:
  // The second list comes first, as it is the likelier to have no closed form.
  std::optional<Valuation> difference_in_formulas(const SymbolicValues& input,
                                                  const std::vector<Variable>& uses) {
    for (const Ending& second : second_.endings(input, {})) {
      for (const Ending& first : first_.endings(input, second.facts)) {
        if (first.kind != Ending::Kind::halts) continue;
        const std::vector<Facts> cases =
            second.kind == Ending::Kind::halts
                ? cases_that_miss(goal_, first.state, second.state, first.facts)
                : std::vector{first.facts};
        for (const Facts& facts : cases) {
          if (std::optional<Valuation> example = reasoner_.example(facts, uses)) return example;
        }
      }
    }
    return std::nullopt;
  }

  // Throws GiveUp unless it is proved.
  void prove_in_step(const SymbolicValues& input) {
    Task task{.sides = {&first_.anatomy(), &second_.anatomy()},
              .start = {{}, {first_.first_state(input), second_.first_state(input)}}};
    task.goal.wrong_cases = [&](const std::vector<SymbolicValues>& states, Case& in_case,
                                Applications& /*unused*/) {
      return cases_that_miss(goal_, states[0], states[1], in_case.facts());
    };
    Definitions definitions(reasoner_, symbols_);
    if (!is_proof(find_argument(task, {}, reasoner_, definitions), task, reasoner_, definitions))
      throw GiveUp("the argument did not hold");
  }

  HaltGoal goal_;
  Reasoner reasoner_;
  Symbols symbols_;
  ExploredList first_;
  ExploredList second_;
};

}  // namespace

FormulaVerdict compare_formulas(const Problem& problem, const VectorList& first,
                                const VectorList& second, const Deadline& deadline) try {
  const DeadlineScope scope(deadline);
  FormulaComparison comparison(problem.goal, first, second, deadline);
  for (const Cone& inputs : problem.inputs) {
    if (std::optional<Vector> suspect = comparison.suspect_in(inputs))
      return {false, std::move(suspect)};
  }
  return {true};
} catch (const GiveUp&) {
  return {};
} catch (const Abandoned&) {
  return {};
} catch (const NumberTooLarge&) {
  return {};
}

}  // namespace fractran::prover
