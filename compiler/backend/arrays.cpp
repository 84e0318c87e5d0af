#include "compiler/backend/arrays.hpp"

namespace fractran::backend {
namespace {

using ir::Edge;
using RegisterKind = ir::Register::Kind;

// The offset picks an element through a tree of tests. A wider tree has fewer fractions, but more
// of them are tried. With these it has 1 + 4/3 * 1/8 for each element.
constexpr std::size_t leaf_width = 8;
constexpr std::size_t branch_width = 4;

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

  // Returns the first element's register, which the others follow.
  RegisterId finish() {
    // A larger number of units has to be tested first.
    std::ranges::reverse(routines_.states[returning_]);
    const auto first_element = static_cast<RegisterId>(routines_.registers.size());
    const std::size_t count = element_count(array_.shape);
    for (std::size_t offset = 0; offset < count && array_.constants.empty(); ++offset) {
      ir::Register element = routines_.registers[array_.whole];
      element.name = element_name(name_, array_.shape, offset);
      element.kind = RegisterKind::named;
      element.rank = element.is_input || element.is_output ? array_.whole : ir::last_rank;
      routines_.add_register(std::move(element));
    }
    if (routines_.states[returning_].empty()) return first_element;
    if (array_.constants.empty()) {
      add_visits(first_element, count);
    } else {
      add(routines_.exit, {{called_}}, {},
          add_tree(array_.index, 0, count,
                   [&](StateId leaf, std::size_t offset, const Terms& test) {
                     add(leaf, test, {{array_.value, array_.constants[offset]}}, returning_);
                   }));
    }
    return first_element;
  }

 private:
  using AddLeaf = std::function<void(StateId leaf, std::size_t offset, const Terms& test)>;

  RegisterId new_register(std::string_view job, RegisterKind kind = RegisterKind::named) {
    return routines_.add_register({fmt::format("{}.{}", name_, job), kind});
  }

  void add(StateId state, Terms take, Terms give, StateId target) {
    routines_.states[state].push_back(
        {std::move(take), std::move(give), target, std::nullopt, span_});
  }

  // A state that uses up `position`, which is below `count`, and comes to the element `first` +
  // that.
  StateId add_tree(RegisterId position, std::size_t first, std::size_t count,
                   const AddLeaf& add_leaf) {
    const StateId state = routines_.add_state();
    std::size_t part = 1;
    if (count > leaf_width) {
      for (part = leaf_width; part * branch_width < count;) part *= branch_width;
    }
    for (std::size_t branch = (count + part - 1) / part; branch-- > 0;) {
      const std::size_t skipped = branch * part;
      const Terms test{{position, skipped}};
      if (part == 1) add_leaf(state, first + skipped, test);
      if (part > 1)
        add(state, test, {},
            add_tree(position, first + skipped, std::min(part, count - skipped), add_leaf));
    }
    return state;
  }

  // An access visits its element twice: first to empty it, and then to fill it.
  void add_visits(RegisterId first_element, std::size_t count) {
    const RegisterId position = new_register("position");
    const RegisterId kept = new_register("kept");
    const RegisterId emptying = new_register("emptying");
    const RegisterId old_value = new_register("old");
    const RegisterId new_value = new_register("new");
    const StateId visited = routines_.add_state();
    // An element's loops go back through its leaf of the tree, which saves it a twin.
    const StateId root =
        add_tree(position, 0, count, [&](StateId leaf, std::size_t offset, const Terms& test) {
          const RegisterId element = first_element + static_cast<RegisterId>(offset);
          const StateId visit = routines_.add_state();
          add(leaf, test, {}, visit);
          add(visit, {{new_value}}, test + Terms{{element}}, leaf);
          add(visit, {{emptying}, {element}}, test + Terms{{emptying}, {old_value}}, leaf);
          add(visit, {}, {}, visited);
        });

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

}  // namespace

// The routines stand above the program's own rules. While one runs some rule of its own always
// applies, so it shields them all, and when none runs, none of their rules applies.
Listing link_arrays(Listing listing) {
  ir::Program& program = listing.program;
  if (program.arrays.empty()) return listing;
  ir::Program routines{.registers = std::move(program.registers)};
  routines.states[ir::entry] = program.states[ir::entry];
  ir::Edges& own_rules = program.states[program.exit];
  std::vector<RegisterId> first_elements(routines.registers.size());
  for (const ir::Array& array : program.arrays) {
    ArrayRoutine routine(routines, array);
    for (Edge& rule : own_rules) {
      if (rule.effect && rule.effect->index == array.index) routine.link(rule);
    }
    first_elements[array.whole] = routine.finish();
  }
  for (const RegisterId output : program.outputs) {
    const auto array = std::ranges::find(program.arrays, output, &ir::Array::whole);
    if (array == program.arrays.end()) routines.outputs.push_back(output);
    for (RegisterId offset = 0;
         array != program.arrays.end() && offset < element_count(array->shape); ++offset)
      routines.outputs.push_back(first_elements[output] + offset);
  }
  for (const ir::Array& array : program.arrays) routines.registers[array.whole] = {};

  Listing linked = encode(routines, prime_for_each_state(routines));
  std::ranges::move(own_rules, std::back_inserter(linked.program.states[linked.program.exit]));
  linked.first_elements = std::move(first_elements);
  return linked;
}

}  // namespace fractran::backend
