// Proves claims for all inputs, finds formulas, proves runs endless, and shrinks lists. Link with
// fractran::prover.
//
// Z3 is loaded when a question first needs it, and runs in a forked child. Without it, whatever
// would have had to ask is `unknown`. Functions throw ProgramError.
#pragma once

#include <atomic>
#include <functional>

#include "fractran/compiler.hpp"

namespace fractran {

// Each is an expression, as for the options of the command `prove`.
struct Claim {
  // As in "2^a * 3^b". The names in it are the inputs. Without it, those of the list's header are.
  std::optional<std::string> start = {};
  // What holds at the halt, as in "r5 == a * b". Without it, only that the list halts.
  std::optional<std::string> holds = {};
  // Narrows the inputs.
  std::optional<std::string> where = {};
};

struct ProofRequest {
  // A list whose outputs must be the same.
  std::optional<FractionList> against = {};
  double timeout_seconds = 10;
  // Once this is set, the answer is `unknown`.
  const std::atomic<bool>* interrupt = nullptr;
  // Whether ProofReport::shown is for a terminal.
  bool in_colour = false;
  // Whether to fill in ProofReport::explanation, which takes longer.
  bool explains = false;
};

struct ProofReport {
  // From the best to the worst.
  enum class Verdict { proved, unknown, failed };

  Verdict verdict = Verdict::proved;
  // As in "1 expectation proved at -O0, -O1 and -Os", or "unknown".
  std::string summary;
  // Unless it is proved, what went wrong or stood in the way: as data, and as the command shows it.
  std::vector<Message> messages;
  std::string shown;
  // If it failed, inputs on which a real run went wrong.
  std::map<std::string, std::string> counterexample;
  // As `prove --json` writes it.
  std::string json;
  // The invariant and the measure of each proof by induction, as `prove --verbose` shows them.
  std::string explanation = {};
  // Whether something is unknown that would have been asked of Z3, had that started.
  bool lacked_solver = false;
  // If it failed, the inputs, the start and the standard input of that run. It is absent if the
  // case has none, as its start or its `given` has no value.
  std::optional<RunRequest> failing_run = {};
};

// Every `expect` line, at every level. The text is a machine if `name` says so.
ProofReport prove_source(std::string_view source, const ProofRequest& request = {},
                         const std::string& name = "<source>");
// That on every input, each level's list does what the source says. It needs no `expect`.
ProofReport prove_against_source(std::string_view source, const ProofRequest& request = {},
                                 const std::string& name = "<source>");
ProofReport prove_claim(const FractionList& list, const Claim& claim,
                        const ProofRequest& request = {});

struct FormulaReport {
  // As in "r5 = a * b\nsteps = 3 * a * b + 2 * a + b\n".
  std::string text;
  // Why there is no text.
  std::optional<std::string> obstacle = {};
};

// What the list computes from the claim's start. It has no use for `holds` or `against`.
FormulaReport find_formulas(const FractionList& list, const Claim& claim = {},
                            const ProofRequest& request = {});

struct DecisionReport {
  RunReport run;
  bool never_halts = false;
  // As JSON. It is empty unless the proof is an invariant, rather than a loop that is never left.
  std::string certificate;
  // If the solver could not be asked.
  std::vector<Message> warnings;
};

// Runs the list, and looks for a proof that it never halts, as `run --decide` does.
DecisionReport decide(const FractionList& list, const RunRequest& request = {});

struct ShrinkGain {
  FractionList list;
  // If not, it has only passed the tests.
  bool is_proved = true;
  double seconds = 0;
};

struct ShrinkRequest {
  // As in a Claim. The new list is then for the same start.
  std::optional<std::string> start = {};
  std::optional<std::string> where = {};
  double timeout_seconds = 30;
  // The number of threads. With 0 there is one for each core.
  std::size_t jobs = 0;
  std::uint64_t seed = 0;
  // Whether a list that has only passed the tests will do. Its text says so.
  bool accepts_unproved = false;
  // Once this is set, the answer is the best so far.
  const std::atomic<bool>* interrupt = nullptr;
  // Is told of each list with fewer fractions, from any of the threads, but from one at a time.
  std::function<void(const ShrinkGain&)> on_gain = {};
};

struct ShrinkReport {
  // The original, if nothing shorter will do.
  FractionList list;
  bool is_proved = true;
  std::size_t fractions_before = 0;
  // Of the shortest list that passed the tests, if that is shorter than any that was proved.
  std::optional<std::size_t> fractions_unproved = {};
  // Whole lines, as the command `shrink` shows them.
  std::string summary = {};
  // No list with the same results has fewer fractions, though none need have so few. It is 0 if
  // nothing is known.
  std::size_t fewest_possible = 0;
};

// Looks for a shorter list that gives the same results, wherever this one halts without failing.
ShrinkReport shrink(const FractionList& list, const ShrinkRequest& request = {});

}  // namespace fractran
