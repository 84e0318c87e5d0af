// A Fractran++ program decoded over a basis of primes, with an engine for each list.
#pragma once

#include "runtime/engine/rules.hpp"

namespace fractran {

struct Order {
  Command command;
  RegisterId reg;
};

// The commands that `item` carries, in rising order of prime. Throws Error for an unknown one.
std::vector<Order> orders_of(const Basis& basis, const Item& item);

// Whether each step tries one list from its top, as there are no jumps, calls or threads.
bool is_scanned_from_top(const Program& program);

struct Instruction {
  const Item* item;
  // Counted through all lists.
  std::size_t index;
  Rule rule;
  std::vector<Order> orders;
  const Label* fault;
};

// N. The rest holds the primes that the program does not mention, which only a read can bring in.
struct Value {
  Registers registers;
  Factored rest;
};

class Code {
 public:
  // The basis also covers `extra`.
  Code(const Program& program, const MachineOptions& options, const Factored& extra);

  const Basis& basis() const { return basis_; }
  const Terms& watched() const { return setup_.watched; }
  std::size_t size_of(std::size_t list) const { return lists_[list].items->size(); }
  // Of the list's first item, counted through all lists.
  std::size_t first_index(std::size_t list) const { return lists_[list].first_index; }
  // It is decoded when it is first asked for, as an engine runs most items without it.
  const Instruction& instruction(std::size_t list, std::size_t position) {
    const auto& decoded = lists_[list].instructions;
    return position < decoded.size() && decoded[position] ? *decoded[position]
                                                          : decode(list, position);
  }
  bool is_stop(const Instruction& instruction) const {
    return !stops_.empty() && stops_[instruction.index];
  }
  Engine& engine(std::size_t list);
  // As Machine::set_stops. Every engine so far is dropped.
  void set_stops(const std::vector<bool>& stops);
  LeapCounts leap_counts() const;

  // Nothing if `number` splits a base that could not be factored.
  std::optional<Value> value_of(const Factored& number) const;
  Factored number_of(const Value& value) const;

 private:
  struct DecodedList {
    const std::vector<Item>* items;
    std::size_t first_index;
    std::vector<std::unique_ptr<Instruction>> instructions = {};
    // They move into the first engine.
    std::optional<RuleTable> rules = {};
    std::unique_ptr<Engine> engine = {};
  };

  RuleTable rules_of(const DecodedList& list) const;
  const Instruction& decode(std::size_t list, std::size_t position);

  Basis basis_;
  EngineSetup setup_;
  Faults faults_;
  std::vector<DecodedList> lists_;
  std::vector<bool> stops_;
};

}  // namespace fractran
