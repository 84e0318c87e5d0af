// Works out what one pass of a loop needs and does, from its shape and parameters alone.
#pragma once

#include "runtime/engine/leap/loop.hpp"

namespace fractran {

// From any state that meets the guards, the run makes exactly this pass.
struct Summary {
  Guards guards;
  // One for each of the loop's registers.
  std::vector<Integer> change;
};

// With varying parameters, no decision may depend on them. Every pass then has the same list of
// guards, and each slack and change is one polynomial in the parameters.
enum class Counts { fixed, varying };

class Summariser {
 public:
  Summariser(const StateGraph& graph, LoopTable& loops) : graph_(graph), loops_(loops) {}

  // Returns false if the guards are too many.
  bool summarise(const Loop& loop, Parameters parameters, Counts counts, Summary& summary);

 private:
  // Each of these adds guards, and adds the effect to the offsets of `depth`.
  void walk_body(const Loop& loop, Parameters parameters, Counts counts, std::size_t depth);
  void walk_edge(EdgeId edge, Registers& offsets);
  void walk_flat(const FlatLoop& loop, const Integer& passes, Registers& offsets);
  void walk_steady(const Loop& loop, Parameters parameters, Counts counts, std::size_t depth);
  void walk_growing(const Loop& loop, Parameters parameters, std::size_t depth);

  Guard& add_guard(const Guard& guard, const Registers& offsets);
  Guards take_guards_from(std::size_t first);
  Registers& offsets_at(std::size_t depth);
  bool has_overflowed() const;

  const StateGraph& graph_;
  LoopTable& loops_;
  Guards guards_;
  // How far each register has moved since the loop at each depth began. All 0 between calls.
  std::vector<std::unique_ptr<Registers>> offsets_;
};

}  // namespace fractran
