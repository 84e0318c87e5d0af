#include "runtime/views/line_trace.hpp"

#include "runtime/text/json_string.hpp"
#include "runtime/views/result_text.hpp"

namespace fractran {
namespace {

class KeepingConsole final : public Console {
 public:
  explicit KeepingConsole(Console& input) : input_(input) {}

  std::optional<char> read() override { return input_.read(); }
  void write(std::string_view text) override { printed_ += text; }
  void write_debug(std::string_view text) override { input_.write_debug(text); }
  std::string take_printed() { return std::exchange(printed_, {}); }

 private:
  Console& input_;
  std::string printed_;
};

std::string table_line(std::string_view step, std::string_view line, std::string_view statement,
                       std::string_view variables) {
  std::string text = fmt::format("{:>6}  {:>4}  {:28}  {}", step, line, statement, variables);
  return text.erase(text.find_last_not_of(' ') + 1) + '\n';
}

}  // namespace

std::string LineRow::statement_text() const {
  const std::string_view text = statement.original().text();
  return std::string(text.substr(0, text.find('\n')));
}

Selection select_variables(const Program& program, const std::vector<std::string>& names) {
  std::vector<std::string> known;
  for (const StatementMap::Variable& variable : program.statements->variables)
    known.push_back(variable.name);
  for (const Label* label : program.labels_of(Role::output))
    known.emplace_back(array_name(label->name));
  return {names, known};
}

LineRow line_row(const Program& program, std::optional<std::size_t> statement, Machine& machine,
                 const Selection& shown) {
  LineRow row{.step = machine.steps(), .index = statement};
  if (statement) {
    row.statement = program.statements->statements[*statement].span;
    row.variables = variables_at(program, *statement, machine.number());
  } else {
    row.variables = output_variables(program, machine.number());
  }
  std::erase_if(row.variables,
                [&](const VariableValue& variable) { return !shown.has(variable.name); });
  return row;
}

RunResult trace_lines(const Program& program, const std::optional<Factored>& start,
                      const RunOptions& options, const Selection& shown, Console& console,
                      const std::function<void(const LineRow&)>& on_row) {
  KeepingConsole keeper(console);
  Run run(program, start, options, keeper);
  const auto show = [&](std::optional<std::size_t> statement) {
    LineRow row = line_row(program, statement, run.machine(), shown);
    row.printed = keeper.take_printed();
    on_row(row);
  };
  const StatementMap& map = *program.statements;
  run.machine().set_stops(statement_stops(program));
  if (map.first) show(map.first);
  while (run.advance_to_stop()) show(map.begun_by.at(run.machine().last_item()));
  if (run.status() == Status::halted) show(std::nullopt);
  return run.finish();
}

std::string line_table_heading() {
  return table_line("step", "line", "statement", "variables before it");
}

std::string line_table_row(const LineRow& row) {
  std::string variables;
  for (const VariableValue& variable : row.variables)
    variables += fmt::format("{}={} ", variable.name, variable.text());
  const std::string printed =
      row.printed.empty() ? "" : table_line("", "", "  prints " + json_string(row.printed), "");
  const bool is_end = row.statement.source == nullptr;
  return printed + table_line(row.step.to_string(),
                              is_end ? "" : std::to_string(row.statement.line()),
                              is_end ? "(halt)" : excerpt(row.statement_text()), variables);
}

}  // namespace fractran
