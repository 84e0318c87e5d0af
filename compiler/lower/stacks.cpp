#include "compiler/lower/stacks.hpp"

namespace fractran::lower {
namespace {

constexpr int base = 4;
constexpr int zero_bit = 1;
constexpr int one_bit = 2;
constexpr int boundary = 3;

}  // namespace

void push(Builder& builder, RegisterId stack, RegisterId value) {
  const RegisterId shifted = builder.saved_copy_of(stack);
  const RegisterId half = builder.saved_copy_of(value);
  builder.give({{shifted, boundary}});
  const StateId append_digit = builder.here();
  builder.drain({{stack}}, {{shifted, base}});
  builder.drain({{shifted}}, {{stack}});
  builder.drain({{half}}, {{value}});
  builder.repeat({{value, 2}}, {{half}});
  builder.branch({{value}}, {{shifted, one_bit}}, append_digit);
  builder.branch({{half}}, {{value}, {shifted, zero_bit}}, append_digit);
  builder.step({}, {});
}

void pop(Builder& builder, RegisterId stack, RegisterId target) {
  const RegisterId shifted = builder.saved_copy_of(stack);
  const RegisterId doubled = builder.saved_copy_of(target);
  const StateId next_digit = builder.here();
  const StateId append_bit = builder.new_state();
  const StateId done = builder.new_state();
  builder.repeat({{stack, base}}, {{shifted}});
  builder.branch({{stack, boundary}}, {}, done);
  builder.branch({{stack, one_bit}}, {{doubled}}, append_bit);
  builder.branch({{stack, zero_bit}}, {}, append_bit);
  builder.jump(done);
  builder.enter(append_bit);
  builder.drain({{target}}, {{doubled, 2}});
  builder.drain({{doubled}}, {{target}});
  builder.drain({{shifted}}, {{stack}});
  builder.jump(next_digit);
  builder.enter(done);
  builder.drain({{shifted}}, {{stack}});
}

}  // namespace fractran::lower
