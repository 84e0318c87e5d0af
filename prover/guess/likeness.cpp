#include "prover/guess/likeness.hpp"

#include <set>

namespace fractran::prover {

std::size_t unmatched_in(const std::vector<Row>& rows, std::size_t middle) {
  std::array<std::set<Column>, 2> changes;
  for (Variable variable = 0; variable < rows[0].size(); ++variable) {
    const Column change = column_of(Polynomial::variable(variable) - rows[0][variable], rows);
    if (!is_constant(change)) changes.at(variable < middle ? 0 : 1).insert(change);
  }
  std::vector<Column> alone;
  std::ranges::set_symmetric_difference(changes[0], changes[1], std::back_inserter(alone));
  return alone.size();
}

std::vector<Glimpses> glimpses_of(Tracer& tracer, const std::vector<std::size_t>& sites) {
  constexpr std::size_t visits_seen = 6;
  tracer.prepare(sites);
  std::vector<Glimpses> all;
  for (const std::size_t site : sites) {
    Glimpses& glimpses = all.emplace_back(tracer.runs().size());
    for (std::size_t run = 0; run < glimpses.size(); ++run) {
      for (const Visit* visit : tracer.visits(run, {site})) {
        if (glimpses[run].size() == visits_seen) break;
        Row& numbers = glimpses[run].emplace_back();
        std::ranges::copy_if(visit->state, std::back_inserter(numbers), &Integer::is_positive);
        std::ranges::sort(numbers);
      }
    }
  }
  return all;
}

double likeness(const Glimpses& ours, const Glimpses& theirs) {
  std::size_t shared = 0;
  std::size_t all = 1;
  for (std::size_t run = 0; run < ours.size(); ++run) {
    if (ours[run].empty() != theirs[run].empty()) ++all;
    for (std::size_t i = 0; i < std::min(ours[run].size(), theirs[run].size()); ++i) {
      all += theirs[run][i].size() + ours[run][i].size();
      for (const Integer& number : theirs[run][i])
        shared += std::ranges::binary_search(ours[run][i], number) ? 1U : 0U;
    }
  }
  return static_cast<double>(shared) / static_cast<double>(all);
}

}  // namespace fractran::prover
