#include "prover/guess/search.hpp"

#include <numeric>

#include "prover/guess/cuts.hpp"
#include "prover/guess/measures.hpp"
#include "prover/induction/assertions.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_attempts = 40;
constexpr std::size_t most_cuts_tried_for_loop = 5;
constexpr std::size_t most_partings = 6;
constexpr std::size_t most_rounds = 200;
constexpr Seconds least_time_to_trim{0.1};
constexpr double share_to_trim = 0.05;

// A loop that has been cut, and the sites of the first side that were added for it.
struct CutLoop {
  std::string description;
  std::vector<std::size_t> sites;
};

// Inputs on which the sides do not reach their first cuts together, though all samples did.
struct Parting {
  Facts facts;
};

class ArgumentSearch {
 public:
  ArgumentSearch(const Task& task, Leads leads, Reasoner& reasoner, Definitions& definitions)
      : task_(task), leads_(std::move(leads)), reasoner_(reasoner), definitions_(definitions) {}

  Argument find() {
    for (bool has_new_runs = true; has_new_runs && attempts_ < most_attempts;) {
      try {
        if (std::optional<Argument> argument = search(Sites(task_.sides.size()))) return *argument;
        has_new_runs = false;
      } catch (const Parting& parting) {
        loops_.clear();
        samples().drop_runs_from_nodes();
        samples().add_runs(std::nullopt, {parting.facts, task_.start.states});
      } catch (const Abandoned&) {
        if (loops_.empty()) throw;
        throw OutOfTime{{}, loops_.front().description};
      }
    }
    throw NoArgument(reason_, std::move(suspects_));
  }

 private:
  bool is_alone() const { return task_.sides.size() == 1; }

  Samples& samples() {
    if (!samples_) samples_.emplace(task_.sides, reasoner_).add_runs(std::nullopt, task_.start);
    return *samples_;
  }

  // The first is that of the likeliest cuts.
  void note_reason(std::string reason) {
    if (reason_.empty()) reason_ = std::move(reason);
  }

  void note_missing(const std::optional<Node>& node, std::string_view missing) {
    const auto holds_node = [&](const CutLoop& loop) {
      return node && std::ranges::count(loop.sites, node->front().site) > 0;
    };
    const auto loop = std::ranges::find_if(loops_, holds_node);
    note_reason(fmt::format("{}, and {}",
                            (loop != loops_.end() ? *loop : loops_.back()).description, missing));
  }

  void note_gap(const Gap& gap) {
    if (!gap.from && !suspects_) suspects_ = gap.facts;
    const char* need = "keeps the two in step";
    if (gap.kind == Gap::Kind::goes_wrong) need = "rules out a failure or an endless run";
    if (gap.kind == Gap::Kind::wrong_halt)
      need = is_alone() ? "gives the claim" : "gives equal outputs";
    if (loops_.empty()) return note_reason(fmt::format("nothing was found that {}", need));
    note_missing(gap.from, fmt::format("no invariant was found that {}", need));
  }

  Cuts cuts_at(const Sites& sites, Patience patience) const {
    Cuts cuts;
    for (const Runnable& side : task_.sides) {
      const auto* list = std::get_if<const Anatomy*>(&side);
      std::vector<bool> is_cut(list != nullptr ? (*list)->items().size()
                                               : std::get<const Flowchart*>(side)->actions.size());
      for (const std::size_t site : sites[cuts.size()]) is_cut[site] = true;
      cuts.push_back({std::move(is_cut), patience});
    }
    return cuts;
  }

  std::optional<Argument> search(const Sites& sites, Patience patience = Patience::scant) {
    ++attempts_;
    const Cuts cuts = cuts_at(sites, patience);
    Checker checker = checker_for(task_, cuts, reasoner_, definitions_);
    try {
      return argue(sites, cuts, checker);
    } catch (const LoopInTheWay& loop) {
      return cut_loop_met(checker, sites, loop, patience);
    } catch (const Gap& gap) {
      if (loops_.empty() && !leads_.patterns.empty()) return cut_any_loop(sites);
      note_gap(gap);
      if (gap.kind == Gap::Kind::out_of_step && !gap.from && !loops_.empty() &&
          ++partings_ <= most_partings)
        throw Parting{gap.facts};
    } catch (const GiveUp& reason) {
      note_reason(reason.what());
    }
    return std::nullopt;
  }

  // The list has a closed form, but a fn of the claim may only be matched pass by pass.
  std::optional<Argument> cut_any_loop(const Sites& sites) {
    std::vector<std::size_t> repeated;
    const std::vector<Tally> tallies = samples().tallies(sites).front();
    for (std::size_t site = 0; site < tallies.size(); ++site) {
      if (std::ranges::any_of(tallies[site], [](std::size_t visits) { return visits > 2; }))
        repeated.push_back(site);
    }
    return cut_loop(sites, suggest_cuts(samples(), sites, 0, repeated).best_first,
                    opaque_claim_message);
  }

  // Runs from the start may never get far into the loop. Then more begin at the node from which it
  // was met, in any state that its invariant allows.
  std::optional<Argument> cut_loop_met(const Checker& checker, const Sites& sites,
                                       const LoopInTheWay& loop, Patience patience) {
    Suggestions found = suggest_cuts(samples(), sites, checker.last_side(), loop.sites);
    const std::size_t runs = samples().run_count();
    if (!found.is_convincing && !is_alone() && checker.last_node()) {
      samples().add_runs(checker.last_node(), checker.last_start());
      Suggestions better = suggest_cuts(samples(), sites, checker.last_side(), loop.sites);
      if (better.is_convincing || found.best_first.empty()) {
        found = std::move(better);
      } else {
        samples().keep_runs(runs);
      }
    }
    std::optional<Argument> argument = cut_loop(sites, std::move(found.best_first), loop.what());
    samples().keep_runs(runs);
    if (argument || patience != Patience::scant || attempts_ >= most_attempts) return argument;
    // It may have had a closed form or only a few more passes, or be a body that calls share.
    return is_alone() || !found.is_convincing ? search(sites, Patience::modest) : std::nullopt;
  }

