#include "runtime/views/state_primes.hpp"

#include "runtime/run.hpp"

namespace fractran {
namespace {

constexpr std::size_t sampled_steps = 20'000;

// For each register, the steps at which it changes and by how much. The start is step 0.
using Changes = std::map<RegisterId, std::vector<std::pair<std::size_t, Integer>>>;

Changes sample_changes(const Anatomy& anatomy, const Factored& start, bool unreduced) {
  Changes changes;
  for (const Term& term : anatomy.basis().exponents(start))
    changes[term.reg].emplace_back(0, term.amount);
  StringConsole console;
  Run run(anatomy.program(), start,
          {.machine = {.engine = EngineKind::step, .unreduced = unreduced}}, console);
  for (std::size_t step = 1; step < sampled_steps && run.advance_to(step); ++step) {
    for (const Term& term : anatomy.rule(*anatomy.items()[run.machine().last_item()]).change) {
      changes[term.reg].emplace_back(step, term.amount);
    }
  }
  return changes;
}

// Marks the steps after which the register is 1, unless it is ever more or one of them is marked.
bool claim_steps(const std::vector<std::pair<std::size_t, Integer>>& changes,
                 std::vector<bool>& is_claimed) {
  std::vector<std::size_t> steps;
  Integer value;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if ((value += changes[i].second) > 1) return false;
    const std::size_t end = i + 1 < changes.size() ? changes[i + 1].first : sampled_steps;
    for (std::size_t step = changes[i].first; value == 1 && step < end; ++step) {
      if (is_claimed[step]) return false;
      steps.push_back(step);
    }
  }
  for (const std::size_t step : steps) is_claimed[step] = true;
  return true;
}

}  // namespace

std::set<RegisterId> find_state_primes(const Anatomy& anatomy, const Factored& start,
                                       bool unreduced) {
  std::set<RegisterId> states;
  std::set<RegisterId> labelled;
  for (const Label& label : anatomy.program().labels) {
    (label.role == Role::state ? states : labelled).insert(anatomy.register_of(label.prime));
    if (label.is_signed()) labelled.insert(anatomy.register_of(label.negative_prime));
  }
  if (!states.empty() || anatomy.program().dialect == Dialect::plus_plus) return states;

  std::set<RegisterId> tested;
  for (const Item* item : anatomy.items()) {
    for (const auto& [reg, amount] : anatomy.rule(*item).needs)
      (amount == 1 ? tested : labelled).insert(reg);
  }
  Changes changes = sample_changes(anatomy, start, unreduced);
  std::vector<bool> is_claimed(sampled_steps);
  // People give their data the small primes.
  for (auto reg = tested.rbegin(); reg != tested.rend(); ++reg) {
    if (!labelled.contains(*reg) && changes.contains(*reg) &&
        claim_steps(changes[*reg], is_claimed))
      states.insert(*reg);
  }
  return states;
}

}  // namespace fractran
