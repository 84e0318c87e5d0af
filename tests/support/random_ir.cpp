#include "tests/support/random_ir.hpp"

namespace fractran::testing {
namespace {

using ir::StateId;

class IrGenerator {
 public:
  explicit IrGenerator(Random& random)
      : random_(random), registers_(random.between(3, 5)), has_effects_(random.chance(25)) {}

  ir::Program draw() {
    for (int i = 0; i < registers_; ++i) add_register(fmt::format("r{}", i));
    for (int count = random_.between(1, 3); count > 0; --count)
      chain_.push_back(program_.add_state());
    chain_.push_back(program_.exit);
    const int scale = random_.between(1, 3);
    program_.states[ir::entry] = {{.give = terms(0, 3) * scale, .target = chain_.front()}};
    for (std::size_t place = 0; place + 1 < chain_.size(); ++place) fill_state(place);
    fill_exit();
    if (random_.chance(10)) add_tested_loop(random_.pick(chain_));
    if (random_.chance(15)) add_alike_loops(random_.pick(chain_));
    return std::move(program_);
  }

 private:
  void add_register(const std::string& name) {
    ir::Register reg{name};
    reg.is_input = random_.chance(45);
    reg.is_output = random_.chance(40);
    reg.is_bit = reg.is_input && random_.chance(20);
    if (!reg.is_input && !reg.is_output && random_.chance(60))
      reg.kind = ir::Register::Kind::temporary;
    const RegisterId id = program_.add_register(reg);
    if (reg.is_output) program_.outputs.push_back(id);
  }

  // One in this state and one in the next, on two temporaries, which some edges then give.
  void add_alike_loops(ir::StateId state) {
    if (state == program_.exit) return;
    const ir::StateId next = program_.states[state].back().target;
    if (next == ir::fault) return;
    const Terms gift = terms(0, 2);
    for (const ir::StateId home : {state, next}) {
      const RegisterId reg = program_.add_register({"tmp", ir::Register::Kind::temporary});
      for (int gifts = random_.between(1, 2); gifts > 0; --gifts) {
        ir::Edges& edges = program_.states[random_.pick(chain_)];
        if (edges.empty()) continue;
        ir::Edge& edge = random_.chance(50) ? edges.front() : edges.back();
        if (!edge.take.has(reg)) edge.give.add(reg, random_.between(1, 2));
      }
      program_.states[home].insert(program_.states[home].begin(), {{{reg}}, gift, home});
      if (home != program_.exit)
        program_.states[program_.exit].push_back({{{reg}}, {}, program_.exit});
    }
  }

  RegisterId any_register() { return static_cast<RegisterId>(random_.between(0, registers_ - 1)); }

  Terms terms(int fewest, int most) {
    Terms drawn;
    for (int count = random_.between(fewest, most); count > 0; --count) {
      const RegisterId reg = any_register();
      if (!drawn.has(reg)) drawn.add(reg, random_.chance(60) ? 1 : random_.between(2, 3));
    }
    return drawn;
  }

  ir::Edge test(StateId from, StateId target) {
    ir::Edge edge{.take = terms(1, random_.chance(30) ? 2 : 1), .target = target};
    edge.give = terms(0, random_.chance(40) ? 2 : 1);
    // Most loops do not feed themselves, so that most programs halt.
    if (random_.chance(85)) {
      for (const Term& term : edge.take) edge.give.remove(term.reg);
    }
    // A branch often only tests, and gives back what it took.
    if (target != from && random_.chance(40)) edge.give = edge.take;
    return edge;
  }

  // Ties a loop to those above it: it tests for less of the same, or feeds one of them.
  void tie_to_earlier(const ir::Edges& earlier, ir::Edge& edge) {
    if (earlier.empty() || random_.chance(50)) return;
    const Term tested = random_.pick(earlier).take.front();
    if (tested.amount > 1 && random_.chance(70)) {
      edge.take = {{tested.reg}};
      edge.give.remove(tested.reg);
    } else if (!edge.take.has(tested.reg)) {
      edge.give = {{tested.reg}};
    }
  }

  void add_edge(StateId state, ir::Edge edge) {
    if (has_effects_ && random_.chance(25)) {
      const Command command = random_.chance(30) ? Command::read_integer : Command::write_integer;
      const RegisterId reg = any_register();
      if (!edge.take.has(reg) || !edge.give.has(reg)) edge.effect = {command, reg};
    }
    if (edge.target != state && random_.chance(5)) {
      edge.target = ir::fault;
      edge.give.add(program_.add_register({"fault", ir::Register::Kind::fault}), 1);
    }
    program_.states[state].push_back(std::move(edge));
  }

