#include "compiler/search.hpp"

#include "compiler/backend/encode.hpp"
#include "compiler/lower/lower.hpp"
#include "compiler/passes/optimise.hpp"

namespace fractran {
namespace {

using backend::Coding;

// In the passes' measure of work, of which a millisecond holds some 50,000.
constexpr std::size_t usual_budget = 2'000'000;
constexpr std::size_t further_budget = 4'000'000;
constexpr std::size_t budget_for_pairs = 150'000;
// In statements and operators. The usual budget would not cover a second plan.
constexpr std::size_t largest_searched_program = 4000;

struct Cost {
  std::size_t fractions = SIZE_MAX;
  // The rest only break ties, towards fewer steps.
  Coding coding = Coding::primes;
  std::size_t slow_loops = 0;

  auto operator<=>(const Cost&) const = default;
};

// The result of lowering and simplifying, which plans that differ only in the passes have in
// common.
struct Draft {
  Plan plan;
  ir::Program program;
  std::size_t work;
};

struct Candidate {
  std::shared_ptr<const Draft> draft;
  std::shared_ptr<const Checkpoint> checkpoint;
  Design design;
  Cost cost;
  std::size_t pass_work = 0;
};

// What came of a plan. It is not built again, but is charged as if it were, so that remembering
// has no bearing on where the search goes.
struct PastPlan {
  Plan plan;
  Cost cost;
  std::size_t draft_work;
  std::size_t pass_work;
};

Cost cost_of(const ir::Program& program, const backend::Layout& layout, Coding coding) {
  const backend::Listing listing = encode(program, layout);
  // Each access of an array will need a fraction to return by.
  const auto accesses = std::ranges::count_if(
      listing.rules(), [](const ir::Edge& rule) { return rule.effect && rule.effect->index; });
  return {listing.rules().size() + static_cast<std::size_t>(accesses), coding, listing.slow_loops};
}

Design default_design(const CoreProgram& source) {
  Design design;
  design.program = follow_plan(source, design.plan, {});
  design.layout = lay_out(design.program, Coding::primes);
  return design;
}

std::vector<Choice> choices_of(const Candidate& candidate) {
  std::vector<Choice> choices = candidate.design.plan.offered();
  std::erase(choices, sharing_of_loops);
  return choices;
}

class Search {
 public:
  explicit Search(const CoreProgram& source)
      : source_(source), best_(build(Plan(), make_draft(Plan()), nullptr)), work_per_plan_(work_) {}

  // Turns round one choice at a time, and then two, for as long as that helps.
  void improve(std::size_t budget) {
    do {
      budget_ = work_ + budget;
      while (try_single_flips()) {
      }
      budget = budget_ - std::min(budget_, work_);
      budget_ = work_ + std::min(budget, budget_for_pairs);
    } while (try_pairs_of_flips());
  }

  void allow_all_codings() {
    codings_.assign(backend::short_codings.begin(), backend::short_codings.end());
    past_plans_.clear();
    choose_layout(best_);
  }

  void try_sharing_loops() { adopt_if_better(best_, sharing_of_loops); }

  Design take_best() { return std::move(best_.design); }

 private:
  std::shared_ptr<const Draft> make_draft(Plan plan) {
    ir::Program program = lower_program(source_, plan, true);
    const std::size_t work = simplify(program, {});
    work_ += work;
    return std::make_shared<const Draft>(Draft{std::move(plan), std::move(program), work});
  }

  Candidate build(Plan plan, std::shared_ptr<const Draft> draft,
                  std::shared_ptr<const Checkpoint> checkpoint) {
    if (!checkpoint) {
      plan.note_offers(draft->plan);
      checkpoint = begin_optimising(draft->program, plan);
    }
    Candidate candidate{std::move(draft), std::move(checkpoint), {std::move(plan)}};
    Design& design = candidate.design;
    candidate.pass_work = finish_optimising(*candidate.checkpoint, design.program, design.plan);
    work_ += candidate.pass_work;
    choose_layout(candidate);
    past_plans_.push_back(
        {design.plan, candidate.cost, candidate.draft->work, candidate.pass_work});
    return candidate;
  }