  std::optional<Argument> cut_loop(const Sites& sites, std::vector<Sites> suggestions,
                                   const std::string& description) {
    suggestions.resize(std::min(suggestions.size(), most_cuts_tried_for_loop));
    for (const Sites& more : suggestions) {
      if (attempts_ >= most_attempts) break;
      loops_.push_back({description, {more[0].begin() + std::ssize(sites[0]), more[0].end()}});
      if (std::optional<Argument> argument = search(more)) return argument;
      loops_.pop_back();
    }
    note_reason(description + (is_alone()
                                   ? ", and no place was found at which to cut it"
                                   : ", and no place in it was found that the two pass in step"));
    return std::nullopt;
  }

  // Small numbers fit many identities by chance, which a few large ones rule out.
  NodeSamples rows_at(const Sites& sites) {
    NodeSamples rows = samples().at(sites).value_or(NodeSamples());
    if (!is_alone() && !samples().are_most_cut_short()) return rows;
    Samples large(task_.sides, reasoner_, sites);
    large.add_runs(std::nullopt, task_.start);
    NodeSamples further = large.at(sites).value_or(NodeSamples());
    for (auto& [node, more] : further) add_distinct(rows[node], std::move(more));
    return rows;
  }

  std::optional<Argument> argue(const Sites& sites, const Cuts& cuts, Checker& checker) {
    const NodeSamples rows = loops_.empty() ? NodeSamples() : rows_at(sites);
    Argument argument{cuts, {}};
    // More guesses are slower to check, so they come only if fewer leave a gap.
    Leads first = leads_;
    first.compares = is_alone();
    first.multiplies = is_alone() && leads_.patterns.empty();
    Leads second = leads_;
    second.compares = true;
    second.multiplies = is_alone();
    try {
      argument.invariants = invariants_for(rows, first, checker);
    } catch (const Gap&) {
      if (first.multiplies || loops_.empty()) throw;
      argument.invariants = invariants_for(rows, second, checker);
    }
    if (!task_.must_halt) return argument;
    MeasureGuess guess =
        guess_measure(checker.transitions(), argument.invariants.size(), reasoner_);
    if (guess.measure) {
      argument.measure = std::move(*guess.measure);
      return argument;
    }
    note_missing(
        std::next(argument.invariants.begin(), static_cast<std::ptrdiff_t>(guess.stuck_at))->first,
        "no measure was found that falls with its passes, so it may never end");
    return std::nullopt;
  }

  Invariants invariants_for(const NodeSamples& samples, const Leads& leads,
                            Checker& checker) const {
    std::size_t first_input = 0;
    for (const SymbolicValues& state : task_.start.states) first_input += state.size();
    std::map<Node, Conjecture> conjectures;
    Invariants invariants;
    for (const auto& [node, rows] : samples)
      invariants[node] =
          conjectures.try_emplace(node, rows, first_input, leads).first->second.invariant();
    for (std::size_t round = 0; round < most_rounds; ++round) {
      const std::vector<Flaw> flaws = checker.check(invariants);
      if (flaws.empty()) return invariants;
      std::set<Node> weakened;
      for (const Flaw& flaw : flaws) {
        const auto known = conjectures.find(flaw.node);
        if (known == conjectures.end() && !flaw.examples.empty()) {
          conjectures.try_emplace(flaw.node, flaw.examples, first_input, Leads());
        } else if (known == conjectures.end() ||
                   (!known->second.weaken(flaw) && !weakened.contains(flaw.node))) {
          throw Gap{Gap::Kind::out_of_step, flaw.node, {}};
        }
        weakened.insert(flaw.node);
      }
      for (const Node& node : weakened) invariants[node] = conjectures.at(node).invariant();
    }
    throw GiveUp("the invariants do not settle");
  }

  const Task& task_;
  Leads leads_;
  Reasoner& reasoner_;
  Definitions& definitions_;
  std::optional<Samples> samples_;
  std::vector<CutLoop> loops_;
  std::size_t attempts_ = 0;
  std::size_t partings_ = 0;
  std::string reason_;
  std::optional<Facts> suspects_;
};

}  // namespace

Argument find_argument(const Task& task, const Leads& leads, Reasoner& reasoner,
                       Definitions& definitions) {
  return ArgumentSearch(task, leads, reasoner, definitions).find();
}

void trim(Argument& argument, const Task& task, Reasoner& reasoner, Definitions& definitions) try {
  const Deadline soon(patience_within(reasoner.deadline(), least_time_to_trim, share_to_trim));
  for (auto& [node, invariant] : argument.invariants) {
    for (std::size_t i = invariant.assertions.size(); i-- > 0 && !soon.has_passed();) {
      const Assertion& assertion = invariant.assertions[i];
      if (assertion.kind == Assertion::Kind::is_zero && assertion.amount.terms().size() == 1)
        continue;
      Argument shorter = argument;
      std::vector<Assertion>& kept = shorter.invariants[node].assertions;
      kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(i));
      try {
        if (is_proof(shorter, task, reasoner, definitions)) invariant.assertions = kept;
      } catch (const GiveUp&) {
        continue;
      }
    }
  }
} catch (const Abandoned&) {
  return;
}

}  // namespace fractran::prover
