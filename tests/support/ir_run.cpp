#include "tests/support/ir_run.hpp"

#include <bit>

namespace fractran::testing {
namespace {

using Ending = Behaviour::Ending;

struct Configuration {
  bool operator==(const Configuration&) const = default;

  ir::StateId state = ir::entry;
  std::vector<Integer> values;
  int next_input = 2;
};

Terms fault_in(const ir::Program& program, const Terms& gift) {
  for (const Term& term : gift) {
    if (program.registers[term.reg].kind == ir::Register::Kind::fault) return {{term.reg}};
  }
  return {};
}

void fire(const ir::Edge& edge, Configuration& now, Behaviour& behaviour) {
  for (const auto& [reg, amount] : edge.take) now.values[reg] -= amount;
  for (const auto& [reg, amount] : edge.give) now.values[reg] += amount;
  now.state = edge.target;
  if (!edge.effect) return;
  Integer& value = now.values[edge.effect->reg];
  if (edge.effect->overwrites()) value = std::exchange(now.next_input, (now.next_input + 1) % 3);
  behaviour.commands.emplace_back(edge.effect->command, value);
}

}  // namespace

bool Behaviour::agrees_with(const Behaviour& other) const {
  const auto has_ended = [](const Behaviour& run) { return run.ending < Ending::cycles; };
  const auto [mine, theirs] = std::ranges::mismatch(commands, other.commands);
  const bool i_did_more = mine != commands.end();
  const bool they_did_more = theirs != other.commands.end();
  if ((i_did_more && (they_did_more || has_ended(other))) || (they_did_more && has_ended(*this)))
    return false;
  return ending == Ending::unknown || other.ending == Ending::unknown ||
         (ending == other.ending && result == other.result);
}

std::string Behaviour::to_string() const {
  constexpr std::array words{"halts", "fails", "is stuck", "cycles", "goes on"};
  std::string text = words.at(static_cast<std::size_t>(ending));
  for (const auto& [reg, amount] : result) text += fmt::format(" r{}={}", reg, amount);
  for (std::size_t i = 0; i < std::min<std::size_t>(commands.size(), 10); ++i)
    text += fmt::format(" ({})", commands[i].second);
  return text;
}

Behaviour run_ir(const ir::Program& program, const Terms& inputs, std::size_t most_steps,
                 const EdgeObserver& before_edge) {
  Behaviour behaviour;
  Configuration now{.values = std::vector<Integer>(program.registers.size())};
  for (const auto& [reg, amount] : inputs) now.values[reg] = amount;
  Configuration earlier;
  for (std::size_t step = 1; step <= most_steps && behaviour.ending == Ending::unknown; ++step) {
    const ir::Edges& edges = program.states[now.state];
    const auto edge = std::ranges::find_if(edges, [&](const ir::Edge& tried) {
      return std::ranges::all_of(
          tried.take, [&](const Term& term) { return now.values[term.reg] >= term.amount; });
    });
    if (edge == edges.end()) {
      behaviour.ending = now.state == program.exit ? Ending::halts : Ending::stuck;
      for (RegisterId reg = 0; reg < now.values.size(); ++reg)
        behaviour.result.add(reg, now.values[reg]);
      break;
    }
    if (before_edge)
      before_edge({now.state, static_cast<std::size_t>(edge - edges.begin())}, now.values);
    fire(*edge, now, behaviour);
    if (now.state == ir::fault) {
      behaviour.ending = Ending::fails;
      behaviour.result = fault_in(program, edge->give);
    }
    // Brent's method: remember the configuration at each power of 2.
    if (now == earlier) behaviour.ending = Ending::cycles;
    if (std::has_single_bit(step)) earlier = now;
  }
  return behaviour;
}

ir::Program as_program(backend::Listing listing) {
  ir::Program& program = listing.program;
  for (ir::Edge& rule : program.states[program.exit])
    rule.target = fault_in(program, rule.give).empty() ? program.exit : ir::fault;
  return std::move(program);
}

}  // namespace fractran::testing