  void fill_state(std::size_t place) {
    const StateId state = chain_[place];
    // A copy of the state before gives the passes that look for likeness something to find.
    const ir::Edges before =
        place > 0 && random_.chance(10) ? program_.states[chain_[place - 1]] : ir::Edges();
    for (std::size_t i = 0; i + 1 < before.size(); ++i) {
      ir::Edge& copy = program_.states[state].emplace_back(before[i]);
      if (copy.target == chain_[place - 1]) copy.target = state;
    }
    for (int count = random_.between(0, before.empty() ? 4 : 1); count > 0; --count) {
      ir::Edge edge = test(state, random_.chance(65) ? state : random_.pick(chain_));
      tie_to_earlier(program_.states[state], edge);
      add_edge(state, std::move(edge));
    }
    // Sometimes the next state is reached only by a branch, as the body of an `if` is.
    const bool skips_next = place + 2 < chain_.size() && random_.chance(25);
    if (skips_next) add_edge(state, test(state, chain_[place + 1]));
    const StateId next =
        random_.chance(85) ? chain_[place + (skips_next ? 2 : 1)] : random_.pick(chain_);
    add_edge(state, {.give = terms(0, random_.chance(50) ? 2 : 0), .target = next});
  }

  // As `while n { ...; n /= 2 }` leaves it: a move, a test, and a body that mostly needs n.
  void add_tested_loop(StateId head) {
    const RegisterId tested = any_register();
    const RegisterId moved = (tested + 1) % static_cast<RegisterId>(registers_);
    const StateId body = program_.add_state();
    // An unused state, as the passes leave behind.
    program_.add_state();
    program_.states[body] = {{{{tested, 2}}, {{moved}}, body},
                             random_.chance(70) ? ir::Edge{{{tested}}, {}, body} : test(body, body),
                             {.target = head}};
    const Terms amount{{tested, random_.between(1, 2)}};
    ir::Edges& edges = program_.states[head];
    edges.insert(edges.begin(),
                 {{{{moved}}, {{tested, random_.between(1, 2)}}, head}, {amount, amount, body}});
  }

  void fill_exit() {
    for (int count = random_.chance(30) ? random_.between(1, 2) : 0; count > 0; --count)
      add_edge(program_.exit,
               test(program_.exit, random_.chance(85) ? program_.exit : random_.pick(chain_)));
    for (RegisterId reg = 0; reg < static_cast<RegisterId>(registers_); ++reg) {
      if (!program_.registers[reg].is_output)
        program_.states[program_.exit].push_back({.take = {{reg}}, .target = program_.exit});
    }
  }

  Random& random_;
  int registers_;
  bool has_effects_;
  ir::Program program_;
  // The states in the order in which they mostly fall, the exit last.
  std::vector<StateId> chain_;
};

// The programs that differ by one small removal, and still keep the rules.
std::vector<ir::Program> slightly_smaller(const ir::Program& program) {
  std::vector<ir::Program> smaller;
  for (StateId state = 0; state < program.state_count(); ++state) {
    for (std::size_t index = 0; index < program.states[state].size(); ++index) {
      const ir::Edge& edge = program.states[state][index];
      const bool is_last_clear =
          state == program.exit && edge.take.size() == 1 && edge.give.empty();
      if (is_last_clear) continue;
      const auto copy = [&]() -> ir::Edges& { return smaller.emplace_back(program).states[state]; };
      if (!edge.take.empty()) {
        ir::Edges& edges = copy();
        edges.erase(edges.begin() + static_cast<std::ptrdiff_t>(index));
      }
      if (edge.effect) copy()[index].effect.reset();
      for (const Term& term : edge.take) {
        if (edge.take != Terms{{term.reg}}) copy()[index].take.add(term.reg, -1);
      }
      for (const Term& term : edge.give) {
        if (program.registers[term.reg].kind != ir::Register::Kind::fault)
          copy()[index].give.add(term.reg, -1);
      }
    }
  }
  return smaller;
}

}  // namespace

ir::Program random_ir(Random& random) { return IrGenerator(random).draw(); }

Terms random_inputs(const ir::Program& program, Random& random) {
  Terms inputs;
  for (RegisterId id = 0; id < program.registers.size(); ++id) {
    const ir::Register& reg = program.registers[id];
    if (reg.is_input) inputs.add(id, random.between(0, reg.is_bit || random.chance(30) ? 1 : 6));
  }
  return inputs;
}

Plan random_plan(const ir::Program& program, Random& random) {
  using enum Choice::Kind;
  Plan plan;
  const auto maybe_flip = [&](const Choice& choice) {
    if (random.chance(35)) plan = plan.with_flipped(choice);
  };
  for (StateId state = 0; state < program.state_count(); ++state) {
    for (const Choice::Kind kind : {keep_apart, do_not_inline, hoist, rotate})
      maybe_flip({kind, state});
    for (RegisterId reg = 0; reg < program.registers.size(); ++reg) maybe_flip({sink, state, reg});
  }
  return plan;
}

ir::Program shrunk(ir::Program program, const std::function<bool(const ir::Program&)>& is_faulty) {
  while (true) {
    std::vector<ir::Program> smaller = slightly_smaller(program);
    const auto found = std::ranges::find_if(smaller, is_faulty);
    if (found == smaller.end()) return program;
    program = std::move(*found);
  }
}

}  // namespace fractran::testing
