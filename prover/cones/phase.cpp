#include "prover/cones/phase.hpp"

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <numeric>

#include "prover/symbolic/rational_polynomial.hpp"
#include "runtime/assert.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t longest_pass = 128;
// A run that shows no loop for so many steps pauses all the same.
constexpr std::size_t longest_lead_in = 4 * longest_pass;
// A repetition with a fixed count is a loop from so many passes on.
constexpr std::int64_t fewest_fixed_passes = 12;
constexpr std::int64_t unlimited = INT64_MAX;

std::size_t work_of_step(const VectorList& list) { return 1 + list.size() * list.width() / 400; }

struct Strand {
  Cone cone;
  std::vector<std::size_t> fired = {};
  // For each length of a pass, less 1: how many of the last rules equal those a pass before them.
  std::vector<std::size_t> matches = {};
  // The length of a pass, once the loop has been leapt over.
  std::size_t loop = 0;
};

// What is known of a pass that has just been made.
struct Pass {
  Vector change;
  // How many more follow at every point, and how many until a fixed register puts an end to them.
  std::int64_t sure_repeats = unlimited;
  std::int64_t fixed_repeats = unlimited;
};

class PhaseRun {
 public:
  PhaseRun(const VectorList& list, std::size_t offset, Budget& budget)
      : list_(list), offset_(offset), budget_(budget) {}

  std::vector<Arrival> run(Cone cone) {
    open_.push_back({std::move(cone)});
    while (!open_.empty()) {
      Strand strand = std::move(open_.back());
      open_.pop_back();
      const Stop stop = follow(strand);
      arrivals_.push_back({std::move(strand.cone), stop});
    }
    return std::move(arrivals_);
  }

 private:
  Stop follow(Strand& strand) {
    for (std::vector<std::size_t>& fired = strand.fired;;) {
      budget_.spend(work_of_step_);
      const std::size_t rule = first_rule(strand);
      if (rule == list_.size()) return {Stop::Kind::halts};
      if (list_.rules[rule].fails) return {Stop::Kind::fails};
      if (strand.loop > 0 ? rule != fired[fired.size() - strand.loop]
                          : fired.size() == longest_lead_in) {
        std::size_t place = rule + 1;
        boost::hash_range(place, fired.end() - static_cast<std::ptrdiff_t>(strand.loop),
                          fired.end());
        return {Stop::Kind::pauses, place};
      }
      add_multiple(strand.cone.base, list_.rules[rule].change, 1, offset_);
      if (strand.loop > 0)
        fired.erase(fired.begin(), fired.end() - std::ptrdiff_t(strand.loop - 1));
      fired.push_back(rule);
      if (strand.loop == 0 && !leap_if_looping(strand)) return {Stop::Kind::never_halts};
    }
  }

  void set_aside(const Strand& strand, Cone part) {
    budget_.spend_on_copy(part, strand.fired.size() + strand.matches.size());
    open_.push_back({std::move(part), strand.fired, strand.matches, strand.loop});
  }

  // The points at which it is another rule are set aside. No period is negative in a register, so
  // a need that the base meets is met everywhere.
  std::size_t first_rule(Strand& strand) {
    Cone& cone = strand.cone;
    for (std::size_t rule = 0; rule < list_.size(); ++rule) {
      const Vector& needs = list_.rules[rule].needs;
      const auto is_short = [&](std::size_t reg) { return cone.base[offset_ + reg] < needs[reg]; };
      std::size_t reg = 0;
      while (reg < needs.size() && !(is_short(reg) && cone.is_fixed(offset_ + reg))) ++reg;
      if (reg < needs.size()) continue;
      for (reg = 0; reg < needs.size(); ++reg) {
        while (is_short(reg)) set_aside(strand, cone.cut_off_face(richest_period(cone, reg)));
      }
      return rule;
    }
    return list_.size();
  }

  std::size_t richest_period(const Cone& cone, std::size_t reg) const {
    const auto richest = std::ranges::max_element(
        cone.periods, {}, [&](const Vector& period) { return period[offset_ + reg]; });
    FRACTRAN_ASSERT((*richest)[offset_ + reg] > 0, "registers are natural at all points");
    return static_cast<std::size_t>(richest - cone.periods.begin());
  }

  // Returns false if the run is in a loop that it never leaves.
  bool leap_if_looping(Strand& strand) {
    const std::size_t last = strand.fired.size() - 1;
    strand.matches.resize(std::min(last, longest_pass));
    for (std::size_t length = 1; length <= strand.matches.size(); ++length) {
      std::size_t& match = strand.matches[length - 1];
      match = strand.fired[last] == strand.fired[last - length] ? match + 1 : 0;
      if (match < length || match % length != 0) continue;
      const Pass pass = last_pass(strand, length);
      if (pass.sure_repeats == unlimited) return false;
      const auto seen = static_cast<std::int64_t>(match / length + 1);
      if (pass.fixed_repeats != unlimited && seen + pass.sure_repeats < fewest_fixed_passes)
        continue;
      strand.loop = length;
      add_multiple(strand.cone.base, pass.change, pass.sure_repeats, offset_);
      if (pass.fixed_repeats == unlimited) drain(strand, pass.change);
      break;
    }
    return true;
  }

