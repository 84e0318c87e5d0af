#include "compiler/lower/statements.hpp"

#include "compiler/lower/calls.hpp"
#include "compiler/lower/expressions.hpp"
#include "compiler/lower/stacks.hpp"
#include "runtime/text/unicode.hpp"

namespace fractran::lower {
namespace {

using namespace ast;

class Statements {
 public:
  Statements(Context& context, Body body)
      : context_(context),
        builder_(context.builder),
        frame_{context, std::move(body)},
        expressions_(frame_) {}

  void lower_all() {
    const Routine& routine = *frame_.body.routine;
    for (VariableId id = 0; id < routine.parameters.size(); ++id) {
      // What a proc leaves in a parameter is its caller's concern.
      if (routine.is_function) frame_.variables.push_back(id);
    }
    frame_.body.registers.resize(routine.variables.size());
    for (std::size_t i = 0; i < routine.label_count; ++i) labels_.push_back(builder_.new_state());
    builder_.set_call(frame_.body.outermost_call);
    builder_.enter(frame_.body.entry);
    lower(routine.body);
    builder_.jump(frame_.body.exit);
  }

 private:
  struct LoopExits {
    StateId next_pass;
    StateId done;
  };

  void lower(const Block& block) {
    const std::size_t outer_variables = frame_.variables.size();
    const Span outer_span = builder_.span();
    for (auto statement = block.begin(); statement != block.end(); ++statement) {
      span_ = statement->span;
      builder_.set_span(frame_.blame(span_));
      const auto* first = std::get_if<Assign>(&statement->node);
      const auto* second =
          statement + 1 != block.end() ? std::get_if<Assign>(&statement[1].node) : nullptr;
      if (first != nullptr && second != nullptr &&
          expressions_.assign_by_one_division(*first, *second)) {
        ++statement;
      } else {
        std::visit([&](const auto& node) { lower(node); }, statement->node);
      }
    }
    leave_scope(outer_variables);
    if (outer_span.source != nullptr) builder_.set_span(outer_span);
  }

  // A register is cleared where it is declared, and at the halt. Doing it here may save both.
  void leave_scope(std::size_t outer_variables) {
    for (; frame_.variables.size() > outer_variables; frame_.variables.pop_back()) {
      const VariableId id = frame_.variables.back();
      if (frame_.repeats() && context_.chooses(Choice::Kind::clear_on_leaving,
                                               frame_.body.routine->variables[id].name)) {
        builder_.clear(frame_.body.registers[id]);
      }
    }
  }

  RegisterId declare(const Variable& variable) {
    return frame_.body.registers[variable.id] = context_.new_variable(variable.name.text());
  }

  // What follows a jump is lowered too, as a label in it may be reached.
  void leave_for(StateId target) {
    builder_.jump(target);
    builder_.enter(builder_.new_state());
  }

  void branch(const Condition& condition, StateId yes, StateId no) {
    if (const auto* expr = std::get_if<Expr>(&condition)) {
      expressions_.branch(*expr, yes, no);
      return;
    }
    Terms amounts;
    for (const auto& [id, amount] : std::get<Take>(condition).parts)
      amounts.add(frame_.body.registers[id], amount);
    const bool can_fail = !amounts.empty();
    builder_.branch(std::move(amounts), {}, yes);
    if (can_fail) builder_.jump(no);
  }

  // `test` is given the states to go on and to stop at. `after_pass` is given at the end of a pass.
  template <class Test>
  void lower_loop(const Block& body, const Test& test, const Terms& after_pass = {}) {
    const StateId head = builder_.here();
    const StateId pass = builder_.new_state();
    const LoopExits exits{after_pass.empty() ? head : builder_.new_state(), builder_.new_state()};
    ++frame_.loop_depth;
    test(pass, exits.done);
    builder_.enter(pass);
    loops_.push_back(exits);
    lower(body);
    loops_.pop_back();
    --frame_.loop_depth;
    if (!after_pass.empty()) builder_.fall_into(exits.next_pass);
    builder_.jump(head, after_pass);
    builder_.enter(exits.done);
  }

  void lower_counted_loop(RegisterId passes, const Block& body, const Terms& before_pass,
                          const Terms& after_pass) {
    const auto test = [&](StateId pass, StateId done) {
      builder_.branch({{passes}}, before_pass, pass);
      builder_.jump(done);
    };
    lower_loop(body, test, after_pass);
  }

  void lower(const Halt& /*statement*/) { leave_for(context_.halt); }
  void lower(const Break& /*statement*/) { leave_for(loops_.back().done); }
  void lower(const Continue& /*statement*/) { leave_for(loops_.back().next_pass); }
  static void lower(const Constant& /*statement*/) {}
  void lower(const ast::Label& label) { builder_.fall_into(labels_[label.id]); }
  void lower(const Assign& assign) { expressions_.assign(frame_[assign.target], assign.value); }
  void lower(const Call& call) { lower_call(frame_, call, span_, {}); }

  void lower(const Declare& declaration) {
    for (const auto& [variable, value] : declaration.entries) {
      const RegisterId reg = declare(variable);
      if (value) {
        expressions_.assign(reg, *value);
      } else {
        expressions_.reset(reg);
      }
      frame_.variables.push_back(variable.id);
    }
  }

  void lower(const ast::Jump& jump) {
    const StateId label = labels_[jump.label.id];
    if (!jump.tested) {
      leave_for(label);
      return;
    }
    const StateId next = builder_.new_state();
    const Terms one{{frame_[*jump.tested]}};
    builder_.branch(one, one, jump.if_zero ? next : label);
    builder_.jump(jump.if_zero ? label : next);
    builder_.enter(next);
  }

