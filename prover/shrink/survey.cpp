#include "prover/shrink/survey.hpp"

#include <cmath>
#include <random>

#include "prover/cones/region.hpp"
#include "prover/symbolic/rational_polynomial.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t surveyed_phases = 4;
constexpr std::size_t work_of_survey = 300'000;
constexpr std::size_t most_hopeful_cones = 64;

class Surveyor {
 public:
  Surveyor(const VectorList& list, std::size_t kept) : list_(list), kept_(kept) {}

  Survey run(const std::vector<Cone>& inputs) {
    for (const Cone& input : inputs) {
      found_.corners.push_back(input.base);
      std::vector<Cone> hopeful{input};
      try {
        if (!input.periods.empty()) hopeful = hopeful_part_of(input);
      } catch (const GiveUp&) {
        hopeful = {input};
      }
      std::ranges::move(hopeful, std::back_inserter(found_.hopeful));
    }
    return std::move(found_);
  }

 private:
  std::vector<Cone> hopeful_part_of(const Cone& input) {
    Cone cone = input;
    cone.append(first_states(list_, input), 0, list_.width());
    wrong_.clear();
    std::vector<Cone> parts = visit(cone, surveyed_phases);
    if (parts.size() <= 1) return parts;
    // The parts are many, but often just all that have some input above 0.
    Region hull(parts.front());
    for (const Cone& part : parts) hull.include(part);
    if (std::ranges::none_of(wrong_, [&](const Vector& point) { return hull.holds({point}); }))
      return hull.cones(budget_);
    return parts.size() <= most_hopeful_cones ? parts : std::vector{input};
  }

  // Its coordinates are the input and then the state. Returns the hopeful inputs.
  std::vector<Cone> visit(const Cone& cone, std::size_t phases) {
    const std::size_t wrong_before = wrong_.size();
    std::vector<Cone> parts;
    for (const auto& [part, stop] : run_phase(list_, kept_, cone, budget_)) {
      const Cone input = part.part(0, kept_);
      if (stop.goes_wrong()) {
        wrong_.push_back(input.base);
      } else if (stop.is_over() || phases == 1) {
        found_.corners.push_back(input.base);
        for (const Vector& period : input.periods)
          add_multiple(found_.corners.emplace_back(input.base), period, 1);
        parts.push_back(input);
      } else {
        std::ranges::move(visit(part, phases - 1), std::back_inserter(parts));
      }
    }
    return wrong_.size() > wrong_before ? parts : std::vector{cone.part(0, kept_)};
  }

  const VectorList& list_;
  std::size_t kept_;
  Budget budget_{work_of_survey};
  Survey found_;
  std::vector<Vector> wrong_;
};

void sort_and_deduplicate(std::vector<Vector>& points) {
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

}  // namespace

Survey survey(const VectorList& list, const std::vector<Cone>& inputs) {
  Survey found = Surveyor(list, inputs.front().width()).run(inputs);
  sort_and_deduplicate(found.corners);
  return found;
}

std::vector<Vector> sample_of(const std::vector<Cone>& inputs) {
  constexpr double points_in_grids = 80;
  constexpr std::size_t most_cones = 1024;
  constexpr std::size_t larger_points = 300;
  constexpr unsigned most_bits = 14;
  std::minstd_rand generator;
  std::vector<const Cone*> cones;
  for (const Cone& cone : inputs) {
    if (generator() % inputs.size() < most_cones) cones.push_back(&cone);
  }
  std::vector<Vector> points;
  for (const Cone* cone : cones) {
    const double share = points_in_grids / std::sqrt(static_cast<double>(cones.size()));
    const auto dimension = static_cast<double>(std::max<std::size_t>(cone->periods.size(), 1));
    const auto side = static_cast<std::int64_t>(std::ceil(std::pow(share, 1 / dimension)));
    for (std::int64_t number = 0; static_cast<double>(number) < share; ++number) {
      Vector& point = points.emplace_back(cone->base);
      for (std::int64_t digits = number; const Vector& period : cone->periods)
        add_multiple(point, period, std::exchange(digits, digits / side) % side);
    }
  }
  for (std::size_t i = 0; i < larger_points; ++i) {
    const Cone& cone = inputs[generator() % inputs.size()];
    Vector& point = points.emplace_back(cone.base);
    for (const Vector& period : cone.periods) {
      const std::size_t bits = 1 + generator() % (i % 2 == 0 ? most_bits : most_bits / 2);
      add_multiple(point, period, static_cast<std::int64_t>(generator() % (1U << bits)));
    }
  }
  sort_and_deduplicate(points);
  return points;
}

}  // namespace fractran::prover
