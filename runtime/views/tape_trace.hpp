// A run as its Turing machine sees it: a row for each step, with the state and the tape.
#pragma once

#include "runtime/views/line_trace.hpp"

namespace fractran {

// The machine just before a step, or at its halt.
struct TuringPosition {
  // For the step after which the machine halts. A list that shows no tape has cleared it by then.
  void take_last_step(const TuringTable& table);

  const TuringState* state;
  Tape tape;
  // Null at the halt.
  const TuringRule* rule;
};

// These need a program whose statements have a Turing table.

// The variables are all those of the statement.
TuringPosition turing_position(const Program& program, std::size_t statement,
                               const std::vector<VariableValue>& variables);

struct TapeRow {
  // The machine's own, counted from 0.
  std::size_t step;
  TuringPosition position;
  // Its statement is the rule.
  LineRow line;
};

RunResult trace_tape(const Program& program, const std::optional<Factored>& start,
                     const RunOptions& options, const Selection& shown, Console& console,
                     const std::function<void(const TapeRow&)>& on_row);

// Columns have fixed widths, so that rows can be shown as they come.
class TapeTable {
 public:
  // It shows variables only if some are selected.
  TapeTable(const Program& program, const Selection& shown);

  std::string heading() const;
  std::string row(const TapeRow& row) const;

 private:
  std::string line(std::string_view step, std::string_view number, std::string_view rule,
                   std::string_view state, std::string_view tape) const;

  std::size_t rule_width_ = std::string_view("(halt)").size();
  std::size_t state_width_ = std::string_view("state").size();
  bool shows_variables_;
};

}  // namespace fractran
