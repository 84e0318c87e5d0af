// Notices early that a path is going round a loop which will not be taken whole.
#pragma once

#include <algorithm>
#include <memory>

#include "prover/symbolic/facts.hpp"
#include "prover/symbolic/shapes.hpp"

namespace fractran::prover {

// How long a loop is followed pass by pass.
enum class Patience {
  // For long, as the facts may bound its passes.
  ample,
  // For a few passes, or while a register that has to be small counts them down.
  modest,
  // For fewer if each adds facts, as a cut will do as well.
  scant,
};

class Rounds {
 public:
  struct Firing {
    std::size_t rule;
    // One rule may serve many states of a list, and this tells them apart.
    std::size_t control;
    const State& state;
    const Facts& facts;
  };

  // Notes that a rule has fired by itself, in no leap. Returns whether to give up on the path.
  bool note(const Firing& firing, Patience patience) {
    Count& count = counts_[{firing.rule, firing.control}];
    ++count.firings;
    const std::size_t facts = firing.facts.stated().size();
    if (std::exchange(count.facts, facts) < facts) ++count.with_new_facts;
    if (patience == Patience::scant && count.with_new_facts == most_with_new_facts) return true;
    if (count.firings >= firings_in_loop && std::ranges::any_of(firing.state, is_long)) return true;
    if (count.firings < most_firings - 1) return false;
    if (count.last_state && !counts_down(*count.last_state, firing)) return true;
    count.last_state = std::make_shared<const State>(firing.state);
    return false;
  }

  std::vector<std::size_t> looping_rules() const {
    std::vector<std::size_t> rules;
    for (const auto& [key, count] : counts_) {
      if (count.firings >= firings_in_loop && (rules.empty() || rules.back() != key.first))
        rules.push_back(key.first);
    }
    return rules;
  }

 private:
  static constexpr std::size_t firings_in_loop = 3;
  static constexpr std::size_t most_with_new_facts = 4;
  // A loop whose inner counts grow is taken whole after four passes that are alike.
  static constexpr std::size_t most_firings = 7;
  static constexpr int most_passes_left = 32;

  struct Count {
    std::size_t firings = 0;
    std::size_t with_new_facts = 0;
    // At the last firing.
    std::size_t facts = 0;
    std::shared_ptr<const State> last_state;
  };

  // A few more passes would make it too long to work with.
  static bool is_long(const RationalPolynomial& value) {
    constexpr std::size_t most_terms = 16;
    return value.numerator().terms().size() > most_terms;
  }

  static bool counts_down(const State& before, const Firing& firing) {
    for (std::size_t reg = 0; reg < before.size(); ++reg) {
      const RationalPolynomial& now = firing.state[reg];
      if (now != before[reg] && firing.facts.plainly_imply(before[reg] - now - 1) &&
          firing.facts.plainly_imply(most_passes_left - now))
        return true;
    }
    return false;
  }

  std::map<std::pair<std::size_t, std::size_t>, Count> counts_;
};

}  // namespace fractran::prover
