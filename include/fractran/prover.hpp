// Proves claims for all inputs, finds formulas, and proves runs endless. Link with
// fractran::prover.
//
// Z3 is loaded when a question first needs it, and runs in a forked child. Without it, whatever
// would have had to ask is `unknown`. Functions throw ProgramError.
#pragma once

#include <atomic>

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

}  // namespace fractran
