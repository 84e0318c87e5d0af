// A holder is a register, an array, a stack or the result of a fn. At first each is taken to hold
// only bits, as it begins at 0. A write that could then give it more makes it wide, and the writes
// that read it are looked at again. When that ends, no write can be the first to break the
// assumption, whatever the order in which they run.
#include "compiler/expand/bit_analysis.hpp"

#include <map>

#include "compiler/expand/statement_parts.hpp"

namespace fractran::expansion {
namespace {

using namespace ast;

// The most that a value can be. Nothing above `unbounded` is told apart.
using Bound = std::uint64_t;
constexpr Bound unbounded = UINT32_MAX;

constexpr VariableId result_of_fn = UINT32_MAX;

Bound bound_of_constant(const Integer& value) {
  return static_cast<Bound>(std::min<Integer>(value, unbounded).word());
}

Bound bound_of_operation(Bound left, Operator op, Bound right, bool is_right_constant) {
  const Bound least_right = is_right_constant && right < unbounded ? right : 0;
  switch (op) {
    case Operator::add:
      return left + right;
    case Operator::subtract:
      return left == unbounded ? left : left - std::min(left, least_right);
    case Operator::multiply:
      return left * right;
    case Operator::divide:
      return left == unbounded ? left : left / std::max<Bound>(least_right, 1);
    case Operator::remainder:
      return right == unbounded ? left : std::min(left, std::max<Bound>(right, 1) - 1);
    case Operator::bit_and:
      return std::min(left, right);
    case Operator::bit_or:
      return std::bit_ceil(std::max(left, right) + 1) - 1;
    case Operator::shift_right:
      return left;
    case Operator::power:
      return left <= 1 ? 1 : unbounded;
    default:
      return unbounded;
  }
}

class BitAnalysis {
 public:
  explicit BitAnalysis(const CoreProgram& core) : core_(core) {
    for (const Routine& routine : *core.routines) note_routine(routine);
    for (VariableId id = 0; id < core.interface.size(); ++id) {
      const InterfaceRegister& port = core.interface[id];
      if (port.is_input && !port.is_bit) widen({&core.main(), id});
      unpacked_.insert({&core.main(), id});
    }
    while (!pending_.empty()) {
      const Transfer& transfer = transfers_[pending_.back()];
      pending_.pop_back();
      if (!wide_.contains(transfer.target) && bound_of(transfer) > 1) widen(transfer.target);
    }
  }

  std::set<VariableKey> packable() {
    unpacked_.insert(wide_.begin(), wide_.end());
    for (std::vector<VariableKey> next(unpacked_.begin(), unpacked_.end()); !next.empty();) {
      const VariableKey array = next.back();
      next.pop_back();
      for (const VariableKey& alias : aliases_[array]) {
        if (unpacked_.insert(alias).second) next.push_back(alias);
      }
    }
    std::erase_if(large_, [&](const VariableKey& array) { return unpacked_.contains(array); });
    return large_;
  }

 private:
  // `target` gets `value`, as `routine` evaluates it, or else what `source` holds.
  struct Transfer {
    VariableKey target;
    const Routine* routine = nullptr;
    const Expr* value = nullptr;
    VariableKey source = {};
  };

  VariableKey key(const Variable& variable) const {
    return key_in(*routine_, core_.main(), variable);
  }

  void widen(const VariableKey& holder) {
    // Each write to what is declared a bit comes after a test.
    if (declared_.contains(holder) || !wide_.insert(holder).second) return;
    pending_.insert(pending_.end(), readers_[holder].begin(), readers_[holder].end());
  }

  // The holder that this expression itself reads, if any.
  std::optional<VariableKey> holder_in(const Expr& expr, const Transfer& transfer) const {
    if (std::holds_alternative<Current>(expr.node)) return transfer.target;
    if (const auto* call = std::get_if<Call>(&expr.node))
      return VariableKey(call->routine, result_of_fn);
    const Variable* variable = variable_in(expr);
    if (variable == nullptr) return std::nullopt;
    return key_in(*transfer.routine, core_.main(), *variable);
  }

  Bound bound_of_holder(const VariableKey& holder) const {
    return wide_.contains(holder) ? unbounded : 1;
  }

  Bound bound_of_table(const Table& table) {
    const auto [entry, is_new] = tables_.try_emplace(&table);
    if (is_new) entry->second = bound_of_constant(*std::ranges::max_element(table.values));
    return entry->second;
  }

  Bound bound_of(const Transfer& transfer) {
    return transfer.value != nullptr ? bound_of(*transfer.value, transfer)
                                     : bound_of_holder(transfer.source);
  }

  Bound bound_of(const Expr& expr, const Transfer& transfer) {
    if (const Integer* constant = expr.constant()) return bound_of_constant(*constant);
    if (is_truth_value(expr) || std::holds_alternative<IsEmpty>(expr.node)) return 1;
    if (const auto* chain = std::get_if<Chain>(&expr.node)) {
      Bound bound = bound_of(chain->operands.front(), transfer);
      for (std::size_t i = 0; i < chain->operators.size(); ++i) {
        const Expr& right = chain->operands[i + 1];
        bound = std::min(unbounded,
                         bound_of_operation(bound, chain->operators[i], bound_of(right, transfer),
                                            right.constant() != nullptr));
      }
      return bound;
    }
    if (const auto* place = std::get_if<Place>(&expr.node); place != nullptr && place->table)
      return bound_of_table(*place->table);
    const std::optional<VariableKey> holder = holder_in(expr, transfer);
    const Bound bound = holder ? bound_of_holder(*holder) : unbounded;
    const auto* call = std::get_if<Call>(&expr.node);
    return call != nullptr ? std::min(bound, bound_of_standard_call(*call, transfer)) : bound;
  }

