// Runs of all sides of a task on small inputs, and what they show at the nodes.
#pragma once

#include "prover/guess/tracer.hpp"

namespace fractran::prover {

// For each side, those that are cut.
using Sites = std::vector<std::vector<std::size_t>>;
// Each row has the variables of the node, and no two are the same.
using NodeSamples = std::map<Node, std::vector<Row>>;
// How often a site is passed, in each run.
using Tally = std::vector<std::size_t>;

class Samples {
 public:
  // With `watched` sites, the lists leap, so the inputs can be large and the runs long.
  Samples(const std::vector<Runnable>& sides, Reasoner& reasoner, const Sites& watched = {});

  // From the start of each side, if there is no node.
  void add_runs(const std::optional<Node>& from, const Start& start);
  std::size_t run_count() const { return inputs_.size(); }
  bool are_most_cut_short() const;
  void keep_runs(std::size_t count);
  void drop_runs_from_nodes() { keep_runs(runs_from_start_); }

  std::size_t side_count() const { return tracers_.size(); }
  Tracer& tracer(std::size_t side) { return *tracers_[side]; }
  // For each side and site. Of a run that does not end, only as much counts as both sides are known
  // to share, by their exchanges or by the cuts so far.
  std::vector<std::vector<Tally>> tallies(const Sites& so_far) const;
  // The first visit of each side is matched with the first of the other, and so on. Nothing if they
  // have not exchanged the same by then.
  std::optional<NodeSamples> at(const Sites& sites);

 private:
  // For each side, the number of steps.
  std::vector<std::size_t> shared_part(std::size_t run, const Sites& so_far) const;

  Reasoner& reasoner_;
  // How many steps of a run are followed, if the lists leap.
  std::optional<std::size_t> watched_steps_;
  std::vector<std::unique_ptr<Tracer>> tracers_;
  // For each run.
  std::vector<Row> inputs_;
  // These come first.
  std::size_t runs_from_start_ = 0;
};

}  // namespace fractran::prover
