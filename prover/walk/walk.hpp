// A random walk among lists that give the right results on some examples, with a bias to short
// ones.
//
// Each candidate is the present list after one to three moves (moves.hpp). It takes that list's
// place if it does not cost too much more, and passes the few examples that have lately caught
// wrong ones. All the others are run now and then, in an audit, and a failed audit takes the walk
// back. lanes.hpp keeps the registers in one vector of the processor. Nothing here is trusted.
#pragma once

#include <memory>

#include "prover/cones/vector_list.hpp"

namespace fractran::prover {

// What a run should do. It starts from the list's own start plus `input`.
struct Example {
  Vector input;
  // The first registers at the halt.
  Vector results;
  // Whether all others have to be 0.
  bool is_clean = true;
  // Those of the original list.
  std::int64_t steps = 0;
};

enum class InstructionSet { portable, avx2, avx512 };

// Those that this processor has, from the narrowest to the widest.
std::vector<InstructionSet> instruction_sets();

struct WalkOptions {
  // No exponent gets larger. With large ones, a list can count to just past the examples.
  std::int64_t largest_exponent = 4;
  bool keeps_start = false;
  std::uint64_t seed = 0;
  // They all take the same walk.
  InstructionSet instructions = instruction_sets().back();
};

inline constexpr std::size_t most_walk_fractions = 80;
inline constexpr std::size_t most_walk_registers = 64;
inline constexpr std::int64_t largest_walk_exponent = 4000;

// Whether it is within those limits, in lowest terms, and has no rule that fails or always applies.
bool is_walkable(const VectorList& list);

std::int64_t largest_exponent_in(const VectorList& list);

// What the walk holds against a list. A fraction counts for about as much as six small factors.
int cost_of(const VectorList& list);
// Fewer fractions come first, and then the lower cost.
bool is_better(const VectorList& list, const VectorList& than);

class Walk {
 public:
  // The list is walkable, and all its registers may be used. Examples that it does not pass, in
  // registers of 16 bits, are left out.
  static std::unique_ptr<Walk> from(const VectorList& list, std::span<const Example> examples,
                                    const WalkOptions& options);
  virtual ~Walk() = default;

  // At a temperature of 1, a candidate with one more empty fraction has a chance of 1 in 20.
  virtual void set_temperature(double temperature) = 0;
  // For about so many steps of lists, or until it finds one with fewer fractions than any before.
  // Returns the number of candidates.
  virtual std::size_t go(std::size_t work) = 0;
  // To the last list that was as short as the best.
  virtual void go_back() = 0;

  // It has passed all the examples.
  virtual VectorList best() const = 0;
  virtual std::size_t best_size() const = 0;
};

}  // namespace fractran::prover
