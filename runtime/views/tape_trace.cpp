#include "runtime/views/tape_trace.hpp"

#include "runtime/assert.hpp"
#include "runtime/text/unicode.hpp"

namespace fractran {

void TuringPosition::take_last_step(const TuringTable& table) {
  const TuringRule* last = std::exchange(rule, nullptr);
  if (last == nullptr) return;
  tape.apply(*last);
  state = &table.states[last->next];
}

TuringPosition turing_position(const Program& program, std::size_t statement,
                               const std::vector<VariableValue>& variables) {
  const StatementMap& map = *program.statements;
  const auto value_of = [&](std::string_view name) -> const Integer& {
    const auto found = std::ranges::find(variables, name, &VariableValue::name);
    FRACTRAN_ASSERT(found != variables.end(), "the tape is in scope at each step");
    return found->elements.front();
  };
  const auto [left, symbol, right] = tape_registers;
  const TuringState& state = map.turing->states[map.statements[statement].turing_state];
  Tape tape(map.turing->symbols, value_of(left), value_of(symbol), value_of(right));
  const TuringRule* rule = state.rule_for(tape.symbol());
  return {&state, std::move(tape), rule};
}

RunResult trace_tape(const Program& program, const std::optional<Factored>& start,
                     const RunOptions& options, const Selection& shown, Console& console,
                     const std::function<void(const TapeRow&)>& on_row) {
  std::size_t steps = 0;
  std::optional<TuringPosition> last;
  const auto show = [&](const TuringPosition& position, LineRow line) {
    line.statement = position.rule != nullptr ? position.rule->span : Span();
    std::erase_if(line.variables, [&](const VariableValue& one) { return !shown.has(one.name); });
    on_row({steps++, position, std::move(line)});
  };
  return trace_lines(program, start, options, Selection(), console, [&](const LineRow& line) {
    if (line.index) {
      last = turing_position(program, *line.index, line.variables);
      if (last->rule != nullptr) show(*last, line);
    } else if (last) {
      last->take_last_step(*program.statements->turing);
      show(*last, line);
    }
  });
}

TapeTable::TapeTable(const Program& program, const Selection& shown)
    : shows_variables_(!shown.is_all()) {
  const auto widen = [](std::size_t& width, std::string_view text) {
    width = std::max(width, count_characters(excerpt(text)));
  };
  for (const TuringState& state : program.statements->turing->states) {
    widen(state_width_, state.name);
    for (const auto& [symbol, rule] : state.rules) widen(rule_width_, rule.span.text());
    if (state.otherwise) widen(rule_width_, state.otherwise->span.text());
  }
}

std::string TapeTable::line(std::string_view step, std::string_view number, std::string_view rule,
                            std::string_view state, std::string_view tape) const {
  return fmt::format("{:>6}  {:>4}  {:{}}  {:{}}  {}\n", step, number, excerpt(rule), rule_width_,
                     excerpt(state), state_width_, tape);
}

std::string TapeTable::heading() const {
  return line("step", "line", "rule", "state", "tape before it");
}

std::string TapeTable::row(const TapeRow& row) const {
  const auto& [state, tape, rule] = row.position;
  std::string shown = tape.around_head("[", "]");
  for (const VariableValue& variable : row.line.variables) {
    if (shows_variables_) shown += fmt::format("  {}={}", variable.name, variable.text());
  }
  return line(std::to_string(row.step), rule != nullptr ? std::to_string(rule->span.line()) : "",
              rule != nullptr ? rule->span.text() : "(halt)", state->name, shown);
}

}  // namespace fractran
