#include "compiler/lift/control.hpp"

#include "runtime/views/state_primes.hpp"

namespace fractran {
namespace {

constexpr std::size_t most_rules_searched = 1000;

// Follows one token from state to state.
class TokenChase {
 public:
  TokenChase(const Anatomy& list, const std::set<RegisterId>& interface,
             std::set<RegisterId> first_states)
      : interface_(interface), states_(std::move(first_states)) {
    for (const Item* item : list.items()) rules_.push_back(list.rule(*item));
  }

  std::set<RegisterId> run(const Terms& start) {
    if (states_.empty()) take_state_from(start);
    for (std::size_t known = 0; std::exchange(known, states_.size()) < states_.size();) {
      for (const Rule& rule : rules_) {
        DeadlineScope::check();
        if (has_state(rule.needs) && !has_state(rule.change)) take_state_from(rule.change);
      }
    }
    return std::move(states_);
  }

 private:
  bool is_state(const Term& term) const {
    return term.amount.is_positive() && states_.contains(term.reg);
  }
  bool has_state(const Terms& terms) const {
    return std::ranges::any_of(terms, [&](const Term& term) { return is_state(term); });
  }

  // Whatever gives it gives it once, and no state with it.
  bool could_be_state(const Term& gift) const {
    return gift.amount == 1 && !interface_.contains(gift.reg) &&
           std::ranges::all_of(rules_, [&](const Rule& rule) {
             const Integer& amount = rule.change[gift.reg];
             return !amount.is_positive() || (amount == 1 && !has_state(rule.change));
           });
  }

  // The twin of a register leads to no state, and so is told from the state that it comes with.
  bool leads_on(RegisterId reg) const {
    const auto may_be_next = [&](const Term& gift) {
      return is_state(gift) || could_be_state(gift);
    };
    return std::ranges::any_of(rules_, [&](const Rule& rule) {
      return rule.needs.has(reg) && std::ranges::any_of(rule.change, may_be_next);
    });
  }

  // People give their data the small primes, so in doubt it is the largest.
  void take_state_from(const Terms& gifts) {
    std::set<std::pair<bool, RegisterId>> ranked;
    for (const Term& gift : gifts) {
      if (could_be_state(gift)) ranked.emplace(leads_on(gift.reg), gift.reg);
    }
    if (!ranked.empty()) states_.insert(ranked.rbegin()->second);
  }

  const std::set<RegisterId>& interface_;
  std::set<RegisterId> states_;
  std::vector<Rule> rules_;
};

}  // namespace

std::set<RegisterId> find_control(const Anatomy& list, const Factored& sample, bool unreduced) {
  const Program& program = list.program();
  std::set<RegisterId> interface;
  for (const Role role : {Role::input, Role::output}) {
    for (const RegisterId reg : list.registers_of(program.labels_of(role))) interface.insert(reg);
  }
  const auto from_labels_or_run = [&] {
    std::set<RegisterId> states = find_state_primes(list, sample, unreduced);
    for (const RegisterId reg : interface) states.erase(reg);
    return states;
  };
  if (!program.labels_of(Role::state).empty() || list.items().size() > most_rules_searched)
    return from_labels_or_run();
  const Terms start = list.basis().exponents(program.main().start.value_or(Factored()));
  std::set<RegisterId> states = TokenChase(list, interface, {}).run(start);
  return states.empty() ? TokenChase(list, interface, from_labels_or_run()).run({}) : states;
}

}  // namespace fractran
