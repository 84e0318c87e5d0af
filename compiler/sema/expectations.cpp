#include "compiler/sema/expectations.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "compiler/sema/expressions.hpp"

namespace fractran {
namespace {

using namespace ast;

class ExpectationChecker {
 public:
  ExpectationChecker(Scope& scope, const CheckedProgram& program)
      : scope_(scope), expressions_(scope), program_(program), interface_(program.interface) {
    std::vector<bool> inputs;
    for (const InterfaceRegister& reg : interface_) inputs.push_back(reg.is_input);
    expressions_.allow_old(std::move(inputs));
  }

  void check(Expectation& expectation) {
    scope_.enter();
    std::vector<Expectation::Range> ranges;
    for (Expectation::Range& range : expectation.ranges)
      add_ranges(std::move(range), expectation.given.has_value(), ranges);
    expectation.ranges = std::move(ranges);
    std::map<std::size_t, Span> named;
    for (const Expectation::Range& range : expectation.ranges) {
      const auto [earlier, is_new] = named.try_emplace(range.slot, range.place.variable.name);
      if (!is_new) report_duplicate(scope_.reporter(), range.place.variable.name, earlier->second);
    }
    add_first_values(expectation, named);
    if (expectation.filter && expressions_.check(*expectation.filter))
      forbid_outputs_in(*expectation.filter);
    if (expectation.given) {
      expressions_.check_items(*expectation.given);
      for (PrintItem& item : *expectation.given) {
        if (auto* expr = std::get_if<Expr>(&item)) forbid_outputs_in(*expr);
      }
    }
    if (expectation.claim) expressions_.check(*expectation.claim);
    if (expectation.claim && expectation.prints_more) {
      scope_.reporter().error(expectation.claim->span,
                              "a run that is cut short by '...' has no outputs to check");
    }
    if (expectation.prints) expressions_.check_items(*expectation.prints);
    scope_.leave();
  }

 private:
  bool is_only_output(VariableId id) const {
    return id < interface_.size() && !interface_[id].is_input;
  }

  // An input that the `for` leaves out has its first value, as if it were named with that one. It
  // goes in front, as the other ranges may depend on it.
  void add_first_values(Expectation& expectation, const std::map<std::size_t, Span>& named) const {
    std::vector<Expectation::Range> added;
    for (VariableId id = 0; id < interface_.size(); ++id) {
      const InterfaceRegister& reg = interface_[id];
      if (reg.first_value.is_zero() || named.contains(reg.first_slot)) continue;
      Expectation::Range& range = added.emplace_back();
      range.place.variable = {reg.name, id};
      range.first = {.node = Number{reg.first_value}, .span = reg.name, .is_signed = reg.is_signed};
      range.slot = reg.first_slot;
      range.name = reg.shown_name();
    }
    expectation.ranges.insert(expectation.ranges.begin(), added.begin(), added.end());
  }

  // Whether the range is that of a signed input. Its ends are checked before its name is declared.
  bool names_signed_input(const Place& place) const {
    return std::ranges::any_of(interface_, [&](const InterfaceRegister& reg) {
      return reg.is_signed && reg.name.text() == place.variable.name.text();
    });
  }

  // Returns the type of a single value, which may be a table.
  std::optional<Type> check_ends(Expectation::Range& range) {
    const bool is_signed = names_signed_input(range.place) || range.is_all_integers;
    std::optional<Type> type;
    if (!range.last && !range.is_open) {
      type = expressions_.check_value(range.first, is_signed);
    } else if (expressions_.resolve(range.first) &&
               (!range.last || expressions_.resolve(*range.last))) {
      type =
          number_type(is_signed || range.first.is_signed || (range.last && range.last->is_signed));
      expressions_.settle(range.first, type->is_signed());
      if (range.last) expressions_.settle(*range.last, type->is_signed());
    }
    if (type) forbid_outputs_in(range.first);
    if (type && range.last) forbid_outputs_in(*range.last);
    return type;
  }

  // A name of its own can feed standard input, and is otherwise most likely a slip.
  bool resolve_range_name(Place& place, bool may_be_new, bool is_signed) {
    Variable& variable = place.variable;
    if (may_be_new && !scope_.is_declared(variable.name.text()))
      scope_.declare(variable.name, number_type(is_signed));
    const auto access = ExpressionChecker::Access::read;
    if (!(place.is_element() ? expressions_.check_number(place, access)
                             : expressions_.check(place, access)))
      return false;
    if (place.table || is_only_output(variable.id)) {
      scope_.reporter().error(variable.name, in_quotes(variable.name) + " is not an input");
      return false;
    }
    const Shape& shape = scope_.info(variable).type.shape;
    for (std::size_t i = 0; i < place.indices.size(); ++i) {
      const Integer* index = expressions_.work_out(place.indices[i], "an index before 'in'");
      if (index == nullptr) return false;
      if (!index->is_negative() && *index < shape[i]) continue;
      scope_.reporter().error(place.indices[i].span,
                              index_out_of_range(variable.name.text(), shape[i]));
      return false;
    }
    return true;
  }

