#include "runtime/engine/cruise/loop_book.hpp"

namespace fractran::cruise {
namespace {

constexpr std::size_t most_loops_per_edge = 6;
// A failed attempt costs one unit of credit, which is about what a pass that is leapt saves.
constexpr std::int64_t first_credit = 256;
constexpr std::int64_t most_credit = 1 << 16;

}  // namespace

const std::vector<LoopBook::Index>& LoopBook::starting_at(EdgeId edge) const {
  static const std::vector<Index> no_loops;
  return edge < is_first_edge_.size() && is_first_edge_[edge] ? by_first_edge_.at(edge) : no_loops;
}

void LoopBook::add(std::unique_ptr<FormulaLoop> loop, std::size_t length) {
  std::vector<Index>& peers = by_first_edge_[loop->first_edge()];
  if (loop->first_edge() >= is_first_edge_.size()) is_first_edge_.resize(loop->first_edge() + 1);
  is_first_edge_[loop->first_edge()] = true;
  if (peers.size() == most_loops_per_edge) {
    // The innermost loop stays, as the others stand on it.
    peers.erase(std::ranges::min_element(peers.begin(), peers.end() - 1, {},
                                         [&](Index peer) { return credit_[peer]; }));
  }
  peers.insert(std::ranges::find_if(peers, [&](Index peer) { return lengths_[peer] <= length; }),
               loops_.size());
  news_.push_back(loop->first_edge());
  lengths_.push_back(length);
  credit_.push_back(first_credit);
  loops_.push_back(std::move(loop));
}

PassesTaken LoopBook::take(Index index, const StepLimit& limit) {
  FormulaLoop& loop = *loops_[index];
  PassesTaken taken = loop.take(limit);
  std::int64_t& credit = credit_[index];
  if (taken.passes.is_positive()) {
    credit = taken.passes < most_credit - credit ? credit + taken.passes.word() : most_credit;
  } else if (--credit == 0) {
    std::erase(by_first_edge_[loop.first_edge()], index);
    news_.push_back(loop.first_edge());
  }
  return taken;
}

}  // namespace fractran::cruise
