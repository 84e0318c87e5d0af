// A run as its source sees it: a row for each statement, with the variables in scope.
#pragma once

#include "runtime/run.hpp"
#include "runtime/views/selection.hpp"

namespace fractran {

// The state just before a statement. After a halt, a last row has no statement, and the outputs.
struct LineRow {
  // Its first line.
  std::string statement_text() const;

  Integer step;
  Span statement;
  std::vector<VariableValue> variables;
  // Since the row before.
  std::string printed = {};
  // Among the program's statements.
  std::optional<std::size_t> index = {};
};

// These need a program with statements, and throw Error.
Selection select_variables(const Program& program, const std::vector<std::string>& names);
// The statement is absent for the last row.
LineRow line_row(const Program& program, std::optional<std::size_t> statement, Machine& machine,
                 const Selection& shown);
// Only the input of `console` is used.
RunResult trace_lines(const Program& program, const std::optional<Factored>& start,
                      const RunOptions& options, const Selection& shown, Console& console,
                      const std::function<void(const LineRow&)>& on_row);

// Columns have fixed widths, so that rows can be shown as they come.
std::string line_table_heading();
std::string line_table_row(const LineRow& row);

}  // namespace fractran
