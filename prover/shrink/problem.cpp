#include "prover/shrink/problem.hpp"

#include <numeric>

#include "prover/shrink/survey.hpp"
#include "runtime/assert.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t work_for_sample = 5000;

// Where the whole of N is the result, a register that ends at 0 is as good as scratch. If it does
// not always, the goal is not met, so this guess is safe.
RegisterOrder set_at_halts(const VectorList& list, const std::vector<Vector>& inputs) {
  RegisterOrder registers;
  for (const Vector& input : inputs) {
    const Arrival end = run_to_end(list, first_states(list, {input}).base, work_for_sample);
    if (end.stop.kind != Stop::Kind::halts) continue;
    for (std::size_t reg = 0; reg < list.width(); ++reg) {
      if (end.cone.base[reg] != 0) registers.push_back(reg);
    }
  }
  return registers;
}

}  // namespace

Problem::Problem(const Program& program, const Interface& interface, const Deadline& deadline)
    : keeps_start(interface.has_given_start()) {
  const Anatomy anatomy(program, interface.bases(), interface.is_unreduced());
  original = vector_list_of(anatomy, interface.constant());
  Interface::Starts starts = interface.starts(anatomy.basis(), deadline);
  has_exact_inputs = starts.are_exact;
  for (Cone& cone : starts.cones) add_multiple(cone.base, original.start, -1);
  Survey seen = survey(original, starts.cones);
  inputs = seen.hopeful.empty() ? std::move(starts.cones) : std::move(seen.hopeful);
  sample = sample_of(inputs);
  std::ranges::move(seen.corners, std::back_inserter(sample));

  const bool is_whole = program.labels_of(Role::output).empty();
  RegisterOrder order =
      each_once(is_whole ? set_at_halts(original, sample) : registers_of(anatomy, Role::output));
  goal = {order.size(), is_whole ? HaltGoal::Rest::is_clean : HaltGoal::Rest::stays_clean};
  if (keeps_start) {
    for (const Term& term : anatomy.basis().exponents(interface.bases())) order.push_back(term.reg);
  } else {
    std::ranges::copy(registers_of(anatomy, Role::input), std::back_inserter(order));
  }
  order = each_once(order);

  for (const std::size_t reg : order)
    primes.push_back(anatomy.basis().value(static_cast<RegisterId>(reg)));
  for (const Label* output : program.labels_of(Role::output)) {
    if (!output->is_signed()) continue;
    const auto positive = std::ranges::find(primes, output->prime);
    FRACTRAN_ASSERT(positive[1] == output->negative_prime, "no two outputs share a prime");
    signed_results.push_back(static_cast<std::size_t>(positive - primes.begin()));
  }
  for (Cone& cone : inputs) cone = reordered(cone, order);
  for (Vector& input : sample) input = reordered(input, order);
  original = tidied(reordered(original, with_the_others(order, original.width())));
}

bool Problem::has_start_of_original(const VectorList& list) const {
  const auto is_only_in_kept = [&](const Vector& start) {
    return is_all_zero(slice(start, kept(), start.size() - kept()));
  };
  return slice(list.start, 0, kept()) == slice(original.start, 0, kept()) &&
         is_only_in_kept(list.start) && is_only_in_kept(original.start);
}

std::vector<Cone> Problem::starts_of(const VectorList& first, const VectorList& second) const {
  std::vector<Cone> starts;
  for (const Cone& cone : inputs)
    starts.emplace_back(first_states(first, cone))
        .append(first_states(second, cone), 0, second.width());
  return starts;
}

VectorList Problem::in_own_registers(const Program& program) const {
  const Anatomy anatomy(program);
  RegisterOrder order;
  for (const Integer& prime : primes) {
    const bool is_there = std::ranges::any_of(program.labels, [&](const Label& label) {
      return label.role <= Role::output && (label.prime == prime || label.negative_prime == prime);
    });
    order.push_back(is_there ? anatomy.register_of(prime) : SIZE_MAX - order.size());
  }
  return reordered(vector_list_of(anatomy, program.main().start.value_or(Factored())),
                   with_the_others(order, anatomy.basis().size()));
}

VectorList Problem::tidied(VectorList list) const {
  RegisterOrder order = with_the_others({}, kept());
  Vector uses(list.width());
  for (std::size_t reg = kept(); reg < list.width(); ++reg) {
    std::vector<std::int64_t*> entries{&list.start[reg]};
    for (VectorRule& rule : list.rules)
      entries.insert(entries.end(), {&rule.needs[reg], &rule.change[reg]});
    std::int64_t unit = 0;
    for (const std::int64_t* entry : entries) unit = std::gcd(unit, *entry);
    if (unit == 0) continue;
    order.push_back(reg);
    for (std::int64_t* entry : entries) *entry /= unit;
    uses[reg] = list.start[reg];
    for (const VectorRule& rule : list.rules) uses[reg] += std::abs(rule.change[reg]);
  }
  std::ranges::stable_sort(std::span(order).subspan(kept()), std::greater(),
                           [&](std::size_t reg) { return uses[reg]; });
  return reordered(list, order);
}

}  // namespace fractran::prover
