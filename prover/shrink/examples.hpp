// What the original does on some inputs. Lists are tested on these before any proof is tried.
#pragma once

#include "prover/shrink/problem.hpp"
#include "prover/walk/walk.hpp"

namespace fractran::prover {

// The functions throw Abandoned.
class Examples {
 public:
  explicit Examples(const Problem& problem);

  std::span<const Example> all() const { return all_; }
  // As many as a walk can afford to run, the quickest first. There are none if the original halted
  // soon on no input of the sample.
  std::span<const Example> for_walks() const { return std::span(all_).first(quick_); }

  // One of those, if possible of at most so many steps, and with all inputs set. There has to be
  // one.
  const Example& typical(std::int64_t most_steps) const;

  bool passes(const VectorList& list, const Example& example) const;
  // One that the list fails, among all of these and the corners of its own tests.
  std::optional<Example> counterexample_to(const VectorList& list) const;
  // The example for an input, if the list fails that.
  std::optional<Example> counterexample_at(const Vector& input, const VectorList& list) const;

 private:
  std::optional<Example> example_for(const Vector& input) const;

  const Problem& problem_;
  VectorList clocked_original_;
  std::vector<Example> all_;
  std::size_t quick_ = 0;
};

// Those of a run, if it halts soon enough.
std::optional<std::int64_t> steps_of(const VectorList& list, const Vector& input);

}  // namespace fractran::prover
