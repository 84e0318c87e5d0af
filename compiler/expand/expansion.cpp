#include "compiler/expand/expansion.hpp"

#include "compiler/expand/emitter.hpp"
#include "compiler/expand/layout.hpp"

namespace fractran::expansion {

using ast::Routine;
using ast::SharedTable;
using ast::Variable;

namespace {

void write_tape_mover(Routine& routine, const Span& span) {
  const auto part = [&](ast::VariableId id) { return Variable{span, id}; };
  const Variable cell = part(tape_cell);
  const Expr position = named(part(tape_position));
  const Expr target = named(part(tape_parts));
  Emitter out(routine);
  const auto move = [&](const Variable& distance, const Variable& behind, const Variable& ahead) {
    out.repeat_while(taking({distance}), [&] {
      const Expr has_entries =
          joined({ast::IsEmpty{behind}, span}, Operator::equal, number(0, span));
      out.when(joined(named(cell), Operator::logical_or, has_entries), [&] {
        out.emit(ast::Push{behind, named(cell)});
      });
      out.emit(ast::Pop{ahead, {cell}});
    });
  };
  out.statement(span, [&] {
    const Variable forwards = out.hold(target);
    const Variable backwards = out.hold(position);
    out.assign(part(tape_position), target);
    out.repeat_while(taking({forwards, backwards}), [] {});
    move(forwards, part(tape_left), part(tape_right));
    move(backwards, part(tape_right), part(tape_left));
  });
}

}  // namespace

SharedTable single_row(std::vector<Integer> values) {
  ast::Table table{.values = std::move(values), .text_rows = {false}};
  if (table.values.empty()) table.values.emplace_back();
  table.shape = {table.values.size()};
  table.starts = {{0, table.values.size()}};
  return std::make_shared<const ast::Table>(std::move(table));
}

Expansion::Expansion(const CheckedProgram& source) { add_counterpart(source.main()); }

Counterpart& Expansion::add_counterpart(const Routine& routine) {
  Routine& core = routines_->emplace_back();
  core.name = routine.name;
  core.end = routine.end;
  core.is_function = routine.is_function;
  core.domain = routine.domain;
  core.signed_results.resize(routine.is_function ? 1 : 0);
  core.label_count = routine.label_count;
  core.changes_globals = routine.changes_globals;
  core.is_standard = routine.is_standard;
  core.cycle = routine.cycle;
  core.must_be_shared = routine.must_be_shared;
  core.call_sites = routine.call_sites;
  Counterpart& counterpart = counterparts_.emplace_back(Counterpart{&routine, &core});
  for (const ast::VariableInfo& variable : routine.variables)
    counterpart.first_parts.push_back(add_parts(variable, core));
  for (const ast::VariableId id : routine.globals) {
    for (std::uint32_t part = 0; part < part_count(main().source->variables[id].type); ++part)
      core.globals.insert(main().first_parts[id] + part);
  }
  return counterpart;
}

const Routine& Expansion::core_of(const Routine& routine) {
  const auto [entry, is_new] = cores_.try_emplace(&routine);
  if (is_new) entry->second = add_counterpart(routine).core;
  return *entry->second;
}

ast::VariableId Expansion::result_register(std::size_t number, const Span& span) {
  while (result_registers_.size() <= number) {
    result_registers_.push_back(add_parts(
        {.name = span, .type = ast::number_type(false), .is_shared = true, .own_name = "result"},
        *main().core));
  }
  return result_registers_[number];
}

const Routine& Expansion::tape_mover(const Span& first_use) {
  if (tape_mover_ != nullptr) return *tape_mover_;
  // It is part of no one statement. See next_place.
  const Span span{first_use.source, first_use.begin, first_use.begin};
  Routine& routine = routines_->emplace_back();
  routine.name = routine.end = span;
  // So an array costs its fractions once, however often it is named.
  routine.must_be_shared = true;
  const ast::Type tape{ast::Type::Kind::array, ast::Domain::natural, ast::Type::Extent::endless};
  add_parts({.name = span, .type = tape, .is_parameter = true, .own_name = "tape"}, routine);
  add_parts({.name = span,
             .type = ast::number_type(false),
             .is_parameter = true,
             .is_used = true,
             .is_copied = true,
             .own_name = "index"},
            routine);
  write_tape_mover(routine, span);
  routine.body.front().is_continuation = true;
  return *(tape_mover_ = &routine);
}

SharedTable Expansion::values_of(const SharedTable& table, bool is_negative) {
  if (!table->is_signed && !table->is_uneven()) return table;
  SharedTable& made = tables_[{table.get(), is_negative ? Aspect::negative : Aspect::positive, 0}];
  if (made) return made;
  ast::Table sizes = *table;
  sizes.is_signed = false;
  for (Integer& value : sizes.values) value = is_negative ? monus(0, value) : monus(value, 0);
  return made = table->is_uneven() ? single_row(sizes.values)
                                   : std::make_shared<const ast::Table>(std::move(sizes));
}

SharedTable Expansion::starts_of(const SharedTable& table, std::size_t depth) {
  SharedTable& made = tables_[{table.get(), Aspect::starts, depth}];
  const std::vector<std::size_t>& starts = table->starts[depth];
  return made ? made : made = single_row({starts.begin(), starts.end()});
}

SharedTable Expansion::text_rows_of(const SharedTable& table) {
  SharedTable& made = tables_[{table.get(), Aspect::text_rows, 0}];
  if (made) return made;
  const std::vector<int> rows(table->text_rows.begin(), table->text_rows.end());
  return made = single_row({rows.begin(), rows.end()});
}

std::shared_ptr<std::deque<Routine>> Expansion::finish() {
  for (const Counterpart& counterpart : counterparts_) {
    if (&counterpart != &main())
      counterpart.core->globals.insert(result_registers_.begin(), result_registers_.end());
  }
  return routines_;
}

}  // namespace fractran::expansion
