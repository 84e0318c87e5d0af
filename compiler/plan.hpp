// The choices that the compiler makes where no rule is always best. Each has a default, and a plan
// is the set of those that go the other way. search.cpp looks for a good plan.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <vector>

namespace fractran {

struct Choice {
  // The search tries them in this order, as the earlier ones pay more often.
  enum class Kind : std::uint8_t {
    // In lowering, where the place is an offset in the source.
    share_call_stack,
    share_routine,
    count_triangle,
    swap_factors,
    restore_once,
    clamp_difference,
    bias_comparison,
    clear_on_leaving,
    keep_character,
    // In the passes, where the place is a state.
    rotate,
    hoist,
    sink,
    do_not_inline,
    keep_apart,
    // For the whole program. Only -Os tries it, once all else is settled.
    share_loops,
  };

  bool is_in_lowering() const { return kind <= Kind::keep_character; }
  // Whether it is made only by the passes that follow a checkpoint. See passes/optimise.hpp.
  bool is_late() const {
    return kind == Kind::rotate || kind == Kind::hoist || kind == Kind::keep_apart ||
           kind == Kind::share_loops;
  }
  auto operator<=>(const Choice&) const = default;

  Kind kind;
  std::uint32_t place;
  std::uint32_t detail = 0;
};

inline constexpr Choice sharing_of_loops{Choice::Kind::share_loops, 0};

class Plan {
 public:
  // Whether to depart from the default. Also notes that the choice exists.
  bool chooses(const Choice& choice) {
    if (offered_.size() < most_offered && std::ranges::find(offered_, choice) == offered_.end()) {
      offered_.push_back(choice);
    }
    return is_flipped(choice);
  }

  const std::vector<Choice>& offered() const { return offered_; }

  // For going on with a program that `earlier` has made so far.
  void note_offers(const Plan& earlier) { offered_ = earlier.offered_; }

  // This plan with one choice turned round, and nothing offered yet.
  Plan with_flipped(const Choice& choice) const {
    Plan plan;
    plan.flipped_ = flipped_;
    if (std::erase(plan.flipped_, choice) == 0) plan.flipped_.push_back(choice);
    return plan;
  }

  // Whether `other` would make every choice that this plan was offered in the same way. It would
  // then be offered the same ones, and give the same program.
  bool agrees_with(const Plan& other) const {
    return !departs_from(other, flipped_) && !departs_from(other, other.flipped_);
  }

 private:
  static constexpr std::size_t most_offered = 256;

  bool is_flipped(const Choice& choice) const {
    return std::ranges::find(flipped_, choice) != flipped_.end();
  }
  bool may_have_been_offered(const Choice& choice) const {
    return offered_.size() == most_offered || std::ranges::find(offered_, choice) != offered_.end();
  }
  bool departs_from(const Plan& other, const std::vector<Choice>& choices) const {
    return std::ranges::any_of(choices, [&](const Choice& choice) {
      return is_flipped(choice) != other.is_flipped(choice) && may_have_been_offered(choice);
    });
  }

  std::vector<Choice> flipped_;
  std::vector<Choice> offered_;
};

}  // namespace fractran
