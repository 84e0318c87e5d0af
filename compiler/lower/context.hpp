// What the parts of lowering share.
#pragma once

#include <deque>
#include <map>

#include "compiler/expand/expand.hpp"
#include "compiler/ir/calls.hpp"
#include "compiler/ir/statement_marks.hpp"
#include "compiler/lower/arithmetic.hpp"
#include "compiler/plan.hpp"
#include "compiler/sema/reporter.hpp"

namespace fractran::lower {

// One copy of a routine's body. A call only queues one, so that deep calls need no deep recursion.
struct Body {
  const ast::Routine* routine;
  // The register of each variable that has one so far.
  std::vector<RegisterId> registers;
  StateId entry;
  StateId exit;
  // What a fn adds its value to.
  Terms targets = {};
  // Whether it can run more than once, and so find its registers as it left them.
  bool repeats = false;
  bool is_shared = false;
  // For a routine of ours: the user's call, which its edges and faults are blamed on.
  Span blame = {};
  // The name in the top-level call that this copy is part of.
  Span outermost_call = {};
  // The statement that calls it.
  std::uint32_t statement = ir::no_statement;
};

// A body that calls jump to.
struct SharedBody {
  ir::SubroutineId id;
  std::vector<RegisterId> parameters;
  RegisterId result;
};

struct Context {
  Context(const CoreProgram& source, Plan& plan)
      : source(source), plan(plan), builder(source.instruction_limit), arithmetic(builder) {}

  bool chooses(Choice::Kind kind, const Span& place) {
    return plan.chooses({kind, place.begin, place.end});
  }
  // A register that has to be cleared at the halt.
  RegisterId new_variable(std::string_view name) {
    const RegisterId reg = builder.new_register(std::string(name));
    builder.program().registers[reg].is_variable = true;
    return leftovers.emplace_back(reg);
  }

  const CoreProgram& source;
  Plan& plan;
  Builder builder;
  Arithmetic arithmetic;
  // Null unless statements are to be noted.
  ir::StatementMarks* marks = nullptr;
  StateId halt = 0;
  std::vector<RegisterId> leftovers;
  // The temporaries that hold values, which a `halt` inside a call may leave behind.
  std::vector<RegisterId> accumulators;
  // For each variable of `main` that is in the interface or that a routine mentions.
  std::vector<RegisterId> globals;
  // All copies of a routine's body share its arrays, and so do its instances where they can.
  std::map<std::tuple<SpanKey, std::string, Shape>, RegisterId> own_arrays;
  std::map<const ast::Table*, RegisterId> tables;
  std::deque<Body> queue;
  // A body is shared only among calls with the same references.
  std::map<std::pair<const ast::Routine*, std::vector<RegisterId>>, SharedBody> shared_bodies;
  ir::CallGraph call_graph;
  std::optional<RegisterId> character;
  std::map<char32_t, RegisterId> kept_characters;
};

// Where lowering stands within one body.
struct Frame {
  RegisterId operator[](const ast::Variable& variable) const {
    return (variable.is_global ? context.globals : body.registers)[variable.id];
  }
  // The register that the expression is, if it is just that.
  std::optional<RegisterId> register_of(const ast::Expr& expr) const {
    if (std::holds_alternative<ast::Current>(expr.node)) return current;
    const auto* variable = std::get_if<ast::Variable>(&expr.node);
    return variable != nullptr ? std::optional((*this)[*variable]) : std::nullopt;
  }
  bool repeats() const { return body.repeats || body.routine->label_count > 0 || loop_depth > 0; }
  const Span& blame(const Span& span) const {
    return body.blame.source != nullptr ? body.blame : span;
  }

  Context& context;
  Body body;
  std::size_t loop_depth = 0;
  // The variables in scope, other than the parameters.
  std::vector<ast::VariableId> variables = {};
  // What ast::Current stands for.
  RegisterId current = 0;
};

}  // namespace fractran::lower
