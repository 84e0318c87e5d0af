// Merges states that behave alike.
//
// Needs nothing. Two states are equal if their edges act alike and lead to equal states, round
// loops too.
//
// Valid because the assumed pairs are closed under taking an edge. From either state of a pair the
// same values choose the same action, and lead to another pair or to one state.
#include <boost/container_hash/hash.hpp>

#include <numeric>
#include <unordered_map>

#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

constexpr std::size_t most_pairs = 32;
constexpr std::size_t most_candidates = 8;

std::size_t hash_actions(const Edges& edges) {
  std::size_t seed = 0;
  for (const Edge& edge : edges) {
    boost::hash_combine(seed, edge.take.hash());
    boost::hash_combine(seed, edge.give.hash());
  }
  return seed;
}

class Merger {
 public:
  explicit Merger(Flow& flow) : flow_(flow), stand_in_(flow.program().states.size()) {
    std::iota(stand_in_.begin(), stand_in_.end(), 0);
  }

  bool run() {
    bool changed = false;
    std::unordered_map<std::size_t, boost::container::small_vector<StateId, 2>> alike;
    // Backwards, so that most targets are merged before their sources are compared.
    for (auto state = flow_.order().rbegin(); state != flow_.order().rend(); ++state) {
      if (flow_.edges(*state).empty()) continue;
      auto& candidates = alike[hash_actions(flow_.edges(*state))];
      const auto equal =
          std::ranges::find_if(candidates, [&](StateId other) { return are_equal(*state, other); });
      if (equal != candidates.end()) {
        stand_in_[*state] = *equal;
        changed = true;
        continue;
      }
      if (candidates.size() == most_candidates) candidates.erase(candidates.begin());
      candidates.push_back(*state);
    }
    if (changed) redirect_edges();
    return changed;
  }

 private:
  void redirect_edges() {
    for (const StateId state : flow_.order()) {
      if (stand_in_[state] != state) flow_.edit(state).clear();
      for (EdgeRef ref{state, 0}; ref.index < flow_.edges(state).size(); ++ref.index) {
        const StateId target = stand_in_[flow_.edge(ref).target];
        if (target == flow_.edge(ref).target) continue;
        flow_.edit(ref).target = target;
        flow_.note_source(state, target);
      }
    }
  }

  // Assumes that they are, and looks for a contradiction.
  bool are_equal(StateId first, StateId second) {
    assumed_.assign(1, {first, second});
    for (std::size_t next = 0; next < assumed_.size(); ++next) {
      const auto [a, b] = assumed_[next];
      const Edges& left = flow_.edges(a);
      const Edges& right = flow_.edges(b);
      if (next == most_pairs || flow_.program().is_special(a) || flow_.program().is_special(b) ||
          !std::ranges::equal(left, right, &Edge::acts_like)) {
        return false;
      }
      for (std::size_t i = 0; i < left.size(); ++i) {
        const std::pair targets(stand_in_[left[i].target], stand_in_[right[i].target]);
        if (targets.first != targets.second &&
            std::ranges::find(assumed_, targets) == assumed_.end()) {
          assumed_.push_back(targets);
        }
      }
    }
    return true;
  }

  Flow& flow_;
  std::vector<StateId> stand_in_;
  std::vector<std::pair<StateId, StateId>> assumed_;
};

}  // namespace

bool merge_equal_states(Flow& flow, Plan& /*plan*/) { return Merger(flow).run(); }

}  // namespace fractran::passes
