#include "prover/source/draughtsman.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "prover/symbolic/rational_polynomial.hpp"
#include "runtime/number/deadline.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_actions = 4000;

std::vector<bool> live_before(const Flowchart& chart, std::size_t site) {
  const Action& action = chart.actions[site];
  std::vector<bool> live =
      action.goes_on() ? chart.is_live[site + 1] : std::vector<bool>(chart.slots.size());
  for (Slot slot = 0; slot < live.size() && action.jumps(); ++slot)
    live[slot] = live[slot] || chart.is_live[action.destination][slot];
  for (const Slot target : action.targets) live[target] = false;
  for (const Operand& operand : action.operands) {
    if (const Slot* slot = std::get_if<Slot>(&operand)) live[*slot] = true;
  }
  if (action.kind != Action::Kind::stop) return live;
  for (const Slot result : chart.results) live[result] = true;
  return live;
}

void find_live_slots(Flowchart& chart) {
  chart.is_live.assign(chart.actions.size(), std::vector<bool>(chart.slots.size()));
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    DeadlineScope::check();
    for (std::size_t site = chart.actions.size(); site-- > 0;) {
      std::vector<bool> live = live_before(chart, site);
      has_changed = has_changed || live != chart.is_live[site];
      chart.is_live[site] = std::move(live);
    }
  }
}

}  // namespace

Slot Draughtsman::add_slot(std::string name, ast::Domain domain) {
  chart_.slots.push_back({std::move(name), domain});
  return chart_.slots.size() - 1;
}

bool Draughtsman::is_signed(const Operand& operand) const {
  const Slot* slot = std::get_if<Slot>(&operand);
  return slot != nullptr ? chart_.is_signed(*slot) : std::get<Integer>(operand).is_negative();
}

Draughtsman::Mark Draughtsman::add_mark() {
  sites_.emplace_back();
  return sites_.size() - 1;
}

void Draughtsman::add(Action action) {
  if (chart_.actions.size() == most_actions) throw GiveUp("the source is too long");
  action.span = statement;
  action.original = next_site();
  chart_.actions.push_back(std::move(action));
}

Operand Draughtsman::kept(const Operand& value) {
  if (std::holds_alternative<Integer>(value)) return value;
  const Slot slot = add_temporary(is_signed(value), chart_.slots[std::get<Slot>(value)].name);
  copy(slot, value);
  return slot;
}

void Draughtsman::compute_into(Slot target, ast::Operator op, const Operand& a, const Operand& b) {
  add({Action::Kind::compute, {target}, {a, b}, op, chart_.is_signed(target)});
}

Slot Draughtsman::compute(ast::Operator op, const Operand& a, const Operand& b, bool is_signed) {
  const Slot result = add_temporary(is_signed);
  compute_into(result, op, a, b);
  return result;
}

void Draughtsman::fail_if_zero(const Operand& tested, std::string message) {
  const Integer* constant = std::get_if<Integer>(&tested);
  if (constant != nullptr && !constant->is_zero()) return;
  const Mark onward = add_mark();
  jump_if_zero(compute(ast::Operator::equal, tested, Integer(0)), onward);
  add({.kind = Action::Kind::fail, .message = std::move(message)});
  place(onward);
}

void Draughtsman::hold_to(ast::Domain domain, const Operand& value) {
  if (domain != ast::Domain::integer && is_signed(value))
    fail_if_zero(compute(ast::Operator::greater_equal, value, Integer(0)), negative_message);
  if (domain == ast::Domain::bit)
    fail_if_zero(compute(ast::Operator::less_equal, value, Integer(1)), no_bit_message);
}

void Draughtsman::store(Slot target, const Operand& value) {
  hold_to(chart_.slots[target].domain, value);
  copy(target, value);
}

void Draughtsman::count_down(Slot counter, const std::function<void(Mark, Mark)>& body) {
  const Mark head = add_mark();
  const Mark exit = add_mark();
  const Span loop = statement;
  place(head);
  jump_if_zero(counter, exit);
  compute_into(counter, ast::Operator::subtract, counter, Integer(1));
  const std::size_t first_of_body = chart_.actions.size();
  body(head, exit);
  statement = loop;
  jump(head);
  place(exit);
  chart_.countdowns[sites_[head]] = {counter, first_of_body, sites_[exit]};
}

void Draughtsman::note_expansion(const Callee& callee, std::size_t first) {
  const auto [begin, end] = first_copies_.try_emplace(callee, first, next_site()).first->second;
  for (std::size_t i = 0; begin + i < end && first + i < next_site(); ++i)
    chart_.actions[first + i].original = chart_.actions[begin + i].original;
}

Flowchart Draughtsman::finish(std::vector<Slot> results) {
  add({Action::Kind::stop});
  chart_.results = std::move(results);
  chart_.is_head.resize(chart_.actions.size());
  for (std::size_t site = 0; site < chart_.actions.size(); ++site) {
    Action& action = chart_.actions[site];
    if (!action.jumps()) continue;
    action.destination = sites_[action.destination];
    if (action.destination <= site) chart_.is_head[action.destination] = true;
  }
  find_live_slots(chart_);
  return std::move(chart_);
}

}  // namespace fractran::prover
