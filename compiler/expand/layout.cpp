#include "compiler/expand/layout.hpp"

#include "compiler/expand/expand.hpp"

namespace fractran::expansion {

using ast::Type;

ast::VariableId add_parts(const ast::VariableInfo& variable, ast::Routine& core) {
  const auto first = static_cast<ast::VariableId>(core.variables.size());
  const Type& type = variable.type;
  const auto add = [&](const std::string& suffix, Type held) -> ast::VariableInfo& {
    ast::VariableInfo& part = core.variables.emplace_back(variable);
    part.type = std::move(held);
    if (!suffix.empty()) part.own_name = variable.register_name() + suffix;
    if (variable.is_parameter) core.parameters.push_back({variable.name});
    return part;
  };
  const Type natural = ast::number_type(false);
  const Type stack{Type::Kind::stack};

  for (std::uint32_t sign = 0; sign < sign_count(type) && parts_per_sign(type) > 0; ++sign) {
    const std::string suffix(sign > 0 ? negative_part_suffix : "");
    if (!type.is_tape()) {
      const bool is_stack = type.kind == Type::Kind::stack;
      add(suffix, type.is_array() ? array_type(ast::Domain::natural, type.shape)
                  : is_stack      ? stack
                                  : natural)
          .is_reference = is_stack && core.is_function;
      continue;
    }
    for (const auto& [name, held] : {std::pair(".cell", natural),
                                     {".left", stack},
                                     {".right", stack},
                                     {".position", natural}}) {
      // Even reading moves the head.
      ast::VariableInfo& part = add(suffix + name, held);
      part.is_reference = part.is_written = part.is_used = true;
    }
  }
  while (core.variables.size() < first + part_count(type)) {
    ast::VariableInfo& part = add(type.is_tape() ? ".length" : ".row", natural);
    part.is_copied = true;
    part.is_written = false;
  }
  const bool is_of_source = variable.own_name.empty();
  if (is_of_source && part_count(type) > 0) core.variables[first].source_type = type;
  return first;
}

}  // namespace fractran::expansion
