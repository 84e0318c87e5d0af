#include "compiler/lower/stacks.hpp"

#include "runtime/stack_code.hpp"

namespace fractran::lower {

using namespace stack_code;

void push(Builder& builder, RegisterId stack, RegisterId value) {
  const RegisterId shifted = builder.saved_copy_of(stack);
  const RegisterId higher = builder.saved_copy_of(value);
  const StateId more = builder.new_state();
  const StateId done = builder.new_state();
  builder.give({{shifted, deepest_digit}});

  // `shifted` holds the cell's offset. It gets the lowest digit, and the stack above that.
  const StateId append_digit = builder.here();
  builder.drain({{value, digit_base}}, {{higher}});
  builder.drain({{value}}, {{shifted}});
  builder.drain({{stack}}, {{shifted, cell_base}});
  builder.drain({{shifted}}, {{stack}});
  builder.branch({{higher}}, {{value}}, more);
  builder.jump(done);

  // The higher digits go the same way.
  builder.enter(more);
  builder.repeat({{higher}}, {{value}});
  builder.jump(append_digit, {{shifted, further_digit}});
  builder.enter(done);
}

void pop(Builder& builder, RegisterId stack, RegisterId target) {
  const RegisterId shifted = builder.saved_copy_of(stack);
  const RegisterId widened = builder.saved_copy_of(target);
  const StateId more = builder.new_state();
  const StateId last = builder.new_state();

  // Dividing leaves the top cell in `stack`, and its offset says whether it ends the entry.
  const StateId next_digit = builder.here();
  builder.repeat({{stack, cell_base}}, {{shifted}});
  builder.branch({{stack, further_digit}}, {}, more);
  builder.branch({{stack, deepest_digit}}, {}, last);
  builder.jump(last);

  // A digit follows, so this one and those before it move up a place.
  builder.enter(more);
  builder.drain({{stack}}, {{widened, digit_base}});
  builder.drain({{target}}, {{widened, digit_base}});
  builder.drain({{widened}}, {{target}});
  builder.drain({{shifted}}, {{stack}});
  builder.jump(next_digit);

  builder.enter(last);
  builder.drain({{stack}}, {{target}});
  builder.drain({{shifted}}, {{stack}});
}

}  // namespace fractran::lower
