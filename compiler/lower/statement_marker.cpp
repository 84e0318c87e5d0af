#include "compiler/lower/statement_marker.hpp"

namespace fractran::lower {

std::vector<StatementMarker::Visible> StatementMarker::visible_now() const {
  const CheckedProgram& source = frame_.context.source;
  const ast::Routine& routine = *frame_.body.routine;
  const bool is_main = &routine == &source.main();
  std::vector<Visible> visible;
  for (const ast::VariableId id : routine.globals) {
    if (!is_main)
      visible.push_back({source.main().variables[id].name.text(), frame_.context.globals[id]});
  }
  const std::size_t always_there = is_main ? source.interface.size() : routine.parameters.size();
  const auto add = [&](std::size_t id) {
    visible.push_back({routine.variables[id].name.text(), frame_.body.registers[id]});
  };
  for (std::size_t id = 0; id < always_there; ++id) add(id);
  for (const ast::VariableId id : frame_.variables) {
    if (id >= always_there) add(id);
  }
  // A table that is passed as an array has no registers.
  const Builder& builder = frame_.context.builder;
  std::erase_if(visible, [&](const Visible& one) {
    return builder.is_array(one.reg) && !builder.array(one.reg).constants.empty();
  });
  return visible;
}

void StatementMarker::mark(const Span& statement) {
  ir::StatementMarks* marks = frame_.context.marks;
  if (marks == nullptr || frame_.body.routine->is_standard) return;
  Builder& builder = frame_.context.builder;
  StatementMap& map = marks->map;
  std::vector<Visible> visible = visible_now();
  std::optional<std::size_t> scope;
  bool is_as_before = true;
  for (std::size_t i = 0; i < visible.size(); ++i) {
    const RegisterId reg = visible[i].reg;
    is_as_before = is_as_before && i < visible_.size() && visible_[i].reg == reg;
    if (!is_as_before) {
      map.scopes.push_back({map.variables.size(), scope});
      map.variables.push_back({std::string(visible[i].name),
                               builder.is_array(reg) ? builder.array(reg).shape : Shape(),
                               {}});
      marks->registers.push_back(reg);
    }
    scope = visible[i].scope = is_as_before ? visible_[i].scope : map.scopes.size() - 1;
  }
  visible_ = std::move(visible);
  const auto number = static_cast<std::uint32_t>(map.statements.size());
  map.statements.push_back({statement, scope});
  marks->starts[builder.here()] = number;
  builder.set_statement(number);
}

}  // namespace fractran::lower