  // What the bodies of these two do not show.
  Bound bound_of_standard_call(const Call& call, const Transfer& transfer) {
    // With more arguments than two, it is given the parts of a signed number.
    if (!call.routine->is_standard || call.arguments.size() != 2) return unbounded;
    const std::string_view name = call.routine->name.text();
    if (name != "min" && name != "bit_xor") return unbounded;
    return bound_of_operation(bound_of(call.arguments[0], transfer),
                              name == "min" ? Operator::bit_and : Operator::bit_or,
                              bound_of(call.arguments[1], transfer), false);
  }

  void add_transfer(const Transfer& transfer) {
    const std::size_t number = transfers_.size();
    transfers_.push_back(transfer);
    pending_.push_back(number);
    if (transfer.value == nullptr) return readers_[transfer.source].push_back(number);
    contains(*transfer.value, [&](const Expr& part) {
      if (const auto holder = holder_in(part, transfer)) readers_[*holder].push_back(number);
      return false;
    });
  }

  void note_write(const VariableKey& target, const Expr& value) {
    add_transfer({target, routine_, &value});
  }

  void note_routine(const Routine& routine) {
    routine_ = &routine;
    if (routine.domain == Domain::bit) declared_.insert({&routine, result_of_fn});
    for (VariableId id = 0; id < routine.variables.size(); ++id) {
      const VariableInfo& variable = routine.variables[id];
      const Type& written = variable.source_type;
      if (written.domain == Domain::bit) declared_.insert({&routine, id});
      if (!variable.type.is_array()) continue;
      if (core_.packing.is_large(element_count(variable.type.shape))) large_.insert({&routine, id});
      if (written.is_signed()) unpacked_.insert({{&routine, id}, {&routine, id + 1}});
    }
    note_block(routine.body);
  }

  void note_block(const Block& block) {
    for (const Statement& statement : block) {
      std::visit([&](const auto& node) { note(node); }, statement.node);
      for_each_part(
          statement, [&](const Expr& expr) { note_calls(expr); },
          [&](const Block& inner) { note_block(inner); });
    }
  }

  void note_calls(const Expr& expr) {
    contains(expr, [&](const Expr& part) {
      if (const auto* call = std::get_if<Call>(&part.node)) note(*call);
      return false;
    });
  }

  void note(const Call& call) {
    const Routine& callee = *call.routine;
    for (VariableId id = 0; id < call.arguments.size(); ++id) {
      const VariableKey parameter(&callee, id);
      const VariableInfo& info = callee.variables[id];
      note_write(parameter, call.arguments[id]);
      const Variable* given = variable_in(call.arguments[id]);
      if (given == nullptr) {
        unpacked_.insert(parameter);
        continue;
      }
      const bool can_go_back = info.type.is_array() || info.is_reference || !callee.is_function;
      if (can_go_back && info.is_written)
        add_transfer({.target = key(*given), .source = parameter});
      if (!info.type.is_array()) continue;
      aliases_[parameter].push_back(key(*given));
      aliases_[key(*given)].push_back(parameter);
    }
  }

  template <class Other>
  void note(const Other& /*writes_nothing*/) {}
  void note(const Assign& assign) { note_write(key(assign.target.variable), assign.value); }
  void note(const AssignSeveral& assign) {
    for (std::size_t i = 0; i < assign.targets.size(); ++i)
      note_write(key(assign.targets[i].variable), assign.values[i]);
  }
  void note(const Declare& declaration) {
    for (const Declare::Entry& entry : declaration.entries) {
      if (entry.value) note_write(key(entry.variable), *entry.value);
    }
  }
  void note(const For& loop) {
    note_write(key(loop.counter), loop.goes_down ? loop.first : loop.last);
  }
  void note(const ForEach& loop) { note_write(key(loop.item), loop.array); }
  void note(const Return& statement) {
    for (const Expr& value : statement.values) note_write({routine_, result_of_fn}, value);
  }
  void note(const ast::Read& read) { widen(key(read.target.variable)); }
  void note(const Push& push) { note_write(key(push.stack), push.value); }
  void note(const Pop& pop) {
    add_transfer({.target = key(pop.target.variable), .source = key(pop.stack)});
  }

  const CoreProgram& core_;
  // The one that is being gone through.
  const Routine* routine_ = nullptr;
  std::vector<Transfer> transfers_;
  // These two hold positions in `transfers_`.
  std::vector<std::size_t> pending_;
  std::map<VariableKey, std::vector<std::size_t>> readers_;
  std::set<VariableKey> declared_;
  std::set<VariableKey> wide_;
  std::map<const Table*, Bound> tables_;
  // An array and the parameters that it is passed for, both ways round.
  std::map<VariableKey, std::vector<VariableKey>> aliases_;
  std::set<VariableKey> large_;
  std::set<VariableKey> unpacked_;
};

}  // namespace

std::set<VariableKey> packable_arrays(const CoreProgram& core) {
  const bool has_large_array = std::ranges::any_of(*core.routines, [&](const Routine& routine) {
    return std::ranges::any_of(routine.variables, [&](const VariableInfo& variable) {
      return variable.type.is_array() && core.packing.is_large(element_count(variable.type.shape));
    });
  });
  return has_large_array ? BitAnalysis(core).packable() : std::set<VariableKey>();
}

}  // namespace fractran::expansion
