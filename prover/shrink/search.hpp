// Sends walks from the lists of a ledger, on several threads, and has each gain judged.
#pragma once

#include "prover/shrink/referee.hpp"

namespace fractran::prover {

struct SearchOptions {
  // The calling thread is the first.
  std::size_t jobs = 1;
  std::uint64_t seed = 0;
  // No walk can find a list of fewer fractions.
  std::size_t target = 1;
};

// Until the deadline passes, or soon after nothing shorter can be.
void search_for_shorter(const Problem& problem, const Examples& examples, Ledger& ledger,
                        const SearchOptions& options, const Deadline& deadline);

}  // namespace fractran::prover
