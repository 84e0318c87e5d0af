#include "compiler/backend/arrays.hpp"

#include "compiler/ir/text.hpp"
#include "runtime/assert.hpp"

namespace fractran::backend {
namespace {

using ir::Edge;
using RegisterKind = ir::Register::Kind;

// A tree, while its root is the only one of its states in the program.
struct PlantedTree {
  ElementTree tree;
  StateId root;
  RegisterId whole;
};

// Adds one array's routine to a program whose exit is where all the routines wait to be called.
class ArrayRoutine {
 public:
  ArrayRoutine(ir::Program& routines, const ir::Array& array)
      : routines_(routines),
        array_(array),
        name_(routines.registers[array.whole].name),
        span_(routines.registers[array.whole].span) {
    // See next_place.
    span_.end = span_.begin;
  }

  // Makes `access` call the routine. All that it gives but the operands is put off until the
  // return.
  void link(Edge& access) {
    const bool stores = access.effect.value().command == Command::write_integer;
    access.effect.reset();
    Terms operands{{called_}, {caller_, routines_.states[returning_].size()}};
    for (const RegisterId reg : {array_.index, array_.value})
      operands.add(reg, access.give.remove(reg));
    if (stores) operands.add(storing_, 1);
    add(returning_, {{caller_, routines_.states[returning_].size()}},
        std::exchange(access.give, operands), routines_.exit);
    routines_.states[returning_].back().span = access.span;
    routines_.states[returning_].back().begins = std::exchange(access.begins, ir::no_statement);
  }

  // Returns nothing if there is no access.
  std::optional<PlantedTree> finish() {
    if (routines_.states[returning_].empty()) return std::nullopt;
    // A larger number of units has to be tested first.
    std::ranges::reverse(routines_.states[returning_]);
    ElementTree tree{.count = element_count(array_.shape), .span = span_};
    const StateId root = array_.constants.empty() ? add_visits(tree) : add_look_up(tree);
    return PlantedTree{std::move(tree), root, array_.whole};
  }

 private:
  RegisterId new_register(std::string_view job, RegisterKind kind = RegisterKind::named) {
    return routines_.add_register({fmt::format("{}.{}", name_, job), kind});
  }

  void add(StateId state, Terms take, Terms give, StateId target) {
    routines_.states[state].push_back(
        {std::move(take), std::move(give), target, std::nullopt, span_});
  }

  // This and the next fill in `tree`, and return its root. That has one edge for a stand-in, which
  // leads where the tree does and keeps what it keeps, so that encoding makes the twin for it.
  StateId add_look_up(ElementTree& tree) {
    tree.position = array_.index;
    tree.value = array_.value;
    tree.constants = array_.constants;
    const StateId root = routines_.add_state();
    add(routines_.exit, {{called_}}, {}, root);
    add(root, {}, {}, returning_);
    return root;
  }

  // An access visits its element twice: first to empty it, and then to fill it.
  StateId add_visits(ElementTree& tree) {
    const RegisterId position = tree.position = new_register("position");
    const RegisterId kept = new_register("kept");
    const RegisterId emptying = tree.emptying = new_register("emptying");
    const RegisterId old_value = tree.old_value = new_register("old");
    const RegisterId new_value = tree.new_value = new_register("new");
    const StateId visited = routines_.add_state();
    const StateId root = routines_.add_state();
    add(root, {{emptying}}, {{emptying}}, visited);

    const StateId begin = routines_.add_state();
    add(routines_.exit, {{called_}}, {}, begin);
    add(begin, {{array_.index}}, {{position}, {kept}}, begin);
    add(begin, {}, {{emptying}}, root);

    // Between the visits, a load copies the old value, and a store drops it.
    const StateId loading = routines_.add_state();
    const StateId storing = routines_.add_state();
    const StateId filling = routines_.add_state();
    const StateId going_back = routines_.add_state();
    add(visited, {{emptying}, {storing_}}, {}, storing);
    add(visited, {{emptying}}, {}, loading);
    add(visited, {}, {}, returning_);
    add(loading, {{old_value}}, {{new_value}, {array_.value}}, loading);
    add(loading, {}, {}, filling);
    add(storing, {{old_value}}, {}, storing);
    add(storing, {{array_.value}}, {{new_value}}, storing);
    add(storing, {}, {}, filling);

    // A new value of 0 needs no second visit.
    add(filling, {{new_value}}, {}, going_back);
    add(filling, {{kept}}, {}, filling);
    add(filling, {}, {}, returning_);
    add(going_back, {{kept}}, {{position}}, going_back);
    add(going_back, {}, {{new_value}}, root);
    return root;
  }

