#include "compiler/ir/ceilings.hpp"

#include <unordered_map>

namespace fractran::ir {
namespace {

// Small amounts are followed exactly, since a flag or a character is taken back whole. This one
// stands for any that is larger.
constexpr std::int64_t unbounded = std::int64_t{1} << 32U;

std::int64_t capped(const Integer& amount) { return std::min<Integer>(amount, unbounded).word(); }

class CeilingSearch {
 public:
  CeilingSearch(const Program& program, const CallGraph& graph, RegisterId reg)
      : program_(program), graph_(graph), reg_(reg) {}

  // A ceiling that has to rise a second time is given up, so that the search ends round a loop.
  void raise(StateId state, std::int64_t amount) {
    if (amount <= ceiling_in(state)) return;
    const auto [entry, is_first] = ceilings_.try_emplace(state, amount);
    if (!is_first) entry->second = unbounded;
    pending_.push_back(state);
  }

  void spread_from(StateId start) {
    for (pending_.push_back(start); !pending_.empty();) {
      const StateId state = pending_.back();
      pending_.pop_back();
      const Edges& edges = program_.states[state];
      for (std::size_t index = 0; index < edges.size(); ++index) {
        const std::int64_t before = ceiling_when_fired(state, index);
        if (edges[index].is_call() && before > 0) calls_.insert(edges[index].call);
        if (before >= capped(edges[index].take[reg_]))
          raise(edges[index].target, ceiling_after(edges[index], before));
      }
    }
  }

  std::set<CallId> take_calls() { return std::move(calls_); }

 private:
  std::int64_t ceiling_in(StateId state) const {
    const auto found = ceilings_.find(state);
    return found != ceilings_.end() ? found->second : 0;
  }

  // An earlier edge has failed. If this one's test covers the rest of its test, the register was
  // what fell short.
  std::int64_t ceiling_when_fired(StateId state, std::size_t index) const {
    const Edges& edges = program_.states[state];
    std::int64_t ceiling = ceiling_in(state);
    for (const Edge& earlier : std::span(edges).first(index)) {
      if (!earlier.take.has(reg_)) continue;
      Terms rest = earlier.take;
      const std::int64_t needed = capped(rest.remove(reg_));
      if (needed < unbounded && edges[index].take.covers(rest))
        ceiling = std::min(ceiling, needed - 1);
    }
    return ceiling;
  }

  std::int64_t ceiling_after(const Edge& edge, std::int64_t before) const {
    if (edge.is_call()) return ceiling_after_call(graph_.calls[edge.call], before);
    if (edge.effect && edge.effect->involves(reg_) && edge.effect->overwrites()) {
      const bool is_used_up =
          edge.effect->index && !(edge.effect->is_load() && edge.effect->reg == reg_);
      return is_used_up ? 0 : unbounded;
    }
    return before == unbounded ? unbounded : capped(edge.give[reg_] - edge.take[reg_] + before);
  }

  // Whatever a call does not hand over is as it was afterwards, or is never looked at again.
  std::int64_t ceiling_after_call(const Call& call, std::int64_t before) const {
    const auto carried = std::ranges::find(call.arguments, reg_, &Call::Argument::carrier);
    if (carried != call.arguments.end()) return carried->comes_back ? unbounded : 0;
    return graph_.subroutines[call.callee].shares(reg_) ? unbounded : before;
  }

  const Program& program_;
  const CallGraph& graph_;
  RegisterId reg_;
  // Absent where it is 0.
  std::unordered_map<StateId, std::int64_t> ceilings_;
  std::vector<StateId> pending_;
  std::set<CallId> calls_;
};

}  // namespace

std::set<CallId> calls_that_find_set(const Program& program, const CallGraph& graph, RegisterId reg,
                                     const Footprint& footprint,
                                     std::span<const StateId> entered_set) {
  CeilingSearch search(program, graph, reg);
  for (const StateId state : entered_set) search.raise(state, unbounded);
  for (const StateId state : entered_set) search.spread_from(state);
  for (const EdgeRef& writer : footprint.writers) search.spread_from(writer.state);
  return search.take_calls();
}

}  // namespace fractran::ir
