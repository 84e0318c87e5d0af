#include "runtime/views/explain.hpp"

#include <fmt/ranges.h>

#include "runtime/notation/header.hpp"
#include "runtime/plusplus/code.hpp"
#include "runtime/views/writer.hpp"

namespace fractran {
namespace {

constexpr std::size_t widest_column = 24;

// After these, a scan can go on to the next item.
bool lets_scan_go_on(const Anatomy& anatomy, const Item& item) {
  if (anatomy.program().dialect != Dialect::plus_plus) return false;
  return std::holds_alternative<Write>(item.action) ||
         std::ranges::any_of(orders_of(anatomy.basis(), item),
                             [](const Order& order) { return order.command >= Command::fork; });
}

std::string legend(const Program& program) {
  std::string text;
  for (const Role role : {Role::input, Role::output, Role::scratch, Role::state}) {
    std::vector<std::string> names;
    for (const Label* label : program.labels_of(role))
      names.push_back(fmt::format("{} @ {}", label->name, notation::primes_text(*label)));
    if (!names.empty())
      text += fmt::format("{}s: {}\n", notation::role_word(role), fmt::join(names, ", "));
  }
  return text;
}

std::string explain_list(const Anatomy& anatomy, const List& list, std::string_view ending) {
  std::size_t width = 0;
  for (const Item& item : list.items)
    width = std::max(width, std::min(item_text(item).size(), widest_column));
  std::string text;
  bool continues_chain = false;
  bool can_end = true;
  for (const Item& item : list.items) {
    std::string rule = anatomy.describe(item);
    const bool always_applies = anatomy.rule(item).needs.empty();
    if (continues_chain)
      rule.replace(0, always_applies ? rule.find(':') : 0, always_applies ? "else" : "else ");
    const std::string line = anatomy.program().labels.empty() ? "" : anatomy.source_line(item);
    text += fmt::format("{:{}}  {}{}\n", item_text(item), width, rule,
                        line.empty() ? "" : fmt::format("  (line {})", line));
    continues_chain = !lets_scan_go_on(anatomy, item);
    can_end = can_end && !(always_applies && continues_chain);
  }
  if (!can_end) return text;
  return text + fmt::format("{:{}}  {}{}\n", "", width, continues_chain ? "else: " : "", ending);
}

void find_hidden_in(const Anatomy& anatomy, const List& list, Hiders& hiders) {
  constexpr RegisterId unconditional = UINT32_MAX;
  // An item can only hide those that need its last register too.
  std::map<RegisterId, std::vector<std::pair<const Item*, Terms>>> earlier;
  for (const Item& item : list.items) {
    Terms needs = anatomy.rule(item).needs;
    const Item* hider = nullptr;
    const auto look_under = [&](RegisterId key) {
      for (const auto& [other, other_needs] : earlier[key]) {
        if (needs.covers(other_needs) && (hider == nullptr || other < hider)) hider = other;
      }
    };
    look_under(unconditional);
    for (const Term& need : needs) look_under(need.reg);
    if (hider != nullptr) {
      hiders.emplace_back(&item, hider);
    } else if (!lets_scan_go_on(anatomy, item)) {
      const RegisterId key = needs.empty() ? unconditional : needs.back().reg;
      earlier[key].emplace_back(&item, std::move(needs));
    }
  }
}

}  // namespace

std::string size_summary(const Anatomy& anatomy, NumberStyle style) {
  const Program& program = anatomy.program();
  const std::optional<Factored>& start = program.main().start;
  const auto shown = [&](const Factored& number) {
    return number.bits() <= short_bits ? style(number.value()) : number.to_string(" * ", style);
  };
  std::string text = fmt::format("{}, {}", counted(program.item_count(), "fraction"),
                                 counted(anatomy.basis().size(), "prime"));
  if (!start) return text;
  text += ", start " + shown(*start);
  if (const std::vector<NamedValue> preset = with_first_values(program, {}); !preset.empty()) {
    text += fmt::format(", or {} with the first values",
                        shown(first_number(program, preset).value_or(*start).sorted()));
  }
  return text;
}

std::string explain(const Anatomy& anatomy) {
  const Program& program = anatomy.program();
  std::string text = size_summary(anatomy, exactly) + '\n' + legend(program);
  for (std::size_t index = 0; index < program.lists.size(); ++index) {
    const List& list = program.lists[index];
    text += '\n';
    if (index > 0) {
      text += fmt::format(
          "function {}{}:\n", index,
          list.start ? ", which first sets N to " + list.start->to_compact_string() : "");
    }
    text += explain_list(anatomy, list,
                         program.lists.size() == 1 ? "halt" : "return, or end the thread");
  }
  return text;
}

Hiders find_hiders(const Anatomy& anatomy) {
  Hiders hiders;
  for (const List& list : anatomy.program().lists) find_hidden_in(anatomy, list, hiders);
  return hiders;
}

Diagnostics find_hidden_items(const Anatomy& anatomy) {
  Diagnostics warnings;
  for (const auto& [item, hider] : find_hiders(anatomy)) {
    warnings.emplace_back(Severity::warning, item->span,
                          fmt::format("{} never applies: it is hidden by the earlier {}",
                                      excerpt(item_text(*item)), excerpt(item_text(*hider))));
  }
  return warnings;
}

}  // namespace fractran
