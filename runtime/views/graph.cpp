#include "runtime/views/graph.hpp"

#include <fmt/ranges.h>

#include "runtime/text/unicode.hpp"
#include "runtime/views/writer.hpp"

namespace fractran {
namespace {

// A header can call any register a state, even one that counts for ever.
constexpr int largest_state_power = 64;
constexpr std::size_t spare_nodes = 10'000;

// Graphviz refuses a quoted string of 16,384 bytes, so a long one is written in parts joined by
// `+`.
constexpr std::size_t longest_quoted_part = 8000;
// It also refuses to lay out a label that is wider or taller than 65,535 points.
constexpr std::size_t longest_label_line = 160;
constexpr std::size_t most_loops_in_label = 400;

// Graphviz reads backslash escapes and HTML entities even inside quotes.
std::string dot_string(std::string_view text) {
  std::string quoted;
  std::string part;
  for (std::size_t column = 0; !text.empty(); ++column) {
    const std::string_view character = text.substr(0, sequence_length(text.front()));
    text.remove_prefix(character.size());
    if (character == "\n") column = 0;
    if (column >= longest_label_line) {
      if (column == longest_label_line) part += "...";
      continue;
    }
    if (character == "\"" || character == "\\") part += '\\';
    part += character == "\n" ? "\\l" : character == "&" ? "&amp;" : character;
    if (part.size() > longest_quoted_part) quoted += '"' + std::exchange(part, {}) + "\" + ";
  }
  return quoted + '"' + part + '"';
}

struct Arrow {
  const Item* item;
  std::size_t list;
  Rule on_states;
  Rule on_data;
};

struct Node {
  std::size_t list;
  Terms states;
};

class Diagram {
 public:
  Diagram(const Anatomy& anatomy, const std::set<RegisterId>& states)
      : anatomy_(anatomy), states_(states) {
    const std::vector<List>& lists = anatomy.program().lists;
    for (std::size_t list = 0; list < lists.size(); ++list) {
      for (const Item& item : lists[list].items) {
        const Rule rule = anatomy.rule(item);
        const Rule on_states{state_part(rule.needs), state_part(rule.change)};
        (on_states.needs.empty() ? stateless_ : needing_[on_states.needs.front().reg])
            .push_back(arrows_.size());
        arrows_.push_back({&item,
                           list,
                           on_states,
                           {rule.needs - on_states.needs, rule.change - on_states.change}});
      }
    }
  }

  std::string draw(const Factored& start) {
    const Terms first = state_part(anatomy_.basis().exponents(start));
    for (std::size_t list = 0; list < anatomy_.program().lists.size(); ++list)
      id_of({list, list == 0 ? first : Terms()});
    body_ += "  start -> n0;\n";
    for (std::size_t id = 0; id < nodes_.size(); ++id) draw_edges(id);
    return fmt::format(
        "digraph fractran {{\n"
        "  node [shape=box, style=rounded, fontname=\"sans-serif\"];\n"
        "  edge [fontname=\"sans-serif\", fontsize=10];\n"
        "  start [shape=point];\n{}{}}}\n",
        can_halt_ ? "  halt [shape=doublecircle];\n" : "", body_);
  }

 private:
  Terms state_part(const Terms& terms) const {
    Terms part;
    for (const Term& term : terms) part.add(term.reg, states_.contains(term.reg) ? term.amount : 0);
    return part;
  }

  std::size_t id_of(const Node& node) {
    std::string name;
    for (const auto& [reg, power] : node.states) {
      name += (name.empty() ? "" : " ") + anatomy_.name(reg) +
              (power == 1 ? "" : '^' + power.to_string());
    }
    if (name.empty()) name = anatomy_.program().lists.size() > 1 ? "main" : "no state";
    if (node.list > 0) name = fmt::format("function {}", node.list);
    const auto [entry, is_new] = ids_.try_emplace(name, nodes_.size());
    if (is_new) {
      body_ += fmt::format("  n{} [label={}];\n", nodes_.size(), dot_string(name));
      nodes_.push_back(node);
    }
    return entry->second;
  }

  // Those that can be chosen at the node, in order.
  std::vector<const Arrow*> arrows_from(const Node& node) {
    std::vector<std::size_t> indexes = stateless_;
    for (const Term& term : node.states)
      indexes.insert(indexes.end(), needing_[term.reg].begin(), needing_[term.reg].end());
    std::ranges::sort(indexes);
    std::vector<const Arrow*> arrows;
    for (const std::size_t index : indexes) {
      const Arrow& arrow = arrows_[index];
      // Entering a state while in another would not be a state machine.
      const bool enters_second =
          !node.states.empty() && arrow.on_states.needs.empty() && !arrow.on_states.change.empty();
      if (arrow.list != node.list || !node.states.covers(arrow.on_states.needs) || enters_second)
        continue;
      arrows.push_back(&arrow);
      if (always_applies(arrow)) break;
    }
    return arrows;
  }