  void choose_layout(Candidate& candidate) const {
    for (const Coding coding : codings_) {
      backend::Layout layout = lay_out(candidate.design.program, coding);
      const Cost cost = cost_of(candidate.design.program, layout, coding);
      if (cost >= candidate.cost) continue;
      candidate.cost = cost;
      candidate.design.layout = std::move(layout);
    }
  }

  bool has_budget() const { return work_ + work_per_plan_ < budget_; }

  // Nothing unless it costs less than `limit`.
  std::optional<Candidate> flipped(const Candidate& base, const Choice& choice, const Cost& limit) {
    Plan plan = base.design.plan.with_flipped(choice);
    const auto known = std::ranges::find_if(
        past_plans_, [&](const PastPlan& past) { return past.plan.agrees_with(plan); });
    if (known != past_plans_.end() && known->cost >= limit) {
      work_ += known->pass_work + (choice.is_in_lowering() ? known->draft_work : 0);
      return std::nullopt;
    }
    const auto draft = choice.is_in_lowering() ? make_draft(plan) : base.draft;
    // Simplifying often removes all that a choice in lowering has changed.
    if (draft != base.draft && base.cost >= limit &&
        act_alike(draft->program, base.draft->program)) {
      work_ += base.pass_work;
      return std::nullopt;
    }
    Candidate candidate =
        build(std::move(plan), draft, choice.is_late() ? base.checkpoint : nullptr);
    if (candidate.cost >= limit) return std::nullopt;
    return candidate;
  }

  bool adopt_if_better(const Candidate& base, const Choice& choice) {
    std::optional<Candidate> better = flipped(base, choice, best_.cost);
    if (better) best_ = std::move(*better);
    return better.has_value();
  }

  bool try_single_flips() {
    bool improved = false;
    std::vector<Choice> choices = choices_of(best_);
    std::ranges::stable_sort(choices, {}, &Choice::kind);
    for (const Choice& choice : choices) {
      if (!has_budget()) return false;
      improved = adopt_if_better(best_, choice) || improved;
    }
    return improved;
  }

  // One flip often only prepares the ground for another.
  bool try_pairs_of_flips() {
    for (const Choice& first : choices_of(best_)) {
      if (!has_budget()) return false;
      // The lowest cost that is more than two fractions above the best.
      const Cost hopeless{best_.cost.fractions + 3, Coding::textbook};
      const std::optional<Candidate> halfway = flipped(best_, first, hopeless);
      if (!halfway) continue;
      for (const Choice& second : choices_of(*halfway)) {
        if (second == first || (second.is_in_lowering() && second < first)) continue;
        if (!has_budget()) return false;
        if (adopt_if_better(*halfway, second)) return true;
      }
    }
    return false;
  }

  const CoreProgram& source_;
  std::vector<Coding> codings_{Coding::primes};
  std::vector<PastPlan> past_plans_;
  std::size_t work_ = 0;
  std::size_t budget_ = 0;
  Candidate best_;
  std::size_t work_per_plan_;
};

}  // namespace

ir::Program follow_plan(const CoreProgram& source, Plan& plan, const PassObserver& observer) {
  ir::Program program = lower_program(source, plan, true);
  if (observer) observer("lowering", program);
  simplify(program, observer);
  optimise(program, plan, observer);
  return program;
}

Design search_designs(const CoreProgram& source, bool at_any_speed) {
  if (!at_any_speed && source.size > largest_searched_program) return default_design(source);
  Search search(source);
  if (source.size <= largest_searched_program) search.improve(usual_budget);
  if (at_any_speed) {
    search.allow_all_codings();
    search.improve(further_budget);
    search.try_sharing_loops();
  }
  return search.take_best();
}

}  // namespace fractran
