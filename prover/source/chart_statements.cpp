// The part of ChartFrame that deals with statements, and the charts of a program and of a fn.
#include <filesystem>

#include "compiler/sema/arithmetic.hpp"
#include "prover/source/chart_frame.hpp"
#include "prover/symbolic/rational_polynomial.hpp"

namespace fractran::prover {

ChartFrame::ChartFrame(Draughtsman& pen, const ast::Routine& routine, ChartFrame* top)
    : pen_(pen),
      routine_(routine),
      top_(top),
      slots_(routine.variables.size()),
      end_(pen.add_mark()) {
  while (labels_.size() < routine.label_count) labels_.push_back(pen.add_mark());
}

void ChartFrame::refuse(std::string_view what) const {
  const Span& place = pen_.statement;
  if (place.source == nullptr) throw GiveUp(fmt::format("the source {}", what));
  throw GiveUp(fmt::format("{} {}", line_name(place), what));
}

void ChartFrame::draw_body() {
  for (const bool is_signed : routine_.signed_results)
    results_.push_back(pen_.add_temporary(is_signed, std::string(routine_.name.text())));
  draw(routine_.body);
  pen_.place(end_);
}

void ChartFrame::draw(const ast::Block& block) {
  for (const ast::Statement& statement : block) {
    pen_.statement = statement.span;
    std::visit([&](const auto& node) { draw(node); }, statement.node);
  }
}

void ChartFrame::jump_unless(const ast::Condition& condition, Mark otherwise) {
  if (const auto* expr = std::get_if<ast::Expr>(&condition))
    return pen_.jump_if_zero(value(*expr), otherwise);
  // Two parts may name one register.
  std::map<Slot, Integer> amounts;
  for (const auto& [place, amount] : std::get<ast::Take>(condition).parts)
    amounts[slot_of(place)] += amount;
  for (const auto& [slot, amount] : amounts) {
    if (amount.is_positive())
      pen_.jump_if_zero(pen_.compute(ast::Operator::greater_equal, slot, amount), otherwise);
  }
  for (const auto& [slot, amount] : amounts)
    pen_.compute_into(slot, ast::Operator::subtract, slot, amount);
}

void ChartFrame::draw_pass(const ast::Block& body, Loop loop) {
  loops_.push_back(loop);
  draw(body);
  loops_.pop_back();
}

void ChartFrame::draw(const ast::Halt& /*halt*/) {
  if (top_ == nullptr) refuse("halts");
  pen_.add({Action::Kind::stop});
}

void ChartFrame::draw(const ast::Assign& assign) {
  const Slot target = current_ = slot_of(assign.target);
  pen_.store(target, value(assign.value));
}

void ChartFrame::draw(const ast::AssignSeveral& assign) {
  const std::vector<Operand> values = values_of(assign.values);
  for (std::size_t i = 0; i < assign.targets.size(); ++i)
    pen_.store(slot_of(assign.targets[i]), values[i]);
}

void ChartFrame::draw(const ast::Declare& declaration) {
  for (const ast::Declare::Entry& entry : declaration.entries) {
    const Slot declared = slot_of(entry.variable);
    pen_.store(declared, entry.value ? value(*entry.value) : Integer(0));
  }
  if (!declaration.shared_value) return;
  const std::vector<Operand> values =
      results_of(std::get<ast::Call>(declaration.shared_value->node));
  for (std::size_t i = 0; i < values.size(); ++i)
    pen_.store(slot_of(declaration.entries[i].variable), values[i]);
}

// It gets a site of its own, so that a loop which follows it has another head.
void ChartFrame::draw(const ast::Label& label) {
  const Mark next = pen_.add_mark();
  pen_.place(labels_[label.id]);
  pen_.jump(next);
  pen_.place(next);
}

void ChartFrame::draw(const ast::Jump& jump) {
  const Mark label = labels_[jump.label.id];
  if (!jump.tested) return pen_.jump(label);
  const Slot tested = slot_of(*jump.tested);
  pen_.jump_if_zero(jump.if_zero ? tested : pen_.compute(ast::Operator::equal, tested, Integer(0)),
                    label);
}

void ChartFrame::draw(const ast::If& choice) {
  const Span statement = pen_.statement;
  const Mark end = pen_.add_mark();
  for (const ast::Arm& arm : choice.arms) {
    const Mark otherwise = pen_.add_mark();
    jump_unless(arm.condition, otherwise);
    draw(arm.body);
    pen_.statement = statement;
    pen_.jump(end);
    pen_.place(otherwise);
  }
  draw(choice.otherwise);
  pen_.place(end);
}

void ChartFrame::draw_with_test_at_bottom(const ast::While& loop) {
  const Span statement = pen_.statement;
  const Loop marks{pen_.add_mark(), pen_.add_mark()};
  const Mark body = pen_.add_mark();
  jump_unless(loop.condition, marks.exit);
  pen_.place(body);
  draw_pass(loop.body, marks);
  pen_.statement = statement;
  pen_.place(marks.next_pass);
  jump_unless(loop.condition, marks.exit);
  pen_.jump(body);
  pen_.place(marks.exit);
}

void ChartFrame::draw(const ast::While& loop) {
  const auto* take = std::get_if<ast::Take>(&loop.condition);
  if (take != nullptr && take->parts.size() == 1 && take->parts[0].amount == 1) {
    if (const Slot counter = slot_of(take->parts[0].place); !pen_.is_signed(counter)) {
      return pen_.count_down(counter, [&](Mark next_pass, Mark exit) {
        draw_pass(loop.body, {next_pass, exit});
      });
    }
  }
  if (pen_.loop_tests != LoopTests::at_top && take == nullptr)
    return draw_with_test_at_bottom(loop);
  const Span statement = pen_.statement;
  const Loop marks{pen_.add_mark(), pen_.add_mark()};
  pen_.place(marks.next_pass);
  jump_unless(loop.condition, marks.exit);
  draw_pass(loop.body, marks);
  pen_.statement = statement;
  pen_.jump(marks.next_pass);
  pen_.place(marks.exit);
}

void ChartFrame::draw(const ast::Repeat& loop) {
  const Slot left = pen_.add_temporary(false, "passes_left");
  pen_.copy(left, natural(loop.count));
  pen_.count_down(left, [&](Mark next_pass, Mark exit) {
    draw_pass(loop.body, {next_pass, exit});
  });
}

// It keeps the number of passes that are left, as a list does.
void ChartFrame::draw(const ast::For& loop) {
  using ast::Operator;
  const Slot counter = slot_of(loop.counter);
  const std::string name(loop.counter.name.text());
  const Operand first = value(loop.first);
  // Only after the last pass can it leave the range, and then it is of no use.
  const Slot next =
      pen_.add_temporary(pen_.is_signed(first) || pen_.is_signed(counter), name + ".next");
  pen_.copy(next, first);
  const Operand last = pen_.kept(value(loop.last));
  const Operand step = loop.step ? pen_.kept(natural(*loop.step)) : Integer(1);
  pen_.fail_if_zero(step, zero_step_message);

  const Operand low = loop.goes_down ? last : next;
  const Operand high = loop.goes_down ? Operand(next) : last;
  const Slot past = pen_.compute(Operator::add, high, Integer(loop.excludes_last ? 0 : 1), true);
  const Slot left = pen_.add_temporary(false, name + ".left");
  pen_.compute_into(left, Operator::subtract, past, low);
  if (loop.step) {
    const Slot rounded_up =
        pen_.compute(Operator::add, left, pen_.compute(Operator::subtract, step, Integer(1)));
    pen_.compute_into(left, Operator::divide, rounded_up, step);
  }
  pen_.count_down(left, [&](Mark next_pass, Mark exit) {
    pen_.copy(counter, next);
    pen_.compute_into(next, loop.goes_down ? Operator::subtract : Operator::add, next, step);
    draw_pass(loop.body, {next_pass, exit});
  });
}

void ChartFrame::draw(const ast::Return& leaving) {
  const std::vector<Operand> values = values_of(leaving.values);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (leaving.domain) pen_.hold_to(*leaving.domain, values[i]);
    pen_.copy(results_.at(i), values[i]);
  }
  pen_.jump(end_);
}

