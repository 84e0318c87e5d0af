// The opaque functions that the fns of a claim come to.
//
// A loop that has a closed form is simply leapt. Any other is a function of the slots that are live
// at its head. Before a function is used, it is shown to have a value for all natural arguments.
#pragma once

#include <deque>

#include "prover/source/flowchart.hpp"
#include "prover/symbolic/ending.hpp"
#include "prover/symbolic/reasoner.hpp"
#include "prover/symbolic/symbols.hpp"

namespace fractran::prover {

struct FnDefinition;

struct Opaque {
  enum class Kind {
    // Of a base and an exponent.
    power,
    gcd,
    // The results of a fn that calls itself.
    recursion,
    // The results of a fn, from the head of a loop on.
    rest,
    // The live slots after a loop whose counter says how many passes it makes.
    countdown,
  };
  enum class Status { unchecked, being_checked, has_values };
  // What is known of a parameter without unfolding.
  struct Shortcut {
    // In a countdown, each pass adds `step` to it, or leaves it at `last`.
    std::optional<Integer> step = {};
    std::optional<Integer> last = {};
    // Otherwise it may only be added to the result, or only multiply it.
    bool adds = false;
    bool multiplies = false;
  };

  Kind kind;
  const FnDefinition* fn = nullptr;
  std::size_t site = 0;
  // The counter of a countdown comes first.
  std::vector<Slot> parameters = {};
  // These two are found when it is first applied.
  mutable Status status = Status::unchecked;
  mutable std::vector<Shortcut> shortcuts = {};
};

struct FnDefinition {
  const ast::Routine& routine;
  Flowchart chart;
  // For each site, whether it is the head of one of the loops.
  std::vector<bool> is_cut = {};
  std::map<std::size_t, Opaque> loops = {};
  std::optional<Opaque> recursion = {};
};

// Its functions throw GiveUp and Abandoned.
class Definitions {
 public:
  Definitions(Reasoner& reasoner, Symbols& symbols) : reasoner_(reasoner), symbols_(symbols) {}

  Symbols& symbols() { return symbols_; }
  const Opaque& power() const { return power_; }
  const Opaque& gcd() const { return gcd_; }
  const FnDefinition& of(const ast::Routine& fn);
  // Shows that it has values, and finds its shortcuts.
  void check(const Opaque& function);
  // The same arguments always get the same symbols, which stand for the true values.
  SymbolicValues symbols_for(const Opaque& function, const SymbolicValues& arguments,
                             std::size_t count);

 private:
  using Key = std::pair<const Opaque*, std::vector<std::pair<Polynomial, Integer>>>;

  SymbolicValues unknowns(std::size_t count);
  bool has_closed_form(const FnDefinition& fn, std::size_t head);
  void find_loops(FnDefinition& fn);

  Reasoner& reasoner_;
  Symbols& symbols_;
  Opaque power_{.kind = Opaque::Kind::power, .status = Opaque::Status::has_values};
  Opaque gcd_{.kind = Opaque::Kind::gcd, .status = Opaque::Status::has_values};
  std::deque<FnDefinition> fns_;
  std::map<Key, SymbolicValues> values_;
};

// Whether the fn has a loop, a label or a `take`, or can call itself. Any other only assigns,
// chooses and returns, and is evaluated from its tree.
bool needs_chart(const ast::Routine& fn);

}  // namespace fractran::prover
