#include "compiler/lift/recompile.hpp"

#include "compiler/backend/primes.hpp"
#include "compiler/backend/share_temporaries.hpp"
#include "compiler/passes/optimise.hpp"
#include "runtime/engine/rules.hpp"
#include "runtime/plusplus/code.hpp"

namespace fractran {
namespace {

constexpr std::size_t most_lifted_states = 4000;
constexpr std::size_t most_lifted_items = 20'000;
// In the passes' measure of work. See compiler/search.cpp.
constexpr std::size_t budget_for_flips = 4'000'000;

class Lifter {
 public:
  Lifter(const Anatomy& list, const std::set<RegisterId>& control)
      : list_(list), control_(control) {}

  std::optional<ir::Program> lift() {
    if (!is_scanned_from_top(list_.program()) || list_.items().size() > most_lifted_items)
      return std::nullopt;
    add_registers();
    if (!std::ranges::all_of(list_.items(), [&](const Item* item) { return add_step(*item); }))
      return std::nullopt;
    const Terms start = list_.basis().exponents(list_.program().main().start.value_or(Factored()));
    const ir::StateId first = state_for(control_part(start));
    program_.states[ir::entry] = {{{}, start - control_part(start), first}};
    while (!open_.empty()) {
      DeadlineScope::check();
      if (states_.size() > most_lifted_states) return std::nullopt;
      const auto [values, state] = open_.back();
      open_.pop_back();
      ir::Edges edges = edges_for(values);
      program_.states[state] = std::move(edges);
    }
    return std::move(program_);
  }

 private:
  // An item, as what it does to the control registers and to the others.
  struct Step {
    Terms control_needs;
    Terms control_change;
    ir::Edge edge;
    bool fails;
  };

  void add_registers() {
    using Kind = ir::Register::Kind;
    for (RegisterId reg = 0; reg < list_.basis().size(); ++reg)
      program_.add_register({"t", Kind::temporary});
    for (const Label& label : list_.program().labels) {
      for (const Integer& prime : {label.prime, label.negative_prime}) {
        if (prime.is_zero() || label.role == Role::state) continue;
        const RegisterId id = list_.register_of(prime);
        ir::Register& reg = program_.registers[id];
        if (label.role == Role::fault)
          reg = {.name = label.name, .kind = Kind::fault, .span = label.span};
        if (label.role > Role::output) continue;
        reg.name = label.name;
        reg.kind = Kind::named;
        reg.prime = prime;
        (label.role == Role::input ? reg.is_input : reg.is_output) = true;
        if (label.role == Role::output) program_.outputs.push_back(id);
      }
    }
    for (RegisterId reg = 0; reg < list_.basis().size(); ++reg) {
      const ir::Register& about = program_.registers[reg];
      if (!about.is_output && about.kind != Kind::fault && !control_.contains(reg))
        program_.states[program_.exit].push_back({{{reg}}, {}, program_.exit});
    }
  }

  // Returns whether one edge can do it.
  bool add_step(const Item& item) {
    if (!std::holds_alternative<Fraction>(item.action)) return false;
    const Rule rule = list_.rule(item);
    Step& step = steps_.emplace_back(Step{control_part(rule.needs), control_part(rule.change)});
    step.edge.take = rule.needs - step.control_needs;
    step.edge.give = step.edge.take + (rule.change - step.control_change);
    step.edge.span = item.span;
    step.fails = faults_.reported_by(rule) != nullptr;
    if (list_.program().dialect != Dialect::plus_plus) return true;
    for (const auto& [command, reg] : orders_of(list_.basis(), item)) {
      if (step.edge.effect || command >= Command::call || control_.contains(reg)) return false;
      step.edge.effect = {command, reg};
    }
    return !step.edge.keeps_operand();
  }

  ir::Edges edges_for(const Terms& values) {
    ir::Edges edges;
    for (const Step& step : steps_) {
      if (!values.covers(step.control_needs)) continue;
      const ir::StateId target = step.fails ? ir::fault : state_for(values + step.control_change);
      edges.emplace_back(step.edge).target = target;
      if (step.edge.take.empty()) return edges;
    }
    edges.push_back({.target = program_.exit});
    return edges;
  }

  ir::StateId state_for(const Terms& values) {
    const auto [known, is_new] = states_.try_emplace(values, program_.state_count());
    if (is_new) open_.emplace_back(values, program_.add_state());
    return known->second;
  }

  Terms control_part(const Terms& terms) const {
    Terms part;
    for (const auto& [reg, amount] : terms) {
      if (control_.contains(reg)) part.add(reg, amount);
    }
    return part;
  }

  struct HashOfTerms {
    std::size_t operator()(const Terms& terms) const { return terms.hash(); }
  };

  const Anatomy& list_;
  const std::set<RegisterId>& control_;
  Faults faults_{list_.program(), list_.basis()};
  std::vector<Step> steps_;
  ir::Program program_;
  std::unordered_map<Terms, ir::StateId, HashOfTerms> states_;
  std::vector<std::pair<Terms, ir::StateId>> open_;
};

// With the coding of states that gives the fewest fractions. Adds to `work`.
backend::Listing listing_by(ir::Program program, Plan& plan, std::size_t& work) {
  DeadlineScope::check();
  work += optimise(program, plan, {});
  std::optional<backend::Listing> best;
  for (const backend::Coding coding : backend::short_codings) {
    ir::Program laid_out = program;
    const backend::Layout layout = lay_out(laid_out, coding);
    share_temporaries(laid_out, layout);
    backend::Listing listing = encode(laid_out, layout);
    if (!best || listing.rules().size() < best->rules().size()) best = std::move(listing);
  }
  return std::move(best).value();
}

}  // namespace

std::optional<Program> recompile(const Anatomy& list, const std::set<RegisterId>& control) {
  std::optional<ir::Program> lifted = Lifter(list, control).lift();
  if (!lifted) return std::nullopt;
  std::size_t work = simplify(*lifted, {});
  Plan plan;
  backend::Listing best = listing_by(*lifted, plan, work);
  for (const Choice& choice : std::vector(plan.offered())) {
    if (work > budget_for_flips) break;
    Plan flipped = plan.with_flipped(choice);
    backend::Listing listing = listing_by(*lifted, flipped, work);
    if (listing.rules().size() >= best.rules().size()) continue;
    best = std::move(listing);
    plan = std::move(flipped);
  }
  return with_interface_of(list.program(), backend::assign_primes(best));
}

}  // namespace fractran
