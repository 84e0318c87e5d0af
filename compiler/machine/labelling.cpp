#include "compiler/machine/labelling.hpp"

#include <fmt/format.h>

namespace fractran {

std::vector<std::string> state_labels(const ir::Program& program, const MachineNotes& notes) {
  std::vector<std::string> labels(program.states.size());
  std::map<std::string_view, std::size_t> uses;
  // A register keeps its name, so the first state of a label that is spelt like it is the second.
  for (const ir::Register& reg : program.registers) uses[reg.name] = 1;
  for (ir::StateId state = 0; state < program.state_count(); ++state) {
    if (program.is_special(state) || program.states[state].empty()) continue;
    const Span& span = program.states[state].front().span;
    if (span.source == nullptr) continue;
    const auto found = notes.labels.find(span.source->line_at(span.begin));
    if (found == notes.labels.end()) continue;
    const std::size_t count = ++uses[found->second];
    labels[state] = count == 1 ? found->second : fmt::format("{}.{}", found->second, count);
  }
  return labels;
}

void describe_machine(Program& list, const MachineNotes& notes) {
  if (notes.turing && notes.shows_tape) list.tape_symbols = notes.turing->symbols;
  if (!list.statements) return;
  StatementMap map = *list.statements;
  const auto is_step = [&](std::size_t statement) {
    return notes.steps.contains(map.statements[statement].span.begin);
  };
  std::erase_if(map.begun_by, [&](const auto& entry) { return !is_step(entry.second); });
  if (map.first && !is_step(*map.first)) map.first.reset();
  map.turing = notes.turing;
  for (StatementMap::Statement& statement : map.statements) {
    if (const auto step = notes.steps.find(statement.span.begin); step != notes.steps.end())
      statement.turing_state = step->second;
  }
  list.statements = std::make_shared<const StatementMap>(std::move(map));
}

}  // namespace fractran
