// Terms at stable addresses, of which equal ones are mostly shared.
//
// Most edges of a large graph need and change the same few things. Sharing those saves memory, and
// keeps them in the processor's cache.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "runtime/number/terms.hpp"

namespace fractran {

class TermsPool {
 public:
  // `terms` are in rising order of register. The result lasts until `clear`.
  const Terms& share(std::span<const Term> terms);
  void clear();

 private:
  struct Recent {
    std::uint64_t hash = 0;
    const Terms* terms = nullptr;
  };
  static constexpr unsigned recent_bits = 8;

  Terms none_;
  std::deque<Terms> kept_;
  // The last that was asked for, of those whose hashes begin alike. One that is often asked for is
  // seldom pushed out, and a table of all would cost a cache miss for each edge.
  std::vector<Recent> recent_ = std::vector<Recent>(1U << recent_bits);
};

}  // namespace fractran
