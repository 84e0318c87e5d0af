#include "compiler/lower/statement_marker.hpp"

#include "compiler/expand/layout.hpp"

namespace fractran::lower {

std::vector<StatementMarker::Visible> StatementMarker::visible_now() const {
  const CoreProgram& source = frame_.context.source;
  const ast::Routine& routine = *frame_.body.routine;
  const bool is_main = &routine == &source.main();
  std::vector<Visible> visible;
  const auto add = [&](const ast::Routine& owner, const std::vector<RegisterId>& registers,
                       std::size_t id) {
    // A table that is passed as an array has no registers.
    const ast::Type& type = owner.variables[id].source_type;
    if (type.kind != ast::Type::Kind::unknown && !type.is_constant)
      visible.push_back(
          {&owner.variables[id], std::span(registers).subspan(id, expansion::part_count(type))});
  };
  for (const ast::VariableId id : routine.globals) {
    if (!is_main) add(source.main(), frame_.context.globals, id);
  }
  const std::size_t always_there = is_main ? source.interface.size() : routine.parameters.size();
  for (std::size_t id = 0; id < always_there; ++id) add(routine, frame_.body.registers, id);
  for (const ast::VariableId id : frame_.variables) {
    if (id >= always_there) add(routine, frame_.body.registers, id);
  }
  return visible;
}

StatementMap::Variable StatementMarker::describe(const Visible& visible) const {
  using Extent = ast::Type::Extent;
  const ast::Type& type = visible.variable->source_type;
  return {.name = std::string(visible.variable->name.text()),
          .shape = type.shape,
          .is_signed = type.is_signed(),
          .is_stack = type.kind == ast::Type::Kind::stack,
          .is_tape = type.is_tape(),
          .has_length = type.extent == Extent::run_time,
          .row_indices = type.depth};
}

void StatementMarker::mark(const Span& statement) {
  ir::StatementMarks* marks = frame_.context.marks;
  if (marks == nullptr || frame_.body.routine->is_standard) return;
  Builder& builder = frame_.context.builder;
  StatementMap& map = marks->map;
  const std::vector<Visible> visible = visible_now();
  std::optional<std::size_t> scope;
  for (std::size_t i = 0; i < visible.size(); ++i) {
    const std::span<const RegisterId> registers = visible[i].registers;
    if (i >= scopes_.size() || scopes_[i].first != registers.front()) {
      scopes_.resize(i);
      scopes_.emplace_back(registers.front(), map.scopes.size());
      map.scopes.push_back({map.variables.size(), scope});
      map.variables.push_back(describe(visible[i]));
      marks->registers.emplace_back(registers.begin(), registers.end());
    }
    scope = scopes_[i].second;
  }
  scopes_.resize(visible.size());
  const auto number = static_cast<std::uint32_t>(map.statements.size());
  map.statements.push_back({statement, scope});
  marks->starts[builder.here()] = number;
  builder.set_statement(number);
}

}  // namespace fractran::lower