  static bool always_applies(const Arrow& arrow) {
    return arrow.on_data.needs.empty() && !std::holds_alternative<Write>(arrow.item->action);
  }

  // A twin is a named state whose one fraction only turns it into another state.
  bool is_twin(RegisterId reg) const {
    const auto users = needing_.find(reg);
    if (users == needing_.end() || users->second.size() != 1) return false;
    const Arrow& only = arrows_[users->second.front()];
    return anatomy_.is_state(anatomy_.basis().value(reg)) && only.on_states.needs == Terms{{reg}} &&
           only.on_data.needs.empty() && anatomy_.effects(*only.item, only.on_data.change).empty();
  }

  // A loop through a twin is drawn as one edge.
  void pass_twins(Node& node, std::vector<std::string>& fractions) {
    for (int hops = 0;
         hops < 2 * largest_state_power &&
         std::ranges::any_of(node.states, [&](const Term& term) { return is_twin(term.reg); });
         ++hops) {
      const std::vector<const Arrow*> arrows = arrows_from(node);
      if (arrows.empty() || !always_applies(*arrows.back()) ||
          !arrows.back()->on_data.change.empty())
        return;
      node.states += arrows.back()->on_states.change;
      const std::string fraction = item_text(*arrows.back()->item);
      if (fraction != fractions.back()) fractions.push_back(fraction);
    }
  }

  std::string target_of(const Node& node) {
    const bool is_unbounded = nodes_.size() > spare_nodes + arrows_.size() ||
                              std::ranges::any_of(node.states, [](const Term& term) {
                                return term.amount > largest_state_power;
                              });
    return is_unbounded ? "\"...\"" : fmt::format("n{}", id_of(node));
  }

  void draw_edge(const std::string& from, const std::string& to, const std::string& label) {
    body_ += fmt::format("  {} -> {} [label={}];\n", from, to, dot_string(label));
  }

  void draw_edges(std::size_t id) {
    const Node node = nodes_[id];
    const std::vector<const Arrow*> arrows = arrows_from(node);
    const std::string self = fmt::format("n{}", id);
    // Graphviz draws several loops over each other's labels, so they share one arrow.
    std::vector<std::string> loops;
    std::size_t priority = 0;
    for (const Arrow* arrow : arrows) {
      const auto* jump = std::get_if<Jump>(&arrow->item->action);
      Node next{jump != nullptr ? jump->list : node.list, node.states + arrow->on_states.change};
      std::vector<std::string> fractions{item_text(*arrow->item)};
      pass_twins(next, fractions);
      std::string label = fmt::format(" {}. {}", ++priority, fmt::join(fractions, ", "));
      if (!arrow->on_data.needs.empty())
        label += "\n     if " + anatomy_.condition(arrow->on_data.needs);
      const std::string effects = anatomy_.effects(*arrow->item, arrow->on_data.change);
      if (!effects.empty()) label += "\n     " + effects;
      const std::string target = target_of(next);
      if (target == self) {
        loops.push_back(label + '\n');
      } else {
        draw_edge(self, target, label + '\n');
      }
    }
    if (const std::size_t count = loops.size(); count > most_loops_in_label) {
      loops.resize(most_loops_in_label);
      loops.push_back(fmt::format(" and {} more\n", count - most_loops_in_label));
    }
    if (!loops.empty()) draw_edge(self, self, fmt::format("{}", fmt::join(loops, "")));
    // A compiled program halts only with no state set, even where its fractions do not show that.
    const bool is_compiled_state =
        !node.states.empty() && anatomy_.is_state(anatomy_.basis().value(node.states.front().reg));
    if (is_compiled_state || (!arrows.empty() && always_applies(*arrows.back()))) return;
    body_ += fmt::format("  n{} -> halt [label=\" else\", style=dashed];\n", id);
    can_halt_ = true;
  }

  const Anatomy& anatomy_;
  const std::set<RegisterId>& states_;
  std::vector<Arrow> arrows_;
  std::vector<std::size_t> stateless_;
  std::map<RegisterId, std::vector<std::size_t>> needing_;
  std::vector<Node> nodes_;
  std::map<std::string, std::size_t> ids_;
  std::string body_;
  bool can_halt_ = false;
};

}  // namespace

std::string state_diagram(const Anatomy& anatomy, const std::set<RegisterId>& states,
                          const Factored& start) {
  return Diagram(anatomy, states).draw(start);
}

}  // namespace fractran
