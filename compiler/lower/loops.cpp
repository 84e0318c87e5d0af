// The part of Statements that lowers loops.
#include "compiler/lower/statements.hpp"
#include "compiler/sema/arithmetic.hpp"

namespace fractran::lower {

// `test` is given the states to go on and to stop at. `after_pass` emits what ends a pass, if
// anything.
void Statements::lower_loop(const ast::Block& body,
                            const std::function<void(StateId, StateId)>& test,
                            const std::function<void()>& after_pass) {
  const StateId head = builder_.here();
  const StateId pass = builder_.new_state();
  const LoopExits exits{after_pass ? builder_.new_state() : head, builder_.new_state()};
  ++frame_.loop_depth;
  test(pass, exits.done);
  loops_.push_back(exits);
  lower(body);
  loops_.pop_back();
  --frame_.loop_depth;
  if (after_pass) {
    builder_.fall_into(exits.next_pass);
    after_pass();
  }
  builder_.jump(head);
  builder_.enter(exits.done);
}

void Statements::count_down(RegisterId passes, const Terms& gift, StateId pass, StateId done) {
  builder_.branch({{passes}}, gift, pass);
  builder_.jump(done);
  builder_.enter(pass);
}

void Statements::lower(const ast::While& loop) {
  lower_loop(loop.body, [&](StateId pass, StateId done) {
    branch(loop.condition, pass, done);
    builder_.enter(pass);
  });
}

void Statements::lower(const ast::Repeat& loop) {
  const RegisterId passes = context_.new_variable("passes");
  expressions_.assign(passes, loop.count);
  lower_loop(loop.body, [&](StateId pass, StateId done) { count_down(passes, {}, pass, done); });
}

// Sets `width` to the number of values in the range, were its step 1. `counter` has the first, or
// with `counts_early` one step less.
void Statements::measure_range(const ast::For& loop, RegisterId counter, RegisterId width,
                               bool counts_early) {
  const Terms last_itself = loop.excludes_last ? Terms() : Terms{{width}};
  if (loop.goes_down) {
    expressions_.reset(width);
    context_.arithmetic.add({counter, false}, {{width}});
    builder_.give(last_itself);
    expressions_.subtract_from(width, loop.last);
    return;
  }
  expressions_.assign(width, loop.last);
  const Integer* first = loop.first.constant();
  if (!counts_early) builder_.give(last_itself);
  if (first == nullptr) {
    context_.arithmetic.subtract_from(width, {counter, false});
  } else {
    builder_.subtract(width, counts_early && !loop.excludes_last ? *first - 1 : *first);
  }
}

// Rounds up. A step that is no constant is evaluated into `stride`.
void Statements::divide_by_step(const ast::Expr& step, RegisterId passes,
                                std::optional<RegisterId> stride) {
  Arithmetic& arithmetic = context_.arithmetic;
  if (stride) expressions_.assign(*stride, step);
  const Operand padded{builder_.new_temporary(), true};
  builder_.drain({{passes}}, {{padded.reg}});
  if (stride) {
    arithmetic.add({*stride, false}, {{padded.reg}});
    builder_.subtract(padded.reg, 1);
    arithmetic.divide(padded, {*stride, false}, {{passes}}, {}, frame_.blame(step.span),
                      zero_step_message);
  } else {
    builder_.give({{padded.reg, *step.constant() - 1}});
    arithmetic.divide(padded, *step.constant(), {{passes}}, {});
  }
}

void Statements::lower(const ast::For& loop) {
  const std::size_t outer_variables = frame_.variables.size();
  const std::string name = info(loop.counter).register_name();
  const RegisterId counter = declare(loop.counter);
  const RegisterId passes = context_.new_variable(name + ".left");
  const Integer one = 1;
  const Integer* step = loop.step ? loop.step->constant() : &one;
  std::optional<RegisterId> stride;
  if (step == nullptr) stride = context_.new_variable(name + ".step");

  // Counting up on the edge that begins a pass is free, but needs room below the first value.
  const Integer* first = loop.first.constant();
  const bool counts_early =
      first != nullptr && step != nullptr && !loop.goes_down && *first >= *step;
  expressions_.assign(counter, counts_early ? ast::Expr{ast::Number{*first - *step}} : loop.first);
  measure_range(loop, counter, passes, counts_early);
  if (loop.step && (step == nullptr || *step > 1)) divide_by_step(*loop.step, passes, stride);

  const std::function<void()> advance = [&] {
    if (stride && loop.goes_down) context_.arithmetic.subtract_from(counter, {*stride, false});
    if (stride && !loop.goes_down) context_.arithmetic.add({*stride, false}, {{counter}});
    if (!stride && loop.goes_down) builder_.subtract(counter, *step);
    if (!stride && !loop.goes_down) builder_.give({{counter, *step}});
  };
  const Terms early_step = counts_early ? Terms{{counter, *step}} : Terms();
  frame_.variables.push_back(loop.counter.id);
  lower_loop(
      loop.body, [&](StateId pass, StateId done) { count_down(passes, early_step, pass, done); },
      counts_early ? nullptr : advance);
  leave_scope(outer_variables);
}

void Statements::lower(const ast::ForEach& loop) {
  const std::size_t outer_variables = frame_.variables.size();
  const std::string name(loop.item.name.text());
  const RegisterId array = places_.array_of(loop.array);
  const RegisterId item = declare(loop.item);
  const RegisterId offset = context_.new_variable(name + ".index");
  const RegisterId passes = context_.new_variable(name + ".left");
  expressions_.reset(offset);
  expressions_.assign(passes, {ast::Number{element_count(builder_.array(array).shape)}});
  frame_.variables.push_back(loop.item.id);
  lower_loop(loop.body, [&](StateId pass, StateId done) {
    count_down(passes, {}, pass, done);
    builder_.clear(item);
    places_.add_value({array, offset}, {{item}});
    builder_.give({{offset}});
  });
  leave_scope(outer_variables);
}

}  // namespace fractran::lower
