#include "compiler/ir/flow.hpp"

namespace fractran::ir {
namespace {

constexpr std::size_t total_budget = 1U << 19U;
constexpr std::size_t least_budget = 24;
constexpr std::size_t most_budget = 400;
// Longer lists of edges or sources are not searched, or the passes would be quadratic.
constexpr std::size_t longest_scan = 64;
// Proofs seldom follow a value through more conversions than this, and most need none.
constexpr std::size_t most_conversions = 3;
constexpr std::uint32_t no_goal = UINT32_MAX;

// What must be there before `edge` for it to fire and leave `amounts`.
Terms needed_before(const Edge& edge, const Terms& amounts) {
  Terms needed = edge.give.empty() ? amounts : monus(amounts, edge.give);
  if (edge.effect && edge.effect->reads()) needed.remove(edge.effect->reg);
  return std::move(needed += edge.take);
}

}  // namespace

Flow::Flow(Program& program)
    : program_(program),
      order_(reachable_states(program)),
      sources_(program.states.size()),
      budget_(std::clamp(total_budget / order_.size(), least_budget, most_budget)),
      visited_in_(program.states.size()),
      last_goal_(program.states.size()),
      work_(program.states.size()) {
  begin_search();
  for (const StateId state : order_) {
    visit(state);
    note_targets(state);
  }
  for (StateId state = 0; state < program.state_count(); ++state) {
    if (visit(state)) program.states[state].clear();
  }
}

void Flow::note_source(StateId source, StateId target) {
  auto& sources = sources_[target];
  if (sources.size() <= longest_scan && std::ranges::find(sources, source) == sources.end()) {
    sources.push_back(source);
  }
}

void Flow::note_targets(StateId state) {
  for (const Edge& edge : edges(state)) note_source(state, edge.target);
}

std::optional<std::vector<EdgeRef>> Flow::incoming(StateId state) const {
  if (sources_[state].size() > longest_scan) return std::nullopt;
  std::vector<EdgeRef> refs;
  for (const StateId source : sources_[state]) {
    const Edges& edges = program_.states[source];
    if (source != state && edges.size() > longest_scan) return std::nullopt;
    for (std::size_t index = 0; index < edges.size(); ++index) {
      if (edges[index].target == state) refs.push_back({source, index});
    }
  }
  return refs;
}

void Flow::begin_search() {
  ++search_;
  ++work_;
  budget_left_ = budget_;
  goals_.clear();
}

// Returns whether this is the search's first visit.
bool Flow::visit(StateId state) { return std::exchange(visited_in_[state], search_) != search_; }

bool Flow::can_hold(StateId state, const Terms& amounts) { return can_reach({state, 0}, amounts); }

bool Flow::can_reach(EdgeRef ref, Terms amounts) {
  begin_search();
  return add_goal(ref, std::move(amounts), 0) || reaches_start();
}

bool Flow::can_fire(EdgeRef ref, const Terms& amounts) {
  return can_reach(ref, edge(ref).take + monus(amounts, edge(ref).take));
}

bool Flow::can_leave(EdgeRef ref, const Terms& amounts) {
  return can_reach(ref, needed_before(edge(ref), amounts));
}

bool Flow::is_shadowed(EdgeRef ref, const Terms& amounts) const {
  const Edges& edges = program_.states[ref.state];
  for (std::size_t earlier = 0; earlier < std::min(ref.index, longest_scan); ++earlier) {
    if (amounts.covers(edges[earlier].take)) return true;
  }
  return false;
}

// Asks whether `ref` can be chosen with at least `amounts`. Returns true if that is plainly so.
bool Flow::add_goal(EdgeRef ref, Terms amounts, std::uint32_t conversions) {
  if (is_shadowed(ref, amounts)) return false;
  if (ref.state == entry) {
    return std::ranges::all_of(amounts, [&](const Term& term) {
      const Register& reg = program_.registers[term.reg];
      return reg.is_input && (!reg.is_bit || term.amount == 1);
    });
  }
  if (amounts.empty() || conversions > std::min(most_conversions, budget_ / least_budget - 1))
    return true;
  push_goal(ref.state, std::move(amounts), conversions);
  return false;
}

// Whatever meets a larger goal meets a smaller one too, so the smaller stands for both. This ends
// loops.
void Flow::push_goal(StateId state, Terms amounts, std::uint32_t conversions) {
  if (visit(state)) last_goal_[state] = no_goal;
  for (std::uint32_t goal = last_goal_[state]; goal != no_goal; goal = goals_[goal].previous) {
    if (amounts.covers(goals_[goal].amounts)) return;
  }
  goals_.push_back({state, std::move(amounts), conversions, last_goal_[state]});
  last_goal_[state] = static_cast<std::uint32_t>(goals_.size() - 1);
}

bool Flow::can_miss_earlier_edges(EdgeRef ref) {
  begin_search();
  add_empty_goal(ref, {});
  // NOLINTNEXTLINE(modernize-loop-convert): goals are added on the way.
  for (std::size_t next = 0; next < goals_.size(); ++next) {
    const auto ways = incoming(goals_[next].state);
    if (!ways || goals_[next].amounts.empty() || goals_[next].state == entry) return true;
    for (const EdgeRef& way : *ways) {
      const Edge& taken = edge(way);
      Terms empty = goals_[next].amounts;
      // A read comes after the gift, and can undo it.
      if (taken.effect && taken.effect->reads()) empty.remove(taken.effect->reg);
      if (taken.give.overlaps(empty)) continue;
      if (budget_left_-- == 0) return true;
      work_ += 2;
      empty = monus(empty, taken.take);
      if (empty.empty()) return true;
      add_empty_goal(way, std::move(empty));
    }
  }
  return false;
}

// Here a goal is a set of registers that are all 0. A failed test of one unit adds to it.
void Flow::add_empty_goal(EdgeRef ref, Terms empty) {
  for (std::size_t earlier = 0; earlier < std::min(ref.index, longest_scan); ++earlier) {
    const Terms& take = edges(ref.state)[earlier].take;
    if (take.size() == 1 && take.front().amount == 1 && !empty.covers(take)) empty += take;
  }
  push_goal(ref.state, std::move(empty), 0);
}

// Follows a goal back along an edge into its state. Returns true if it may well be met that way.
bool Flow::pursue(const Goal& goal, EdgeRef ref) {
  const Edge& way = edge(ref);
  const bool converts = way.effect || way.give.overlaps(goal.amounts);
  if (!converts && ref.state == goal.state) return false;
  if (budget_left_-- == 0) return true;
  work_ += 2;
  if (converts)
    return add_goal(ref, needed_before(way, goal.amounts), goal.conversions + (way.effect ? 0 : 1));
  // Carrying every test along the way would multiply the goals, and seldom proves more.
  if (!way.take.empty() && ref.index > 0 && is_shadowed(ref, goal.amounts + way.take)) return false;
  return add_goal(ref, way.take.overlaps(goal.amounts) ? goal.amounts + way.take : goal.amounts,
                  goal.conversions);
}

// Works backwards from the goals. They are all impossible if every way to them is ruled out.
bool Flow::reaches_start() {
  // NOLINTNEXTLINE(modernize-loop-convert): goals are added on the way.
  for (std::size_t next = 0; next < goals_.size(); ++next) {
    const StateId state = goals_[next].state;
    if (sources_[state].size() > longest_scan) return true;
    for (const StateId source : sources_[state]) {
      const Edges& edges = program_.states[source];
      if (edges.size() > longest_scan * budget_ / least_budget) return true;
      for (std::size_t index = 0; index < edges.size(); ++index) {
        if (edges[index].target == state && pursue(goals_[next], {source, index})) return true;
      }
    }
  }
  return false;
}

std::optional<Conversion> Flow::fate(StateId state, RegisterId reg) {
  if (program_.registers[reg].kind == Register::Kind::fault) return std::nullopt;
  begin_search();
  visit(state);
  pending_.assign(1, state);
  passed_.clear();
  const Edge* loop = nullptr;
  std::vector<StateId> places;
  while (!pending_.empty()) {
    const StateId current = pending_.back();
    pending_.pop_back();
    for (const Edge& edge : edges(current)) {
      if (edge.observes(reg)) {
        if (edge.target != current || edge.effect || (loop != nullptr && !loop->acts_like(edge))) {
          return std::nullopt;
        }
        loop = &edge;
        places.push_back(current);
        break;
      }
      if (budget_left_-- == 0) return std::nullopt;
      passed_.push_back(&edge);
      ++work_;
      if (visit(edge.target)) pending_.push_back(edge.target);
    }
    if (current == program_.exit && (places.empty() || places.back() != current))
      return std::nullopt;
  }
  if (loop == nullptr) return Conversion{{{reg}}, {}, {}, {}};
  Conversion conversion{loop->take, loop->give, std::move(places), passed_};
  if (loop->take.overlaps(loop->give) || conversion.is_watched(loop->take)) return std::nullopt;
  return conversion;
}

bool Conversion::is_watched(const Terms& terms) const {
  return std::ranges::any_of(terms, [&](const Term& term) {
    return std::ranges::any_of(passed, [&](const Edge* edge) { return edge->observes(term.reg); });
  });
}

bool Flow::is_dead(StateId state, RegisterId reg) {
  const std::optional<Conversion> conversion = fate(state, reg);
  return conversion && conversion->give.empty() && conversion->take == Terms{{reg}};
}

}  // namespace fractran::ir
