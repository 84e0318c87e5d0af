// The intermediate form: a state machine whose edges are fractions.
//
// In a state, the first edge whose `take` is met fires. Three states are special:
//   - `entry` has one edge, which takes nothing and becomes the start value. Nothing leads to it.
//   - `exit` is the only state in which no edge may apply. That is the halt, and by then every
//     register but the outputs is 0.
//   - `fault` has no edges. An edge to it gives a fault register, and the run has no result.
// In every other state some edge always applies, even if the last one has a `take`.
//
// What an edge gives is a gift. A loop is an edge to its own state, and a clear is a loop that
// gives nothing. Passes ask their questions through flow.hpp and its three searches. calls.hpp and
// saves.hpp, with liveness, footprints and ceilings, serve only lowering.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/array_shape.hpp"
#include "runtime/number/terms.hpp"
#include "runtime/program.hpp"

namespace fractran::ir {

using StateId = std::uint32_t;

inline constexpr StateId entry = 0;
inline constexpr StateId fault = 1;

// Reading or writing a register, after the edge has taken and given. With an `index`, it is a load
// or a store of an array's element, which uses up both registers.
struct Effect {
  bool involves(RegisterId other) const { return other == reg || other == index; }
  bool involves_any(const Terms& terms) const {
    return terms.has(reg) || (index && terms.has(*index));
  }
  // Whether it sets the registers that it involves, to values that no pass can know.
  bool overwrites() const {
    return index || command == Command::read_integer || command == Command::read_character;
  }
  bool is_load() const { return index && command == Command::read_integer; }
  // Takes those registers out of `terms`.
  void forget_overwritten(Terms& terms) const {
    if (overwrites()) terms.remove(reg);
    if (index) terms.remove(*index);
  }
  bool operator==(const Effect&) const = default;

  Command command;
  RegisterId reg;
  std::optional<RegisterId> index = {};
};

inline constexpr std::uint32_t no_statement = UINT32_MAX;
// In its place, this marks a rule that turns a twin back.
inline constexpr std::uint32_t restores_twin = no_statement - 1;

// See calls.hpp.
using CallId = std::uint32_t;
inline constexpr CallId no_call = UINT32_MAX;

struct Edge {
  bool is_call() const { return call != no_call; }
  // Whether it does nothing but lead on.
  bool is_plain() const { return take.empty() && give.empty() && !effect; }
  bool has_effect_on(RegisterId reg) const { return effect && effect->involves(reg); }
  // Whether what it does depends on the register's value.
  bool observes(RegisterId reg) const { return take.has(reg) || has_effect_on(reg); }
  bool mentions(RegisterId reg) const { return observes(reg) || give.has(reg); }
  // What is both taken and given comes back through a twin, which is only after the effect.
  bool keeps_operand() const { return effect && effect->involves_any(common_part(take, give)); }
  bool acts_like(const Edge& other) const {
    return take == other.take && give == other.give && effect == other.effect;
  }

  Terms take;
  Terms give;
  StateId target = 0;
  std::optional<Effect> effect = {};
  Span span = {};
  // Only in -O0 code: the statement that begins once it has fired. See statement_marks.hpp.
  std::uint32_t begins = no_statement;
  CallId call = no_call;
};

using Edges = std::vector<Edge>;

inline constexpr RegisterId last_rank = UINT32_MAX;

struct Register {
  // An `array` is in no edge, and only stands for all its elements. A `port` is an array's index or
  // value register, which its routine knows by name.
  enum class Kind : std::uint8_t { named, temporary, fault, state, array, port };

  // Need not be unique. That of a fault is its message.
  std::string name;
  Kind kind = Kind::named;
  bool is_input = false;
  bool is_output = false;
  bool is_bit = false;
  // As opposed to scratch. See calls.hpp.
  bool is_variable = false;
  std::optional<Integer> prime = {};
  // Where a fault happens, or an array is declared.
  Span span = {};
  // Primes and labels go in the order of the registers, but this one stands where that one would.
  std::optional<RegisterId> rank = {};
};

struct Array {
  RegisterId whole;
  RegisterId index;
  RegisterId value;
  Shape shape;
  // Those of a table, which needs no registers for its elements.
  std::vector<Integer> constants;
};

struct Program {
  StateId state_count() const { return static_cast<StateId>(states.size()); }
  RegisterId add_register(Register reg) {
    registers.push_back(std::move(reg));
    return static_cast<RegisterId>(registers.size() - 1);
  }
  StateId add_state() {
    states.emplace_back();
    return state_count() - 1;
  }
  // Whether the state is one of the three above.
  bool is_special(StateId state) const { return state == entry || state == fault || state == exit; }
  // Null unless the state does nothing but jump on.
  const Edge* only_jump(StateId state) const {
    return states[state].size() == 1 && states[state][0].is_plain() ? &states[state][0] : nullptr;
  }

  std::vector<Register> registers;
  // In the order in which they are shown.
  std::vector<RegisterId> outputs;
  // A state that cannot be reached may be left empty.
  std::vector<Edges> states = std::vector<Edges>(3);
  StateId exit = 2;
  std::vector<Array> arrays = {};
};

bool has_output(const Program& program, const Terms& terms);

// Whether they differ at most in names and spans, and so fare alike in the passes and the layout.
bool act_alike(const Program& a, const Program& b);

// `first` and then `second` as one edge, if their effects allow it.
std::optional<Edge> compose(const Edge& first, const Edge& second);

// The states that can be reached, each before its successors except round a loop.
std::vector<StateId> reachable_states(const Program& program);

// Leads edges past the states that only jump on, which lowering leaves between statements.
void skip_empty_states(Program& program);

// Drops the states that cannot be reached, and numbers the rest in the order above.
void compact(Program& program);

// All registers, with the interface first, in the order that the language promises.
std::vector<RegisterId> in_order_of_rank(const Program& program);

// A distinct name for each register that `is_used` marks.
std::vector<std::string> unique_names(const Program& program, const std::vector<bool>& is_used);
// Those that an edge mentions, and the inputs and outputs.
std::vector<bool> used_registers(const Program& program);

}  // namespace fractran::ir
