#include "runtime/endless/certificate.hpp"

#include "runtime/engine/rules.hpp"

namespace fractran::endless {
namespace {

template <class Values>
Integer value_at(const Affine& function, const Values& values) {
  Integer sum = function.back();
  for (std::size_t reg = 0; reg < values.size(); ++reg) sum.add_product(function[reg], values[reg]);
  return sum;
}

// On all the states of the move: at the least of them, and along each free register.
bool is_natural_on(const Affine& function, const Move& move) {
  for (std::size_t reg = 0; reg < move.least.size(); ++reg) {
    if (move.is_free[reg] && function[reg].is_negative()) return false;
  }
  return !value_at(function, move.least).is_negative();
}

Affine difference(Affine a, const Affine& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
  return a;
}

// The function's value after the rule, in terms of the state before it.
Affine after(const Rule& rule, Affine function) {
  for (const auto& [reg, amount] : rule.change) function.back().add_product(function[reg], amount);
  return function;
}

}  // namespace

System::System(const Program& program, const Factored& start_value, bool unreduced) {
  const Basis basis = make_prime_basis(program, {}, start_value);
  const Faults faults(program, basis);
  for (RegisterId reg = 0; reg < basis.size(); ++reg) bases.push_back(basis.value(reg));
  for (const Item& item : program.main().items) {
    Rule& rule = rules.emplace_back(make_rule(basis, item, unreduced || program.keeps_tests));
    rule.pauses = faults.reported_by(rule) != nullptr;
  }
  start = basis.registers(start_value);
}

std::optional<Registers> System::state_after(std::size_t steps) const {
  Registers state = start;
  const auto is_met = [&](const Term& need) { return state[need.reg] >= need.amount; };
  for (; steps > 0; --steps) {
    const auto rule = std::ranges::find_if(
        rules, [&](const Rule& candidate) { return std::ranges::all_of(candidate.needs, is_met); });
    if (rule == rules.end() || rule->pauses) return std::nullopt;
    for (const auto& [reg, amount] : rule->change) state[reg] += amount;
  }
  return state;
}

// By induction on the steps: the barrier holds at the start, so no move that needs it to be
// negative is made, and every other move keeps it.
bool cut_with(const Barrier& barrier, const RegionGraph& graph, const std::vector<Rule>& rules,
              const Registers& state, std::vector<bool>& is_cut) {
  std::vector<const Affine*> functions;
  for (const Region& region : graph.regions) {
    const auto found = barrier.find(region);
    if (found != barrier.end() && found->second.size() != state.size() + 1) return false;
    functions.push_back(found != barrier.end() ? &found->second : nullptr);
  }
  if (functions.front() != nullptr && value_at(*functions.front(), state).is_negative())
    return false;

  Affine minus_one(state.size() + 1);
  minus_one.back() = -1;
  const std::vector<bool> is_reached = graph.reachable(is_cut);
  std::vector<bool> cut_now = is_cut;
  for (std::size_t index = 0; index < graph.moves.size(); ++index) {
    const Move& move = graph.moves[index];
    const Affine* here = functions[move.from];
    const Affine* there = functions[move.to];
    if (is_cut[index] || !is_reached[move.from]) continue;
    cut_now[index] = here != nullptr && is_natural_on(difference(minus_one, *here), move);
    if (cut_now[index] || there == nullptr) continue;
    const Affine next = after(rules[move.rule], *there);
    const bool does_not_fall = here != nullptr && is_natural_on(difference(next, *here), move);
    if (!does_not_fall && !is_natural_on(next, move)) return false;
  }
  is_cut = std::move(cut_now);
  return true;
}

bool proves_endless(const Certificate& certificate, const System& system) {
  const std::optional<Registers> state = system.state_after(certificate.steps);
  if (!state || certificate.bases != system.bases) return false;
  const std::optional<RegionGraph> graph =
      build_graph(system.rules, *state, certificate.grain, most_certified_moves);
  if (!graph) return false;
  std::vector<bool> is_cut(graph->moves.size());
  for (const Barrier& barrier : certificate.barriers) {
    if (!cut_with(barrier, *graph, system.rules, *state, is_cut)) return false;
  }
  const std::vector<bool> is_reached = graph->reachable(is_cut);
  for (std::size_t region = 0; region < is_reached.size(); ++region) {
    if (is_reached[region] && graph->ends_run[region]) return false;
  }
  return true;
}

}  // namespace fractran::endless
