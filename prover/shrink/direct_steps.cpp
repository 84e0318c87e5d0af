#include "prover/shrink/direct_steps.hpp"

#include "compiler/lift/control.hpp"
#include "compiler/lift/recompile.hpp"
#include "prover/claims/prove.hpp"
#include "prover/symbolic/items.hpp"
#include "runtime/engine/rules.hpp"
#include "runtime/views/explain.hpp"

namespace fractran::prover {
namespace {

// Those that need a register which neither the start nor any other item that can apply gives.
// None are known in Fractran++ that does more than read and write through its fractions.
std::set<const Item*> starved_items(const Anatomy& anatomy, const Factored& bases) try {
  const std::vector<Rule> rules = rules_of(anatomy);
  const std::vector<std::vector<Order>> orders = orders_in(anatomy);
  std::set<const Item*> starved(anatomy.items().begin(), anatomy.items().end());
  std::vector<bool> may_be_set(anatomy.basis().size());
  std::vector<std::vector<std::size_t>> waiting(anatomy.basis().size());
  std::vector<std::size_t> open(rules.size());
  std::iota(open.begin(), open.end(), 0);
  const auto set = [&](RegisterId reg) {
    may_be_set[reg] = true;
    std::ranges::copy(std::exchange(waiting[reg], {}), std::back_inserter(open));
  };
  for (const Term& term : anatomy.basis().exponents(bases)) set(term.reg);
  while (!open.empty()) {
    const std::size_t rule = open.back();
    open.pop_back();
    const Terms& needs = rules[rule].needs;
    const auto missing =
        std::ranges::find_if(needs, [&](const Term& need) { return !may_be_set[need.reg]; });
    if (missing != needs.end()) {
      waiting[missing->reg].push_back(rule);
      continue;
    }
    starved.erase(anatomy.items()[rule]);
    for (const Term& term : rules[rule].change) set(term.reg);
    for (const Order& order : orders[rule]) set(order.reg);
  }
  return starved;
} catch (const GiveUp&) {
  return {};
}

// Without its failures, and with a label for each result and each register that an input sets.
Program labelled_for(const Problem& problem, Program program, const Interface& interface) {
  const Anatomy anatomy(program, {}, interface.is_unreduced());
  const Faults faults(program, anatomy.basis());
  std::vector<Item> items;
  std::ranges::copy_if(program.main().items, std::back_inserter(items), [&](const Item& item) {
    return faults.reported_by(anatomy.rule(item)) == nullptr;
  });
  program.main() = {interface.constant(), std::move(items)};
  std::erase_if(program.labels, [](const Label& label) { return label.role != Role::state; });
  for (std::size_t reg = 0; reg < problem.kept(); ++reg) {
    const auto sets_it = [&](const Cone& cone) {
      return cone.base[reg] > 0 || !cone.is_fixed(reg);
    };
    const auto add = [&](Role role) {
      program.labels.insert(program.labels.begin(), {role, "kept", problem.primes[reg]});
    };
    if (std::ranges::any_of(problem.inputs, sets_it)) add(Role::input);
    if (reg < problem.goal.results) add(Role::output);
  }
  return program;
}

// One more fraction turns the given start into the list's own. That is right if the given one has
// a prime that the list makes no use of.
VectorList from_given_start(const Problem& problem, VectorList list) {
  if (problem.has_start_of_original(list)) return list;
  Vector change = std::exchange(list.start, slice(problem.original.start, 0, problem.kept()));
  list.start.resize(change.size());
  add_multiple(change, list.start, -1);
  list.rules.insert(list.rules.begin(), VectorRule::in_lowest_terms(std::move(change)));
  return list;
}

std::optional<VectorList> recompiled_for(const Problem& problem, const Program& original,
                                         const Interface& interface, const Vector& input) try {
  const Program program = labelled_for(problem, original, interface);
  const Anatomy anatomy(program, {}, interface.is_unreduced());
  const Factored start = interface.constant() * number_of(input, problem.primes);
  const std::optional<Program> recompiled =
      recompile(anatomy, find_control(anatomy, start, interface.is_unreduced()));
  if (!recompiled) return std::nullopt;
  const VectorList list = problem.in_own_registers(*recompiled);
  return problem.keeps_start ? from_given_start(problem, list) : list;
} catch (const GiveUp&) {
  return std::nullopt;
}

}  // namespace

Program without_dead_items(Program program, const Interface& interface) {
  const Anatomy anatomy(program, interface.bases(), interface.is_unreduced());
  std::set<const Item*> dead;
  // Fractran++ without a start reads one.
  if (program.dialect == Dialect::fractran || program.main().start || interface.has_given_start())
    dead = starved_items(anatomy, interface.bases());
  for (const auto& [item, hider] : find_hiders(anatomy)) dead.insert(item);
  for (List& list : program.lists) {
    std::vector<Item> live;
    std::ranges::copy_if(list.items, std::back_inserter(live),
                         [&](const Item& item) { return !dead.contains(&item); });
    list.items = std::move(live);
  }
  return program;
}

std::optional<Program> recompiled_in_step(const LoadedProgram& loaded, const Program& program,
                                          const Deadline& deadline) try {
  const DeadlineScope scope(deadline);
  const bool unreduced = loaded.options.unreduced;
  const bool has_outputs = !program.labels_of(Role::output).empty();
  if (!(has_outputs || prints(program)) || !program.main().start) return std::nullopt;
  const Anatomy anatomy(program, {}, unreduced);
  std::optional<Program> shorter =
      recompile(anatomy, find_control(anatomy, *program.main().start, unreduced));
  if (!shorter || shorter->item_count() >= program.item_count()) return std::nullopt;
  ListClaim claim(*shorter, {}, unreduced);
  add_rival(claim.trial(), program);
  claim.trial().subjects.front().must_halt_clean = true;
  // Without outputs the last N is a result, so then the original has to leave 1 too.
  claim.trial().rival.value().must_halt_clean = !has_outputs;
  const Proof proof = prove(
      claim.trial(),
      {.timeout = deadline.time_left(), .interrupt = deadline.interrupt(), .must_halt = false});
  return proof.verdict == Proof::Verdict::proved ? shorter : std::nullopt;
} catch (const Abandoned&) {
  return std::nullopt;
} catch (const Error&) {
  // Some of its names cannot stand in a claim.
  return std::nullopt;
}

std::vector<VectorList> first_candidates(const Problem& problem, const Program& program,
                                         const Interface& interface, const Example& example) {
  std::vector<VectorList> lists{without_failures(problem.original)};
  if (std::optional<VectorList> list = recompiled_for(problem, program, interface, example.input))
    lists.push_back(std::move(*list));
  VectorList empty{example.results};
  empty.start.resize(problem.kept());
  add_multiple(empty.start, example.input, -1);
  if (std::ranges::all_of(empty.start, [](std::int64_t entry) { return entry >= 0; }) &&
      (!problem.keeps_start || problem.has_start_of_original(empty)))
    lists.push_back(std::move(empty));
  for (VectorList& list : lists) list = problem.tidied(std::move(list));
  return lists;
}

}  // namespace fractran::prover
