// The part of an array's routine that grows with the array: a tree of tests that picks an element
// by its offset, and the rules that then visit the element.
//
// They are millions, and regular. So a listing keeps only what they are made from, and each becomes
// a fraction without ever having been an edge.
#pragma once

#include "compiler/ir/ir.hpp"

namespace fractran::backend {

struct ElementTree {
  // A wider tree has fewer fractions, but more of them are tried. With these it has 1 + 16/15 * 1/8
  // for each element.
  static constexpr std::size_t leaf_width = 8;
  static constexpr std::size_t branch_width = 16;

  bool is_table() const { return !constants.empty(); }
  // With the root.
  std::size_t state_count() const { return states_for(count); }

  // Calls add(take, give) for each rule in turn. Both are lists of terms, whose amounts may be 0.
  template <class Add>
  void for_each_rule(const Add& add) const {
    add_subtree(root, second_state, 0, count, add);
  }

  std::size_t count = 0;
  // The offset, which the tree uses up.
  RegisterId position = 0;
  Span span = {};
  // The rule of the listing that stands in for all of these.
  std::size_t stand_in = 0;

  // The registers of its states. Those after the root are consecutive.
  RegisterId root = 0;
  RegisterId second_state = 0;
  // That of the state which comes after the tree.
  RegisterId done = 0;

  // A table only gives one of its constants to `value`.
  std::vector<Integer> constants = {};
  RegisterId value = 0;

  // A visit moves `new_value` into the element, or if `emptying` is set, that into `old_value`.
  RegisterId first_element = 0;
  RegisterId new_value = 0;
  RegisterId old_value = 0;
  RegisterId emptying = 0;
  RegisterId emptying_twin = 0;

 private:
  using List = std::initializer_list<Term>;

  // How many of `size` elements go under each branch.
  static std::size_t part_of(std::size_t size) {
    std::size_t part = leaf_width;
    while (part * branch_width < size) part *= branch_width;
    return part;
  }

  std::size_t states_for(std::size_t size) const {
    if (size <= leaf_width) return is_table() ? 1 : 1 + size;
    const std::size_t part = part_of(size);
    return 1 + size / part * states_for(part) + (size % part > 0 ? states_for(size % part) : 0);
  }

  // `state` comes to the element `first` + the position, which is below `size`. The states under it
  // are numbered from `below`. A larger number of units has to be tested first.
  template <class Add>
  void add_subtree(RegisterId state, RegisterId below, std::size_t first, std::size_t size,
                   const Add& add) const {
    if (size <= leaf_width) return add_leaf(state, below, first, size, add);
    const std::size_t part = part_of(size);
    const auto for_each_branch = [&](const auto& visit) {
      RegisterId child = below;
      for (std::size_t branch = (size + part - 1) / part; branch-- > 0;) {
        const std::size_t child_size = std::min(part, size - branch * part);
        visit(child, branch * part, child_size);
        child += static_cast<RegisterId>(states_for(child_size));
      }
    };
    for_each_branch([&](RegisterId child, std::size_t skipped, std::size_t /*child_size*/) {
      add(List{{position, skipped}, {state}}, List{{child}});
    });
    for_each_branch([&](RegisterId child, std::size_t skipped, std::size_t child_size) {
      add_subtree(child, child + 1, first + skipped, child_size, add);
    });
  }

  template <class Add>
  void add_leaf(RegisterId leaf, RegisterId below, std::size_t first, std::size_t size,
                const Add& add) const {
    RegisterId visit = below;
    for (std::size_t offset = size; offset-- > 0; ++visit) {
      if (is_table()) {
        add(List{{position, offset}, {leaf}}, List{{value, constants[first + offset]}, {done}});
      } else {
        add(List{{position, offset}, {leaf}}, List{{visit}});
      }
    }
    if (is_table()) return;
    // An element's loops go back through its leaf, which saves it a twin.
    visit = below;
    for (std::size_t offset = size; offset-- > 0; ++visit) {
      const RegisterId element = first_element + static_cast<RegisterId>(first + offset);
      add(List{{new_value}, {visit}}, List{{element}, {position, offset}, {leaf}});
      add(List{{element}, {emptying}, {visit}},
          List{{position, offset}, {old_value}, {leaf}, {emptying_twin}});
      add(List{{visit}}, List{{done}});
    }
  }
};

}  // namespace fractran::backend
