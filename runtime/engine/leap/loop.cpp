#include "runtime/engine/leap/loop.hpp"

#include "runtime/assert.hpp"

namespace fractran {
namespace {

constexpr std::size_t most_parameters = 1U << 14U;
constexpr std::size_t highest_degree = 12;
constexpr std::size_t deepest = 256;
constexpr std::size_t table_capacity = 1U << 18U;

template <class T>
void sort_unique(std::vector<T>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

Loop* LoopTable::intern(std::span<const Symbol> body, bool grows) {
  const auto [entry, is_new] = by_shape_.try_emplace({{body.begin(), body.end()}, grows});
  if (!is_new) return entry->second;
  size_ += 16 + body.size();

  auto loop = std::make_unique<Loop>();
  loop->symbol = loop_symbol(loops_.size());
  loop->body = entry->first.first;
  loop->first_edge =
      is_loop(body.front()) ? (*this)[body.front()].first_edge : edge_of(body.front());
  loop->grows = grows;
  for (const Symbol symbol : body) {
    if (!is_loop(symbol)) continue;
    loop->body_parameters += (*this)[symbol].parameters();
    loop->depth = std::max(loop->depth, (*this)[symbol].depth + 1);
  }
  if (loop->body_parameters > most_parameters || loop->depth > deepest) return nullptr;
  if (grows)
    loop->degree += degree_of_pass(*loop, std::vector<std::size_t>(loop->body_parameters, 1));
  if (loop->degree > highest_degree) return nullptr;
  collect_registers(*loop);
  size_ += loop->registers.size();
  return entry->second = loops_.emplace_back(std::move(loop)).get();
}

Loop& LoopTable::freeze(const Loop& loop, Parameters parameters) {
  Loop*& frozen = frozen_[{loop.symbol, {parameters.begin(), parameters.end()}}];
  if (frozen != nullptr) return *frozen;
  for (const Integer& parameter : parameters) size_ += 1 + parameter.limbs();
  size_ += loop.body.size() + loop.registers.size();
  frozen = loops_
               .emplace_back(std::make_unique<Loop>(Loop{.symbol = loop_symbol(loops_.size()),
                                                         .body = loop.body,
                                                         .first_edge = loop.first_edge,
                                                         .depth = loop.depth,
                                                         .registers = loop.registers}))
               .get();
  return *frozen;
}

void LoopTable::collect_registers(Loop& loop) {
  std::vector<Symbol> distinct = loop.body;
  sort_unique(distinct);
  loop.registers.push_back(graph_.clock());
  for (const Symbol symbol : distinct) {
    if (is_loop(symbol)) {
      const std::vector<RegisterId>& inner = (*this)[symbol].registers;
      loop.registers.insert(loop.registers.end(), inner.begin(), inner.end());
      continue;
    }
    for (const Guard& guard : guards_of(edge_of(symbol))) loop.registers.push_back(guard.reg);
    for (const Term& term : graph_.change(edge_of(symbol))) loop.registers.push_back(term.reg);
  }
  sort_unique(loop.registers);
  FRACTRAN_ASSERT(loop.registers.back() == graph_.clock(),
                  "the clock is the last of a loop's registers");
}

const Guards& LoopTable::make_guards(EdgeId edge) {
  if (edge >= edge_guards_.size()) edge_guards_.resize(graph_.edge_count());

  FRACTRAN_ASSERT(!graph_.pauses(edge), "no loop holds a rule that pauses");
  using enum Guard::Opens;
  Guards& guards = edge_guards_[edge].emplace();
  const Terms& needs = graph_.needs(edge);
  for (const Term& need : needs) guards.push_back({need.reg, clause, true, 1, -need.amount});
  for (EdgeId earlier = graph_.first_edge_of(edge); earlier < edge; ++earlier) {
    Guard::Opens opens = clause;
    for (const Term& need : graph_.needs(earlier)) {
      if (needs[need.reg] >= need.amount) continue;
      guards.push_back({need.reg, std::exchange(opens, option), true, -1, need.amount - 1});
    }
  }
  if (graph_.edge(edge).watched) {
    for (RegisterId gauge = graph_.first_gauge(); gauge < graph_.clock(); ++gauge) {
      const bool is_first = gauge == graph_.first_gauge();
      const Integer& change = graph_.change(edge)[gauge];
      guards.push_back({gauge, is_first ? clause : option, false, 1, change - 1});
      if (!is_first) guards.push_back({gauge, option, false, -1, -change - 1});
    }
  }
  size_ += guards.size();
  return guards;
}

std::size_t LoopTable::degree_of_pass(const Loop& loop,
                                      std::span<const std::size_t> degrees) const {
  std::size_t highest = 0;
  for (const Symbol symbol : loop.body) {
    if (!is_loop(symbol)) continue;
    const Loop& inner = (*this)[symbol];
    const std::size_t of_count = degrees[inner.parameters() - 1];
    std::size_t of_pass = 0;
    if (inner.grows) {
      std::vector<std::size_t> at_last_pass(inner.body_parameters);
      for (std::size_t k = 0; k < inner.body_parameters; ++k) {
        at_last_pass[k] = std::max(degrees[k], degrees[inner.body_parameters + k] + of_count);
      }
      of_pass = degree_of_pass(inner, at_last_pass);
    } else if (inner.body_parameters > 0) {
      of_pass = degree_of_pass(inner, degrees);
    }
    highest = std::max(highest, of_count + of_pass);
    degrees = degrees.subspan(inner.parameters());
  }
  return highest;
}

std::vector<std::size_t> LoopTable::rules_of(const Loop& loop) const {
  std::vector<std::size_t> rules;
  const auto add = [&](std::size_t rule) {
    if (std::ranges::find(rules, rule) == rules.end()) rules.push_back(rule);
  };
  for (const Symbol symbol : loop.body) {
    if (is_loop(symbol)) {
      std::ranges::for_each(rules_of((*this)[symbol]), add);
    } else {
      add(graph_.edge(edge_of(symbol)).rule);
    }
  }

  return rules;
}

bool LoopTable::is_full() const { return size_ > table_capacity; }

void LoopTable::clear() {
  loops_.clear();
  by_shape_.clear();
  frozen_.clear();
  edge_guards_.clear();
  size_ = 0;
}

}  // namespace fractran