  ir::Program& routines_;
  const ir::Array& array_;
  std::string name_;
  Span span_;
  RegisterId called_ = new_register("called", RegisterKind::state);
  RegisterId caller_ = new_register("caller");
  RegisterId storing_ = new_register("storing");
  StateId returning_ = routines_.add_state();
};

Layout prime_for_each_state(const ir::Program& program) {
  Layout layout{.bare = program.exit, .has_free_loops = std::vector<bool>(program.states.size())};
  for (StateId state = 0; state < program.state_count(); ++state) {
    if (!program.is_special(state)) layout.groups.push_back({{state}});
  }
  return layout;
}

// Reads off the stand-in what encoding has made of the tree's root, and adds its other states.
void add_tree(Listing& linked, ElementTree tree, RegisterId root, std::size_t root_number) {
  const auto stand_in =
      std::ranges::find_if(linked.rules(), [&](const Edge& rule) { return rule.take.has(root); });
  FRACTRAN_ASSERT(stand_in->give.size() == (tree.is_table() ? 1 : 2),
                  "it gives a state and a twin");
  tree.stand_in = static_cast<std::size_t>(stand_in - linked.rules().begin());
  tree.root = root;
  tree.done = stand_in->give.front().reg;
  tree.emptying_twin = stand_in->give.back().reg;
  tree.second_state = static_cast<RegisterId>(linked.program.registers.size());
  for (std::size_t i = 1, count = tree.state_count(); i < count; ++i) {
    linked.program.registers.push_back(
        {.name = ir::state_name(linked.program, static_cast<StateId>(root_number + i)),
         .kind = RegisterKind::state,
         .rank = root});
  }
  linked.trees.push_back(std::move(tree));
}

// Returns the first one's register, which the others follow.
RegisterId add_elements(ir::Program& program, const ir::Array& array) {
  ir::Register element = std::exchange(program.registers[array.whole], {});
  const std::string name = std::exchange(element.name, {});
  element.kind = RegisterKind::named;
  element.rank = element.is_input || element.is_output ? array.whole : ir::last_rank;
  const auto first = static_cast<RegisterId>(program.registers.size());
  const std::size_t count = array.constants.empty() ? element_count(array.shape) : 0;
  for (std::size_t offset = 0; offset < count; ++offset)
    program.registers.emplace_back(element).name = element_name(name, array.shape, offset);
  return first;
}

// The rules of the routines, with their trees and the arrays' elements.
Listing encode_routines(const ir::Program& routines, const std::vector<ir::Array>& arrays,
                        std::vector<PlantedTree> trees) {
  // The states are numbered as if those of each tree came right after its root.
  std::vector<std::size_t> numbers;
  std::vector<std::string> labels;
  std::size_t added = 0;
  auto next = trees.begin();
  for (StateId state = 0; state < routines.state_count(); ++state) {
    numbers.push_back(state + added);
    labels.push_back(ir::state_name(routines, static_cast<StateId>(numbers.back())));
    if (next != trees.end() && next->root == state) added += next++->tree.state_count() - 1;
  }
  Listing linked = encode(routines, prime_for_each_state(routines), labels);

  for (const ir::Array& array : arrays)
    added += array.constants.empty() ? element_count(array.shape) : 0;
  linked.program.registers.reserve(linked.program.registers.size() + added);
  linked.first_elements.resize(routines.registers.size());
  for (const ir::Array& array : arrays)
    linked.first_elements[array.whole] = add_elements(linked.program, array);
  for (auto& [tree, root, whole] : trees) {
    tree.first_element = linked.first_elements[whole];
    // Each state after the exit got the next register.
    const auto reg = static_cast<RegisterId>(routines.registers.size() + root - routines.exit - 1);
    add_tree(linked, std::move(tree), reg, numbers[root]);
  }
  return linked;
}

}  // namespace

// The routines stand above the program's own rules. While one runs some rule of its own always
// applies, so it shields them all, and when none runs, none of their rules applies.
Listing link_arrays(Listing listing) {
  ir::Program& program = listing.program;
  if (program.arrays.empty()) return listing;
  ir::Program routines{.registers = std::move(program.registers)};
  routines.states[ir::entry] = program.states[ir::entry];
  ir::Edges& own_rules = program.states[program.exit];
  std::vector<PlantedTree> trees;
  for (const ir::Array& array : program.arrays) {
    ArrayRoutine routine(routines, array);
    for (Edge& rule : own_rules) {
      if (rule.effect && rule.effect->index == array.index) routine.link(rule);
    }
    if (std::optional<PlantedTree> tree = routine.finish()) trees.push_back(std::move(*tree));
  }
  Listing linked = encode_routines(routines, program.arrays, std::move(trees));
  std::ranges::move(own_rules, std::back_inserter(linked.program.states[linked.program.exit]));

  std::vector<RegisterId>& outputs = linked.program.outputs;
  for (const RegisterId output : program.outputs) {
    const auto array = std::ranges::find(program.arrays, output, &ir::Array::whole);
    if (array == program.arrays.end()) outputs.push_back(output);
    for (RegisterId offset = 0;
         array != program.arrays.end() && offset < element_count(array->shape); ++offset)
      outputs.push_back(linked.first_elements[output] + offset);
  }
  return linked;
}

Listing spelt_out(Listing listing) {
  ir::Edges rules;
  const StateId exit = listing.program.exit;
  listing.for_each_part([&](const Edge& rule) { rules.push_back(rule); },
                        [&](const ElementTree& tree) {
                          tree.for_each_rule([&](const auto& take, const auto& give) {
                            rules.push_back({take, give, exit, std::nullopt, tree.span});
                          });
                        });
  listing.program.states[exit] = std::move(rules);
  listing.trees.clear();
  return listing;
}

}  // namespace fractran::backend
