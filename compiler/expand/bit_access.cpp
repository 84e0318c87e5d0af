#include "compiler/expand/bit_access.hpp"

#include "compiler/expand/emitter.hpp"
#include "compiler/expand/expansion.hpp"
#include "compiler/sema/arithmetic.hpp"

namespace fractran::expansion {
namespace {

constexpr ast::VariableId words_parameter = 0;

// Lowering takes the names of routines and arrays from spans, and no source has these.
Span built_in_name(std::string_view name) {
  static const SharedText names = make_text("", "read_bit write_bit words powers");
  return Span::of(*names, names->text().substr(names->text().find(name), name.size()));
}

ast::Variable add_parameter(ast::Routine& routine, std::string name,
                            ast::Type type = ast::number_type(false)) {
  const bool is_number = type.is_number();
  routine.parameters.push_back({routine.end});
  routine.variables.push_back({.name = routine.end,
                               .type = std::move(type),
                               .is_parameter = true,
                               .is_used = true,
                               .is_copied = is_number && !routine.is_function,
                               .own_name = std::move(name)});
  return {routine.end, static_cast<ast::VariableId>(routine.variables.size() - 1)};
}

ast::Routine& add_fn(std::deque<ast::Routine>& routines) {
  ast::Routine& routine = routines.emplace_back();
  routine.is_function = true;
  routine.signed_results = {false};
  return routine;
}

// The debugger stops at none of the statements.
void write_body(ast::Routine& routine, const std::function<void(Emitter&)>& write) {
  Emitter out(routine);
  out.statement(routine.end, [&] { write(out); });
  routine.body.front().is_continuation = true;
}

std::vector<Expr> arguments_for_access(PackedElement element) {
  std::vector<Expr> arguments{named(element.array)};
  arguments.front().is_array = true;
  arguments.push_back(std::move(element.offset));
  return arguments;
}

Expr digit_of(Expr word, Expr weight) {
  const Span span = word.span;
  return joined(joined(std::move(word), Operator::divide, std::move(weight)), Operator::remainder,
                number(2, span));
}

}  // namespace

BitAccess::BitAccess(std::deque<ast::Routine>& routines, const BitPacking& packing,
                     std::size_t longest)
    : routines_(routines), packing_(packing) {
  std::vector<Integer> powers{1};
  while (powers.size() < packing.width(longest)) powers.push_back(powers.back() * 2);
  powers_ = single_row(std::move(powers));
}

Expr BitAccess::checked(Expr index, std::size_t size, const Span& array_name) {
  if (index.constant() != nullptr && *index.constant() < size) return index;
  const Span span = index.span;
  ast::Routine& routine = add_fn(routines_);
  routine.name = routine.end = span;
  // So its fault is blamed on whatever the statement that calls it is blamed on.
  routine.is_standard = true;
  const Expr given = named(add_parameter(routine, "index"));
  write_body(routine, [&](Emitter& out) {
    out.require(joined(given, Operator::less, number(size, span)),
                index_out_of_range(array_name.text(), size), span);
    out.emit(ast::Return{{given}});
  });
  ast::Call call{.routine = &routine};
  call.arguments.push_back(std::move(index));
  return {std::move(call), span};
}

Expr BitAccess::load(PackedElement element) {
  const Span name = element.array.name;
  const ast::Routine& routine = reader(element);
  return {ast::Call{name, arguments_for_access(std::move(element)), &routine}, name};
}

ast::Call BitAccess::store(PackedElement element, Expr value) {
  ast::Call call{element.array.name, {}, &writer(element)};
  call.arguments = arguments_for_access(std::move(element));
  call.arguments.push_back(std::move(value));
  return call;
}

BitAccess::Operands BitAccess::begin_routine(ast::Routine& routine,
                                             const PackedElement& first_use) {
  // It is part of no one statement. See next_place.
  const Span& name = first_use.array.name;
  const Span span = routine.end = {name.source, name.begin, name.begin};
  routine.name = built_in_name(routine.is_function ? "read_bit" : "write_bit");
  // So an array costs these fractions once, however often it is named.
  routine.must_be_shared = true;
  add_parameter(routine, "words",
                array_type(ast::Domain::natural, {packing_.registers(first_use.array_length)}));
  const Expr offset = named(add_parameter(routine, "offset"));
  const Expr width = number(packing_.width(first_use.array_length), span);
  return {
      {{built_in_name("words"), words_parameter}, {joined(offset, Operator::divide, width)}},
      {ast::Place{{built_in_name("powers")}, {joined(offset, Operator::remainder, width)}, powers_},
       span}};
}

const ast::Routine& BitAccess::reader(const PackedElement& element) {
  const ast::Routine*& made = readers_[element.array_length];
  if (made != nullptr) return *made;
  ast::Routine& routine = add_fn(routines_);
  const Operands operands = begin_routine(routine, element);
  write_body(routine, [&](Emitter& out) {
    out.emit(ast::Return{{digit_of({operands.word, routine.end}, operands.weight)}});
  });
  return *(made = &routine);
}

const ast::Routine& BitAccess::writer(const PackedElement& element) {
  const ast::Routine*& made = writers_[element.array_length];
  if (made != nullptr) return *made;
  ast::Routine& routine = routines_.emplace_back();
  const Operands operands = begin_routine(routine, element);
  routine.variables[words_parameter].is_written = true;
  const Expr value = named(add_parameter(routine, "bit"));
  write_body(routine, [&](Emitter& out) {
    const ast::Variable word = out.hold({operands.word, routine.end});
    const Expr weight = named(out.hold(operands.weight));
    // Nothing is stored if the digit is right as it is.
    const auto change_unless = [&](Operator value_to_zero, Operator change) {
      out.when(joined(value, value_to_zero, number(0, routine.end)),
               [&] { out.emit(ast::Return{}); });
      out.assign(word, joined(named(word), change, weight));
    };
    out.when(
        digit_of(named(word), weight),
        [&] { change_unless(Operator::not_equal, Operator::subtract); },
        [&] { change_unless(Operator::equal, Operator::add); });
    out.emit(ast::Assign{operands.word, named(word)});
  });
  return *(made = &routine);
}

}  // namespace fractran::expansion
