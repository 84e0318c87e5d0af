#include "prover/shrink/shrink.hpp"

#include "prover/shrink/direct_steps.hpp"
#include "prover/shrink/lower_bound.hpp"
#include "prover/shrink/search.hpp"
#include "prover/symbolic/rational_polynomial.hpp"
#include "runtime/assert.hpp"
#include "runtime/cores.hpp"
#include "runtime/notation/lowest_terms.hpp"

namespace fractran::prover {
namespace {

// The first candidates are few, and may be far from the original.
constexpr std::size_t effort_for_first_candidates = 4;
constexpr std::int64_t steps_to_show_states = 100;

class Shrinker {
 public:
  Shrinker(const LoadedProgram& loaded, const ListClaimTexts& texts, const ShrinkRequest& request,
           const Deadline& deadline)
      : loaded_(loaded),
        request_(request),
        deadline_(deadline),
        original_(in_lowest_terms(loaded.program)),
        interface_(original_, texts, loaded.options.unreduced),
        best_(original_) {}

  ShrinkReport run() {
    adopt(without_dead_items(original_, interface_));
    if (original_.dialect == Dialect::plus_plus || !interface_.has_inputs()) {
      note_no_search(original_.dialect == Dialect::plus_plus
                         ? "it is Fractran++, which may read or print"
                         : "it has no inputs");
      if (!interface_.has_given_start()) adopt(recompiled_in_step(loaded_, best_, deadline_));
      return report();
    }
    try {
      search();
    } catch (const GiveUp& reason) {
      note_no_search(reason.what());
    } catch (const Abandoned&) {
      note_early_stop();
    }
    return report();
  }

 private:
  void adopt(std::optional<Program> program) {
    if (!program || program->item_count() >= best_.item_count()) return;
    best_ = interface_.with_given_start(std::move(*program));
    announce(best_, true);
  }

  void announce(const Program& program, bool is_proved) const {
    if (request_.on_gain)
      request_.on_gain({wrapped(program), is_proved, deadline_.elapsed().count()});
  }

  void note_no_search(std::string_view reason) {
    notes_ += fmt::format("note: there was no search, as {}\n", reason);
  }

  void note_early_stop() {
    note_no_search(deadline_.is_interrupted() ? "it was interrupted before one could begin"
                                              : "the timeout passed before one could begin");
  }

  // Throws GiveUp and Abandoned, but only before any gain.
  void search() {
    const DeadlineScope scope(deadline_);
    const Problem problem(best_, interface_, deadline_);
    const Examples examples(problem);
    if (!problem.has_exact_inputs)
      notes_ += "note: some or all of --where was not made use of, as it is not linear\n";
    if (examples.for_walks().empty()) throw GiveUp("it halted soon on none of the inputs tried");
    if (needs_every_example()) fewest_ = fewest_fractions(problem, examples.all());
    Ledger ledger(problem.original, examples.for_walks(), [&](const Find& find) {
      announce(program_for(problem, find.list, find.is_proved()), find.is_proved());
    });
    try {
      if (problem.original.size() > fewest_) gather_finds(problem, examples, ledger);
    } catch (const Abandoned&) {
      note_early_stop();
    } catch (const GiveUp& reason) {
      notes_ += fmt::format("note: the search ended early, as {}\n", reason.what());
    }
    const Deadline never;
    const DeadlineScope unhurried(never);
    conclude(problem, ledger, examples.typical(INT64_MAX));
  }

  // If not, some may be of inputs that the user, or the list's header, has left out.
  bool needs_every_example() const {
    return interface_.has_plain_inputs() && !original_.remarks.contains(only_where_key) &&
           !original_.remarks.contains(only_start_key);
  }

  void gather_finds(const Problem& problem, const Examples& examples, Ledger& ledger) {
    Referee referee(problem, examples, ledger, deadline_);
    const Example& sample = examples.typical(steps_to_show_states);
    for (const VectorList& list : first_candidates(problem, best_, interface_, sample)) {
      if (const auto find = referee.judge(list, ledger.best_proved(), effort_for_first_candidates))
        ledger.enter_origin(*find);
    }
    // The empty list has been tried by now.
    const std::size_t target = std::max<std::size_t>(fewest_, 1);
    if (!ledger.has_origins() && ledger.best_proved().size() > target)
      note_no_search(limits_of_walk());
    search_for_shorter(problem, examples, ledger, {jobs(), request_.seed, target}, deadline_);
  }

  static std::string limits_of_walk() {
    return fmt::format("that takes at most {} fractions, {} primes and exponents up to {}",
                       most_walk_fractions, most_walk_registers, grouped(largest_walk_exponent));
  }

