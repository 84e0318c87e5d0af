// What the three engines have in common. An engine sees only rules on numbered registers.
//
// A rule is a fraction as exponents (rules.hpp), and the clock is a register that counts steps.
// bigint_engine.hpp is the definition. The other two run a state_graph.hpp: step_engine.hpp with
// the crawler alone, and leap_engine.hpp in whichever gear gearbox.hpp picks, of the crawler, leap/
// and cruise/. machine.hpp joins an engine to a Program.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "runtime/engine/rule_table.hpp"
#include "runtime/number/basis.hpp"

namespace fractran {

// The step count at which to stop, if any.
using StepLimit = std::optional<Integer>;

// Whether 2^bits more steps are allowed. A limit far away is told by its length, as subtracting
// from it may take longer than the run's own arithmetic.
inline bool leaves_room(const StepLimit& limit, const Integer& steps, std::size_t bits) {
  if (!limit || limit->bit_length() > std::max(steps.bit_length(), bits) + 1) return true;
  return monus(*limit, steps).bit_length() > bits;
}

enum class Pause {
  busy,     // Nothing happened but a short slice of work, so that the caller can look at the clock.
  halted,   // No rule applies.
  limit,    // The step limit is reached, and a rule still applies.
  rule,     // A pausing rule was applied.
  power,    // N may be a power of the watched base. Every such step pauses in one way or another.
  endless,  // The run is proved to go on for ever without any other pause.
};

// A loop that was taken whole, beginning when `first_step` steps were done.
struct Fold {
  Integer first_step;
  Integer length;
  Integer passes;
  std::vector<std::size_t> rules;
};

struct LeapCounts {
  std::size_t flat = 0;
  std::size_t nested = 0;
  std::size_t growing = 0;
  // Nests that were taken whole on entry, with all their counts fixed.
  std::size_t frozen = 0;
  // Stretches of rounds that Fractran++ threads took together.
  std::size_t rounds = 0;
  // What blocks did: work on words, the share of machine code in it, blocks past words,
  // stretches with a long register split, and edges translated.
  std::size_t operations = 0;
  std::size_t emitted = 0;
  std::size_t past_words = 0;
  std::size_t splits = 0;
  std::size_t translations = 0;
  // The cruiser's loops of each kind. The first are counted once, when they become a block.
  std::size_t inlined = 0;
  std::size_t scaling = 0;
  std::size_t formula = 0;
  std::size_t polynomial = 0;
  std::size_t sampled = 0;
  std::size_t matrix = 0;

  LeapCounts& operator+=(const LeapCounts& more) {
    flat += more.flat;
    nested += more.nested;
    growing += more.growing;
    frozen += more.frozen;
    rounds += more.rounds;
    operations += more.operations;
    emitted += more.emitted;
    past_words += more.past_words;
    splits += more.splits;
    translations += more.translations;
    inlined += more.inlined;
    scaling += more.scaling;
    formula += more.formula;
    polynomial += more.polynomial;
    sampled += more.sampled;
    matrix += more.matrix;
    return *this;
  }
};

// `cruise` is for tests: it is `leap` held in that gear from the first step.
enum class EngineKind { leap, step, bigint, cruise };

// When blocks become machine code, if the build and the system allow it. `at_once` is for tests.
enum class Emission { when_hot, at_once, never };

struct EngineSetup {
  EngineKind kind = EngineKind::leap;
  // The exponents of the watched base, if there is one.
  Terms watched;
  // Makes `leap` fold every loop as early as it can, and report it.
  bool records_folds = false;
  Emission emission = Emission::when_hot;
};

class Engine {
 public:
  virtual ~Engine() = default;

  // `registers` has at least one value for each register of the basis.
  virtual void load(const Registers& registers, const Integer& steps) = 0;
  virtual Pause advance(const StepLimit& limit) = 0;

  // May hold further values after those of the basis.
  virtual const Registers& registers() = 0;
  virtual const Integer& steps() const = 0;
  // Known after Pause::rule, and after advancing by a single step.
  virtual std::size_t last_rule() const = 0;

  // Whether the run since the last `load` is proved never to halt or apply a pausing rule.
  virtual bool is_endless() const { return false; }
  virtual LeapCounts leap_counts() const { return {}; }
  // The outermost loops taken since the last call, in order.
  virtual std::vector<Fold> take_folds() { return {}; }
};

// The basis outlives the engine.
std::unique_ptr<Engine> make_engine(const Basis& basis, RuleTable rules, const EngineSetup& setup);

}  // namespace fractran
