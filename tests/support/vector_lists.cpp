#include "tests/support/vector_lists.hpp"

#include "tests/support/programs.hpp"

namespace fractran::testing {

using prover::Cone;
using prover::Vector;
using prover::VectorList;

VectorList vectors_of(const std::string& text, std::size_t width, int start) {
  const Program program = list(text);
  const Factored primes = prover::number_of(Vector(width, 1), prover::with_new_primes({}, width));
  return prover::vector_list_of(Anatomy(program, primes * Factored(start)), Factored(start));
}

bool take_step(const VectorList& list, Vector& state) {
  for (const prover::VectorRule& rule : list.rules) {
    if (!std::ranges::equal(state, rule.needs, std::greater_equal())) continue;
    for (std::size_t reg = 0; reg < state.size(); ++reg) state[reg] += rule.change[reg];
    return true;
  }
  return false;
}

std::optional<Vector> last_state(const VectorList& list, Vector input, int most_steps) {
  input.resize(list.width());
  for (std::size_t reg = 0; reg < input.size(); ++reg) input[reg] += list.start[reg];
  for (int steps = 0; steps <= most_steps; ++steps) {
    if (!take_step(list, input)) return input;
  }
  return std::nullopt;
}

std::vector<Vector> points_of(const Cone& cone, int most_uses) {
  std::vector<Vector> points{cone.base};
  for (const Vector& period : cone.periods) {
    const std::size_t count = points.size();
    for (std::size_t i = 0; i < count * static_cast<std::size_t>(most_uses); ++i) {
      Vector point = points[i];
      for (std::size_t reg = 0; reg < point.size(); ++reg) point[reg] += period[reg];
      points.push_back(std::move(point));
    }
  }
  return points;
}

Cone orthant(std::size_t count, std::size_t width) {
  Cone cone{Vector(width), std::vector(count, Vector(width))};
  for (std::size_t reg = 0; reg < count; ++reg) cone.periods[reg][reg] = 1;
  return cone;
}

}  // namespace fractran::testing
