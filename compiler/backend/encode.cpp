#include "compiler/backend/encode.hpp"

#include <map>
#include <span>

#include "compiler/ir/text.hpp"
#include "runtime/assert.hpp"

namespace fractran::backend {
namespace {

using ir::Edge;
using ir::Edges;
using Kind = ir::Register::Kind;

class Encoder {
 public:
  Encoder(const ir::Program& program, const Layout& layout, std::span<const std::string> labels)
      : program_(program), layout_(layout), labels_(labels), codes_(program.states.size()) {
    listing_.program.registers = program.registers;
    listing_.program.outputs = program.outputs;
    listing_.program.arrays = program.arrays;
  }

  Listing run() {
    // Each growth would move all the rules. The spare room is for twins.
    std::size_t edges = layout_.groups.size();
    for (const Edges& state : program_.states) edges += state.size();
    rules_.reserve(edges + edges / 8);
    std::vector<Edge> shared_falls;
    for (const Group& group : layout_.groups) shared_falls.push_back(assign_codes(group));
    for (std::size_t i = 0; i < layout_.groups.size(); ++i)
      add_rules(layout_.groups[i], shared_falls[i]);
    add_rules({{layout_.bare}}, {});

    Edges twins = add_twins();
    rules_.insert(rules_.begin(), std::make_move_iterator(twins.begin()),
                  std::make_move_iterator(twins.end()));
    const Edge& first = program_.states[ir::entry].front();
    listing_.program.states[ir::entry] = {
        {{}, first.give + codes_[first.target], listing_.program.exit}};
    listing_.program.states[ir::entry].front().begins = first.begins;
    listing_.program.states[listing_.program.exit] = std::move(rules_);
    return std::move(listing_);
  }

 private:
  RegisterId new_register(std::string name, Kind kind) {
    return listing_.program.add_register({std::move(name), kind});
  }

  std::string name_of(StateId state) const {
    const bool has_label = state < labels_.size() && !labels_[state].empty();
    return has_label ? labels_[state] : ir::state_name(program_, state);
  }

  // Returns the fraction that leads from each state of a ladder to the next.
  Edge assign_codes(const Group& group) {
    const std::size_t count = group.states.size();
    const RegisterId high =
        new_register(count == 1 ? name_of(group.states.front()) : "state", Kind::state);
    if (!group.is_ladder) {
      for (std::size_t i = 0; i < count; ++i) codes_[group.states[i]] = {{high, count - i}};
      return {};
    }
    const RegisterId low = new_register("rung", Kind::state);
    for (std::size_t i = 0; i < count; ++i)
      codes_[group.states[i]] = {{high, count - 1 - i}, {low, i}};
    return {{{high}}, {{low}}};
  }

  void add_rules(const Group& group, const Edge& shared_fall) {
    for (std::size_t i = 0; i < group.states.size(); ++i) {
      const StateId state = group.states[i];
      const Edges& edges = program_.states[state];
      const bool shares_fall =
          group.is_ladder && i + 1 < group.states.size() && falls_to(edges, group.states[i + 1]);
      for (Edge edge : std::span(edges).first(edges.size() - (shares_fall ? 1 : 0))) {
        const bool loops = edge.target == state;
        if (!loops || !layout_.has_free_loops[state]) {
          edge.take += codes_[state];
          edge.give += codes_[edge.target];
          listing_.slow_loops += loops && state != layout_.bare ? 1U : 0U;
        }
        rules_.push_back(std::move(edge));
      }
    }
    if (group.is_ladder) rules_.push_back(shared_fall);
  }

  // What a rule both takes and gives would cancel. It gives a twin instead, which a rule at the top
  // of the list turns back. One twin stands for all that only this rule keeps.
  Edges add_twins() {
    std::vector<std::size_t> keepers(listing_.program.registers.size());
    for (const Edge& rule : rules_) {
      for (const Term& term : rule.take) keepers[term.reg] += rule.give.has(term.reg) ? 1U : 0U;
    }
    Edges twins;
    std::map<RegisterId, RegisterId> shared_twins;
    const auto new_twin = [&](Terms original, const Span& span) {
      const ir::Register last = listing_.program.registers[original.back().reg];
      const RegisterId twin =
          new_register(last.name + '\'', last.kind == Kind::state ? Kind::state : Kind::named);
      twins.push_back({.take = {{twin}},
                       .give = std::move(original),
                       .span = span,
                       .begins = ir::restores_twin});
      return twin;
    };
    for (Edge& rule : rules_) {
      Terms own;
      for (const Term& term : rule.take) {
        if (!rule.give.has(term.reg)) continue;
        const Integer amount = rule.give.remove(term.reg);
        if (keepers[term.reg] == 1) {
          own.add(term.reg, amount);
          continue;
        }
        if (!shared_twins.contains(term.reg))
          shared_twins[term.reg] = new_twin({{term.reg}}, rule.span);
        rule.give.add(shared_twins[term.reg], amount);
      }
      if (!own.empty()) rule.give.add(new_twin(std::move(own), rule.span), 1);
      FRACTRAN_ASSERT(!rule.take.overlaps(rule.give), "a rule is a fraction in lowest terms");
    }
    return twins;
  }

  const ir::Program& program_;
  const Layout& layout_;
  std::span<const std::string> labels_;
  std::vector<Terms> codes_;
  Edges rules_;
  Listing listing_;
};

}  // namespace

Listing encode(const ir::Program& program, const Layout& layout,
               std::span<const std::string> labels) {
  return Encoder(program, layout, labels).run();
}

}  // namespace fractran::backend