  void check_fit(const Expectation::Range& range) {
    const Span& name = range.place.variable.name;
    const VariableInfo& info = scope_.info(range.place.variable);
    const SharedTable table = range.first.table();
    const Integer* first = range.first.constant();
    const bool goes_below_zero =
        range.is_all_integers || (first != nullptr && first->is_negative()) ||
        (table && std::ranges::any_of(table->values, &Integer::is_negative));
    if (range.is_open && info.is_bit) {
      scope_.reporter().error(name, in_quotes(name) + " is a bit, so its range must end at 1");
    } else if (goes_below_zero && !info.type.is_signed()) {
      scope_.reporter().error(
          name, in_quotes(name) + " is a natural number, so its range cannot go below 0",
          "begin the range at 0");
    }
  }

  // For a whole array, each element gets the range, or its own value from a table.
  void add_ranges(Expectation::Range range, bool may_be_new,
                  std::vector<Expectation::Range>& ranges) {
    const Variable& variable = range.place.variable;
    const std::optional<Type> type = check_ends(range);
    if (!resolve_range_name(range.place, may_be_new, type && type->is_signed()) || !type) return;
    check_fit(range);
    const Shape shape = scope_.info(variable).type.shape;
    const SharedTable table = range.first.table();
    if (type->is_array() &&
        (!table || table->is_uneven() || table->shape != shape || range.place.is_element())) {
      scope_.reporter().error(range.first.span,
                              "this is no table of the size of " + in_quotes(variable.name));
      return;
    }
    std::size_t first = 0;
    for (std::size_t i = 0; i < range.place.indices.size(); ++i)
      first =
          first * shape[i] + static_cast<std::size_t>(range.place.indices[i].constant()->word());
    for (std::size_t offset = first;
         offset < (range.place.is_element() ? first + 1 : element_count(shape)); ++offset) {
      Expectation::Range& one = ranges.emplace_back(range);
      if (table)
        one.first = {.node = Number{table->values[offset]},
                     .span = range.first.span,
                     .is_signed = table->is_signed};
      one.slot = program_.slot_of(variable.id) + offset;
      one.name = element_name(variable.id < interface_.size() ? interface_[variable.id].shown_name()
                                                              : variable.name.text(),
                              shape, offset);
    }
  }

  // For what is evaluated before the run.
  void forbid_outputs_in(const Expr& expr) {
    contains(expr, [&](const Expr& part) {
      const Variable* variable = variable_in(part);
      if (variable != nullptr && is_only_output(variable->id) &&
          variable->name.text() == interface_[variable->id].name.text()) {
        scope_.reporter().error(part.span, in_quotes(variable->name) +
                                               " is an output, so it has no value before the run");
      }
      return false;
    });
  }

  Scope& scope_;
  ExpressionChecker expressions_;
  const CheckedProgram& program_;
  const std::vector<InterfaceRegister>& interface_;
};

// What only picks the cases may read any register, as 0. What is judged has to mean something.
void check_expected_call(const Call& call, bool is_judged, const CheckedProgram& program,
                         Reporter& reporter) {
  const std::string name = in_quotes(call.name);
  if (call.routine->has_effects())
    reporter.error(call.name, name + " changes a register or an array, so 'expect' cannot call it");
  const auto hidden =
      call.routine->globals.lower_bound(static_cast<VariableId>(program.interface.size()));
  if (is_judged && hidden != call.routine->globals.end()) {
    reporter.error(call.name, fmt::format("{} reads {}, which has no value in an expectation", name,
                                          in_quotes(program.main().variables[*hidden].name)));
  }
}

}  // namespace

void check_expectations(std::vector<Expectation>& expectations, Scope& scope,
                        const CheckedProgram& program) {
  ExpectationChecker checker(scope, program);
  for (Expectation& expectation : expectations) checker.check(expectation);
}

void check_calls_in_expectations(const CheckedProgram& program, Reporter& reporter) {
  const auto check = [&](const Expr& expr, bool is_judged) {
    contains(expr, [&](const Expr& part) {
      const auto* call = std::get_if<Call>(&part.node);
      if (call != nullptr && call->routine != nullptr)
        check_expected_call(*call, is_judged, program, reporter);
      return false;
    });
  };
  const auto check_items = [&](const std::optional<std::vector<PrintItem>>& items, bool is_judged) {
    for (const PrintItem& item : items.value_or(std::vector<PrintItem>())) {
      if (const auto* expr = std::get_if<Expr>(&item)) check(*expr, is_judged);
    }
  };
  for (const Expectation& expectation : program.root().expectations) {
    if (expectation.claim) check(*expectation.claim, true);
    if (expectation.filter) check(*expectation.filter, true);
    check_items(expectation.prints, true);
    check_items(expectation.given, false);
    for (const Expectation::Range& range : expectation.ranges) {
      check(range.first, false);
      if (range.last) check(*range.last, false);
    }
  }
}

}  // namespace fractran
