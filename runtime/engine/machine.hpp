// A program in motion: the link between a Program and the engines, which know only rules.
#pragma once

#include "runtime/engine/engine.hpp"
#include "runtime/number/deadline.hpp"
#include "runtime/program.hpp"

namespace fractran {

// The standard streams of a Fractran++ program.
class Console {
 public:
  virtual ~Console() = default;
  // The next byte, or nothing at the end of the input. Throws Abandoned to stop instead of waiting.
  virtual std::optional<char> read() = 0;
  virtual void write(std::string_view text) = 0;
  virtual void write_debug(std::string_view text) = 0;
};

struct MachineOptions {
  EngineKind engine = EngineKind::leap;
  // Tests denominators as written.
  bool unreduced = false;
  // A number above 1.
  std::optional<Factored> powers_of;
  bool records_folds = false;
  Emission emission = Emission::when_hot;
};

class Machine {
 public:
  virtual ~Machine() = default;

  // Never returns Pause::rule, and Pause::power only if N is a watched power. Throws RunFailure and
  // NumberTooLarge.
  virtual Pause advance(const StepLimit& limit) = 0;
  // N, with pairwise coprime bases.
  virtual Factored number() = 0;
  virtual const Integer& steps() const = 0;
  // The exponent, after Pause::power.
  virtual const Integer& power() const = 0;
  virtual bool is_endless() const = 0;

  // From now on `advance` returns after each item that is marked, and never leaps over one. An
  // empty vector marks none.
  virtual void set_stops(const std::vector<bool>& stops) = 0;
  // Whether the last `advance` ended with such an item, which `last_item` then names.
  virtual bool is_at_stop() const = 0;

  // Items are numbered through all lists. Known after advancing by a single step.
  virtual std::size_t last_item() const = 0;
  // As Engine::take_folds, with items for rules.
  virtual std::vector<Fold> take_folds() = 0;
  virtual LeapCounts leap_counts() const = 0;
};

}  // namespace fractran