  std::size_t jobs() const { return request_.jobs > 0 ? request_.jobs : core_count(); }

  void conclude(const Problem& problem, const Ledger& ledger, const Example& sample) {
    const std::optional<VectorList> unproved = ledger.best_unproved();
    if (unproved) fractions_unproved_ = unproved->size();
    const bool is_proved = !unproved || !request_.accepts_unproved;
    const VectorList list = is_proved ? ledger.best_proved() : *unproved;
    fractions_proved_ = ledger.best_proved().size();
    if (list.size() < best_.item_count()) best_ = program_for(problem, list, is_proved);
    const std::optional<std::int64_t> steps =
        list.size() < problem.original.size() ? steps_of(list, sample.input) : sample.steps;
    if (best_.item_count() == original_.item_count() || !steps) return;
    const Factored input = number_of(sample.input, problem.primes);
    const Program named = program_for(problem, {Vector(problem.kept())}, true);
    const std::string shown = Anatomy(named, input).describe(input);
    steps_ =
        fmt::format("steps {}: {} before, {} after\n",
                    shown.empty() ? "with all inputs at 0" : "for " + shown, sample.steps, *steps);
  }

  Program program_for(const Problem& problem, const VectorList& list, bool is_proved) const {
    const std::vector<Integer> primes = with_new_primes(problem.primes, list.width());
    Program program = with_interface_of(original_, program_of(list, primes));
    if (!is_proved) program.remarks[unproved_key] = "this list has only passed tests";
    if (request_.where) {
      std::string& where = program.remarks[only_where_key];
      where =
          where.empty() ? *request_.where : fmt::format("({}) and ({})", where, *request_.where);
    }
    return interface_.with_given_start(std::move(program));
  }

  FractionList wrapped(const Program& program) const {
    return LoadedProgram::wrap(loaded_.source, loaded_.options, program, {});
  }

  std::string verdict() const {
    const std::size_t before = original_.item_count();
    const std::size_t proved = fractions_proved_.value_or(best_.item_count());
    const std::string unproved =
        fractions_unproved_
            ? fmt::format("a list of {} passed the tests, but is not proved", *fractions_unproved_)
            : "nothing shorter passed the tests";
    if (best_.item_count() == before) {
      return fmt::format("nothing shorter than {} was proved, so this is the original{}\n",
                         counted(before, "fraction"), fractions_proved_ ? "; " + unproved : "");
    }
    const std::string change =
        fmt::format("{} before, {} after", counted(before, "fraction"), best_.item_count());
    if (best_.item_count() < proved) {
      return fmt::format("{}: NOT PROVED, but it passed the tests; the shortest proved has {}\n",
                         change, proved);
    }
    return fmt::format(
        "{}: proved to give the same results wherever {}the original halts without failing\n{}",
        change, request_.where ? "--where holds and " : "",
        fractions_unproved_ ? unproved + "; --unproved accepts such a list\n" : "");
  }

  std::string line_on_bound() const {
    FRACTRAN_ASSERT(best_.item_count() >= fewest_, "the best list passes the examples");
    if (fewest_ == 0 || best_.item_count() > fewest_) return "";
    const bool has_outputs = !original_.labels_of(Role::output).empty();
    return fmt::format("no shorter list can {}{}, as the runs move N in {}\n",
                       has_outputs ? "give these outputs and halt as clean" : "end in the same N",
                       interface_.has_given_start() ? " from this start" : "",
                       counted(fewest_, "independent direction"));
  }

  ShrinkReport report() const {
    return {.list = wrapped(best_),
            .is_proved = best_.item_count() >= fractions_proved_.value_or(0),
            .fractions_before = original_.item_count(),
            .fractions_unproved = fractions_unproved_,
            .summary = notes_ + verdict() + line_on_bound() + steps_,
            .fewest_possible = fewest_};
  }

  const LoadedProgram& loaded_;
  const ShrinkRequest& request_;
  const Deadline& deadline_;
  Program original_;
  Interface interface_;
  Program best_;
  // No list can have fewer fractions.
  std::size_t fewest_ = 0;
  // These two are known only after a search.
  std::optional<std::size_t> fractions_proved_;
  std::optional<std::size_t> fractions_unproved_;
  // Lines of the summary.
  std::string notes_;
  std::string steps_;
};

}  // namespace

ShrinkReport shrink(const LoadedProgram& loaded, const ListClaimTexts& texts,
                    const ShrinkRequest& request, const Deadline& deadline) {
  return Shrinker(loaded, texts, request, deadline).run();
}

}  // namespace fractran::prover
