#include "prover/symbolic/items.hpp"

#include <fmt/ranges.h>

#include "prover/symbolic/rational_polynomial.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/views/writer.hpp"

namespace fractran::prover {
namespace {

// As an item of its own, or as either command of a fraction.
template <class Action>
bool has_exchange(const Program& program, Command of_integer, Command of_character) {
  if (program.dialect != Dialect::plus_plus) return false;
  const Anatomy anatomy(program);
  const auto is_one = [&](const Order& order) {
    return order.command == of_integer || order.command == of_character;
  };
  return std::ranges::any_of(anatomy.items(), [&](const Item* item) {
    return std::holds_alternative<Action>(item->action) ||
           std::ranges::any_of(orders_of(anatomy.basis(), *item), is_one);
  });
}

}  // namespace

std::vector<Rule> rules_of(const Anatomy& anatomy) {
  std::vector<Rule> rules;
  for (const Item* item : anatomy.items()) rules.push_back(anatomy.rule(*item));
  return rules;
}

std::vector<std::vector<Order>> orders_in(const Anatomy& anatomy) {
  const Program& program = anatomy.program();
  std::vector<std::vector<Order>> orders(anatomy.items().size());
  if (program.dialect != Dialect::plus_plus) return orders;
  const auto is_beyond = [](const Order& order) { return order.command >= Command::call; };
  for (std::size_t rule = 0; rule < orders.size(); ++rule) {
    const Item& item = *anatomy.items()[rule];
    orders[rule] = orders_of(anatomy.basis(), item);
    if (program.lists.size() > 1 || !std::holds_alternative<Fraction>(item.action) ||
        std::ranges::any_of(orders[rule], is_beyond))
      throw GiveUp("of Fractran++, only fractions that read and write can be followed");
  }
  return orders;
}

bool reads(const Program& program) {
  return has_exchange<Read>(program, Command::read_integer, Command::read_character);
}

bool prints(const Program& program) {
  return has_exchange<Write>(program, Command::write_integer, Command::write_character);
}

std::string loop_name(const Anatomy& anatomy, const std::set<std::size_t>& rules) {
  constexpr std::size_t most_shown = 6;
  std::set<std::size_t> lines;
  std::vector<std::string> fractions;
  for (const std::size_t rule : rules) {
    const Item& item = *anatomy.items()[rule];
    if (item.span.source != nullptr) lines.insert(item.span.line());
    if (fractions.size() <= most_shown)
      fractions.push_back(fractions.size() < most_shown ? excerpt(item_text(item)) : "...");
  }
  if (fractions.empty()) return "a loop";
  std::string place;
  if (lines.size() > 1) place = fmt::format(" (lines {} to {})", *lines.begin(), *lines.rbegin());
  if (lines.size() == 1) place = fmt::format(" (line {})", *lines.begin());
  return fmt::format("the loop through {}{}", fmt::join(fractions, " "), place);
}

}  // namespace fractran::prover