void ChartFrame::draw(const ast::Assert& assertion) {
  pen_.fail_if_zero(value(assertion.condition), assertion.message);
}

void ChartFrame::draw(const ast::Write& write) {
  for (const ast::PrintItem& item : write.items) {
    if (const auto* text = std::get_if<std::string>(&item)) {
      write_text(*text);
    } else {
      write_value(std::get<ast::Expr>(item));
    }
  }
}

void ChartFrame::draw(const ast::PutCharacter& put) {
  pen_.exchange(Command::write_character, natural(put.code));
}

void ChartFrame::draw(const ast::Read& read) {
  const Slot got = pen_.add_temporary(false);
  pen_.add({.kind = Action::Kind::exchange,
            .targets = {got},
            .command = read.is_character ? Command::read_character : Command::read_integer});
  pen_.store(slot_of(read.target), got);
}

Flowchart chart_of_program(const CheckedProgram& source, LoopTests tests) {
  Draughtsman pen;
  pen.loop_tests = tests;
  ChartFrame top(pen, source.main(), nullptr);
  top.become_top();
  for (ast::VariableId id = 0; id < source.interface.size(); ++id) top.own_slot(id);
  for (const auto& [id, first_value] : source.preamble) top.assign(id, first_value);
  top.draw_body();
  return pen.finish({source.outputs.begin(), source.outputs.end()});
}

Flowchart chart_of_fn(const ast::Routine& fn) {
  Draughtsman pen;
  ChartFrame frame(pen, fn, nullptr);
  pen.statement = fn.name;
  if (fn.reads_or_prints) throw GiveUp(fmt::format("{} reads or prints", line_name(fn.name)));
  for (ast::VariableId id = 0; id < fn.parameters.size(); ++id) frame.own_slot(id);
  frame.draw_body();
  return pen.finish(frame.results());
}

std::string line_name(const Span& span) {
  if (span.source == nullptr) return "no line";
  const std::filesystem::path path = span.original().source->name();
  return fmt::format("line {} of {}", span.line(), excerpt(path.filename().string()));
}

}  // namespace fractran::prover
