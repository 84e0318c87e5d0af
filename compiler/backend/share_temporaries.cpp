#include "compiler/backend/share_temporaries.hpp"

#include <numeric>
#include <set>

namespace fractran::backend {
namespace {

using ir::Edge;
using ir::Edges;

// A temporary that is in use in more states than this keeps its own prime.
constexpr std::size_t longest_range = 64;

struct Usage {
  std::vector<StateId> mentioned_in;
  std::vector<StateId> given_to;
  bool must_stay_apart = false;
};

std::vector<Usage> find_usage(const ir::Program& program, const Layout& layout) {
  std::vector<Usage> usage(program.registers.size());
  for (StateId state = 0; state < program.state_count(); ++state) {
    for (const Edge& edge : program.states[state]) {
      for (const Term& term : edge.take) {
        usage[term.reg].mentioned_in.push_back(state);
        // A loop with no prime relies on its registers being 0 in other states.
        if (edge.target == state && layout.has_free_loops[state])
          usage[term.reg].must_stay_apart = true;
      }
      for (const Term& term : edge.give) {
        usage[term.reg].mentioned_in.push_back(state);
        usage[term.reg].given_to.push_back(edge.target);
      }
      if (edge.effect) usage[edge.effect->reg].must_stay_apart = true;
    }
  }
  return usage;
}

// The states that mention the register, or in which it may not be 0.
std::optional<std::set<StateId>> range_of(const ir::Program& program, RegisterId reg,
                                          const Usage& usage) {
  const Terms one{{reg}};
  std::set<StateId> range;
  std::vector<StateId> pending = usage.given_to;
  while (!pending.empty()) {
    const StateId state = pending.back();
    pending.pop_back();
    if (!range.insert(state).second) continue;
    if (range.size() > longest_range || program.states[state].size() > longest_range)
      return std::nullopt;
    for (const Edge& edge : program.states[state]) {
      pending.push_back(edge.target);
      if (edge.take == one) break;
    }
  }
  range.insert(usage.mentioned_in.begin(), usage.mentioned_in.end());
  return range;
}

Terms renamed(const Terms& terms, const std::vector<RegisterId>& stand_in) {
  Terms result;
  for (const Term& term : terms) result.add(stand_in[term.reg], term.amount);
  return result;
}

}  // namespace

void share_temporaries(ir::Program& program, const Layout& layout) {
  const std::vector<Usage> usage = find_usage(program, layout);
  std::vector<RegisterId> stand_in(program.registers.size());
  std::iota(stand_in.begin(), stand_in.end(), 0);
  std::vector<RegisterId> pool;
  std::vector<std::vector<RegisterId>> busy_in(program.states.size());
  for (RegisterId reg = 0; reg < stand_in.size(); ++reg) {
    if (program.registers[reg].kind != ir::Register::Kind::temporary ||
        usage[reg].must_stay_apart || usage[reg].mentioned_in.empty()) {
      continue;
    }
    const std::optional<std::set<StateId>> range = range_of(program, reg, usage[reg]);
    if (!range) continue;
    std::set<RegisterId> busy;
    for (const StateId state : *range) busy.insert(busy_in[state].begin(), busy_in[state].end());
    const auto idle =
        std::ranges::find_if(pool, [&](RegisterId other) { return !busy.contains(other); });
    stand_in[reg] = idle != pool.end() ? *idle : pool.emplace_back(reg);
    if (stand_in[reg] != reg) program.registers[stand_in[reg]].name = "t";
    for (const StateId state : *range) busy_in[state].push_back(stand_in[reg]);
  }
  for (Edges& edges : program.states) {
    for (Edge& edge : edges) {
      edge.take = renamed(edge.take, stand_in);
      edge.give = renamed(edge.give, stand_in);
    }
  }
}

}  // namespace fractran::backend