  void lower(const If& choice) {
    const StateId done = builder_.new_state();
    for (const Arm& arm : choice.arms) {
      const StateId yes = builder_.new_state();
      const StateId no = builder_.new_state();
      const auto* take = std::get_if<Take>(&arm.condition);
      builder_.set_span(frame_.blame(take != nullptr ? take->written.front().span
                                                     : std::get<Expr>(arm.condition).span));
      branch(arm.condition, yes, no);
      builder_.enter(yes);
      lower(arm.body);
      builder_.jump(done);
      builder_.enter(no);
    }
    lower(choice.otherwise);
    builder_.fall_into(done);
  }

  void lower(const While& loop) {
    lower_loop(loop.body, [&](StateId pass, StateId done) { branch(loop.condition, pass, done); });
  }

  void lower(const Repeat& loop) {
    const RegisterId passes = frame_.held.emplace_back(context_.new_variable("passes"));
    expressions_.assign(passes, loop.count);
    lower_counted_loop(passes, loop.body, {}, {});
    frame_.held.pop_back();
  }

  void lower(const For& loop) {
    const std::size_t outer_variables = frame_.variables.size();
    const RegisterId counter = frame_.held.emplace_back(declare(loop.counter));
    const RegisterId passes = frame_.held.emplace_back(
        context_.new_variable(std::string(loop.counter.name.text()) + ".left"));
    // Counting up on the edge that begins a pass is free, but needs room below the first value.
    const Integer* first = loop.first.constant();
    const bool counts_early = first != nullptr && first->is_positive();
    expressions_.assign(counter, counts_early ? Expr{Number{*first - 1}} : loop.first);
    expressions_.assign(passes, loop.last);
    if (!counts_early) builder_.give({{passes}});
    if (first == nullptr) {
      context_.arithmetic.subtract_from(passes, {counter, false});
    } else {
      builder_.subtract(passes, monus(*first, 1));
    }
    frame_.variables.push_back(loop.counter.id);
    const Terms one{{counter}};
    lower_counted_loop(passes, loop.body, counts_early ? one : Terms(),
                       counts_early ? Terms() : one);
    frame_.held.resize(frame_.held.size() - 2);
    leave_scope(outer_variables);
  }

  void lower(const Return& statement) {
    if (statement.value && frame_.body.is_shared && has_call(*statement.value)) {
      // An inner call may need the result register.
      context_.arithmetic.add(expressions_.release(expressions_.owned_operand(*statement.value)),
                              frame_.body.targets);
    } else if (statement.value) {
      expressions_.add(*statement.value, frame_.body.targets);
    }
    leave_for(frame_.body.exit);
  }

  void write_value(const Expr& expr, Command command) {
    const Operand value = expressions_.release(expressions_.operand(expr));
    builder_.step({}, {}, ir::Effect{command, value.reg});
    if (value.is_owned) builder_.clear(value.reg);
  }

  // One register goes from each code to the next, unless a character has a register of its own.
  void write_text(std::string_view text) {
    if (!context_.character) context_.character = builder_.new_register("char");
    Terms loaded;
    while (!text.empty()) {
      const char32_t code = take_character(text).value_or(0);
      const bool is_kept =
          code <= ' ' && context_.plan.chooses({Choice::Kind::keep_character, code});
      if (is_kept && !context_.kept_characters.contains(code)) {
        context_.kept_characters[code] = context_.new_variable("char");
      }
      const Terms wanted = is_kept ? loaded : Terms{{*context_.character, std::int64_t{code}}};
      builder_.step(monus(loaded, wanted), monus(wanted, loaded),
                    ir::Effect{Command::write_character,
                               is_kept ? context_.kept_characters[code] : *context_.character});
      loaded = wanted;
    }
    builder_.step(loaded, {});
  }

  void lower(const ast::Write& write) {
    std::string text;
    for (const PrintItem& item : write.items) {
      const auto* expr = std::get_if<Expr>(&item);
      if (expr == nullptr) {
        text += std::get<std::string>(item);
        continue;
      }
      write_text(std::exchange(text, {}));
      write_value(*expr, Command::write_integer);
    }
    write_text(text);
  }

  void lower(const PutCharacter& put) {
    const Integer* code = put.code.constant();
    if (code != nullptr && code->is_word() && is_character(code->word())) {
      write_text(to_utf8(static_cast<char32_t>(code->word())));
    } else {
      write_value(put.code, Command::write_character);
    }
  }

  void lower(const ast::Read& read) {
    builder_.step({}, {},
                  ir::Effect{read.is_character ? Command::read_character : Command::read_integer,
                             frame_[read.target]});
  }

  void lower(const Push& statement) {
    const RegisterId stack = frame_.held.emplace_back(frame_[statement.stack]);
    push(builder_, stack, expressions_.release(expressions_.owned_operand(statement.value)).reg);
    frame_.held.pop_back();
  }

  void lower(const Pop& statement) {
    expressions_.reset(frame_[statement.target]);
    pop(builder_, frame_[statement.stack], frame_[statement.target]);
  }

  Context& context_;
  Builder& builder_;
  Frame frame_;
  Expressions expressions_;
  std::vector<StateId> labels_;
  std::vector<LoopExits> loops_;
  Span span_;
};

}  // namespace

void lower_body(Context& context, Body body) { Statements(context, std::move(body)).lower_all(); }

}  // namespace fractran::lower