  // Goes through the pass again, at the base, to see how much room each test had.
  Pass last_pass(const Strand& strand, std::size_t length) {
    budget_.spend(length * work_of_step_);
    const std::span body = std::span(strand.fired).last(length);
    Pass pass{Vector(list_.width())};
    for (const std::size_t rule : body) add_multiple(pass.change, list_.rules[rule].change, 1);
    Vector state = slice(strand.cone.base, offset_, list_.width());
    add_multiple(state, pass.change, -1);
    const auto limit_to = [&](std::int64_t repeats, bool is_fixed) {
      FRACTRAN_ASSERT(repeats >= 0, "the pass has been made at all points");
      pass.sure_repeats = std::min(pass.sure_repeats, repeats);
      if (is_fixed) pass.fixed_repeats = std::min(pass.fixed_repeats, repeats);
    };
    for (const std::size_t rule : body) {
      for (std::size_t earlier = 0; earlier < rule; ++earlier)
        limit_to(repeats_while_blocked(earlier, strand.cone, state, pass.change), true);
      const Vector& needs = list_.rules[rule].needs;
      for (std::size_t reg = 0; reg < needs.size(); ++reg) {
        if (needs[reg] > 0 && pass.change[reg] < 0) {
          limit_to((state[reg] - needs[reg]) / -pass.change[reg],
                   strand.cone.is_fixed(offset_ + reg));
        }
      }
      add_multiple(state, list_.rules[rule].change, 1);
    }
    return pass;
  }

  // Any one fixed register that falls short will do. The best is the one that does so for longest.
  std::int64_t repeats_while_blocked(std::size_t rule, const Cone& cone, const Vector& state,
                                     const Vector& change) const {
    std::int64_t repeats = -1;
    for (std::size_t reg = 0; reg < state.size(); ++reg) {
      const std::int64_t room = list_.rules[rule].needs[reg] - 1 - state[reg];
      if (room < 0 || !cone.is_fixed(offset_ + reg)) continue;
      if (change[reg] <= 0) return unlimited;
      repeats = std::max(repeats, room / change[reg]);
    }
    return repeats;
  }

  // Makes the passes that the periods pay for. What blocks the earlier rules does not change, and
  // one pass has led to the base, so passes go on for as long as they end at or above the base.
  // Hence a period may take in the change, as often as it stays natural.
  void drain(Strand& strand, const Vector& change) {
    std::vector<Cone> parts{std::move(strand.cone)};
    for (std::size_t next = 0; next < parts.size(); ++next) {
      for (std::vector<Cone> more; !drain_once(parts[next], change, more); more.clear())
        std::ranges::move(more, std::back_inserter(parts));
    }
    for (; parts.size() > 1; parts.pop_back()) set_aside(strand, std::move(parts.back()));
    strand.cone = std::move(parts.front());
  }

  // Returns whether a falling register is now fixed. If not, it cuts off parts that stand in the
  // way of that.
  bool drain_once(Cone& cone, const Vector& change, std::vector<Cone>& parts) {
    budget_.spend_on_copy(cone);
    std::vector<std::size_t> falling;
    for (std::size_t reg = 0; reg < change.size(); ++reg) {
      if (change[reg] < 0) falling.push_back(reg);
    }
    for (Vector& period : cone.periods) {
      std::int64_t passes = unlimited;
      for (const std::size_t reg : falling)
        passes = std::min(passes, period[offset_ + reg] / -change[reg]);
      add_multiple(period, change, passes, offset_);
    }
    if (std::ranges::any_of(falling, [&](std::size_t reg) { return cone.is_fixed(offset_ + reg); }))
      return true;
    for (std::size_t period = 0; period < cone.periods.size(); ++period) {
      for (const std::size_t reg : falling) {
        const std::int64_t modulus =
            -change[reg] / std::gcd(cone.periods[period][offset_ + reg], change[reg]);
        if (modulus == 1) continue;
        for (std::int64_t copy = 1; copy < modulus; ++copy) budget_.spend_on_copy(cone);
        parts = cone.cut_off_residues(period, modulus);
        return false;
      }
    }
    // Each period now lacks some falling register, so only two together can pay for a pass.
    const auto lacks_of = [&](const Vector& period) {
      return std::ranges::count_if(falling,
                                   [&](std::size_t reg) { return period[offset_ + reg] == 0; });
    };
    const auto best = std::ranges::min_element(cone.periods, {}, lacks_of);
    const std::size_t lacking =
        *std::ranges::find(falling, 0, [&](std::size_t reg) { return (*best)[offset_ + reg]; });
    parts = {cone.cut_off_wedge(richest_period(cone, lacking),
                                static_cast<std::size_t>(best - cone.periods.begin()))};
    return false;
  }

  const VectorList& list_;
  std::size_t offset_;
  Budget& budget_;
  std::size_t work_of_step_ = work_of_step(list_);
  std::vector<Strand> open_;
  std::vector<Arrival> arrivals_;
};

}  // namespace

std::vector<Arrival> run_phase(const VectorList& list, std::size_t offset, Cone cone,
                               Budget& budget) {
  return PhaseRun(list, offset, budget).run(std::move(cone));
}

Arrival run_to_end(const VectorList& list, Vector state, std::size_t work) try {
  Budget budget(work * work_of_step(list));
  Arrival arrival{{std::move(state)}, {}};
  while (!arrival.stop.is_over())
    arrival = std::move(run_phase(list, 0, std::move(arrival.cone), budget).front());
  return arrival;
} catch (const GiveUp&) {
  return {};
}

}  // namespace fractran::prover
