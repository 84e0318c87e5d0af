// What the routines of one program share while it is expanded.
#pragma once

#include <deque>
#include <map>

#include "compiler/sema/analyse.hpp"

namespace fractran::expansion {

// A core routine, whose body may still have to be written.
struct Counterpart {
  const ast::Routine* source;
  ast::Routine* core;
  // For each variable of the source.
  std::vector<ast::VariableId> first_parts = {};
};

// A core table has at least one element, so it is [0] if there are no values.
ast::SharedTable single_row(std::vector<Integer> values);

class Expansion {
 public:
  explicit Expansion(const CheckedProgram& source);

  const Counterpart& main() const { return counterparts_.front(); }
  // They are made as they are first called, so the list grows while it is gone through.
  const std::deque<Counterpart>& counterparts() const { return counterparts_; }
  const ast::Routine& core_of(const ast::Routine& routine);

  // A core fn has one result. It leaves any others in these top-level registers, which are 0 except
  // between its `return` and the next statements of its caller.
  ast::VariableId result_register(std::size_t number, const Span& span);
  // The proc that takes the parts of a tape and a position, and moves the head there.
  const ast::Routine& tape_mover(const Span& first_use);

  // The sizes of the numbers of one sign. For an uneven table they are in a single row.
  ast::SharedTable values_of(const ast::SharedTable& table, bool is_negative);
  // One depth of Table::starts, and Table::text_rows.
  ast::SharedTable starts_of(const ast::SharedTable& table, std::size_t depth);
  ast::SharedTable text_rows_of(const ast::SharedTable& table);

  // Once all bodies are written.
  std::shared_ptr<std::deque<ast::Routine>> finish();

 private:
  enum class Aspect { positive, negative, starts, text_rows };

  Counterpart& add_counterpart(const ast::Routine& routine);

  std::shared_ptr<std::deque<ast::Routine>> routines_ =
      std::make_shared<std::deque<ast::Routine>>();
  std::deque<Counterpart> counterparts_;
  std::map<const ast::Routine*, const ast::Routine*> cores_;
  std::vector<ast::VariableId> result_registers_;
  const ast::Routine* tape_mover_ = nullptr;
  std::map<std::tuple<const ast::Table*, Aspect, std::size_t>, ast::SharedTable> tables_;
};

}  // namespace fractran::expansion
