// A sparse vector of amounts, one a register: what a rule needs, takes or gives.
#pragma once

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <initializer_list>

#include "runtime/number/integer.hpp"

namespace fractran {

using RegisterId = std::uint32_t;

struct Term {
  RegisterId reg = 0;
  Integer amount = 1;

  bool operator==(const Term&) const = default;
};

// Sorted by register, with no amount of 0.
class Terms {
 public:
  Terms() = default;
  Terms(std::initializer_list<Term> terms);
  // Boost does not promise that moving cannot throw, so a growing vector would copy its Terms.
  Terms(Terms&& other) noexcept : terms_(std::move(other.terms_)) {}
  Terms(const Terms&) = default;
  Terms& operator=(Terms&&) = default;
  Terms& operator=(const Terms&) = default;
  ~Terms() = default;

  auto begin() const { return terms_.begin(); }
  auto end() const { return terms_.end(); }
  bool empty() const { return terms_.empty(); }
  std::size_t size() const { return terms_.size(); }
  const Term& front() const { return terms_.front(); }
  const Term& back() const { return terms_.back(); }

  const Integer& operator[](RegisterId reg) const;
  bool has(RegisterId reg) const {
    if (size() > few) return !(*this)[reg].is_zero();
    for (const Term& term : terms_) {
      if (term.reg == reg) return true;
    }
    return false;
  }
  // Whether every amount is at least `other`'s, which are positive.
  bool covers(const Terms& other) const;
  bool overlaps(const Terms& other) const;
  std::size_t hash() const;

  void add(RegisterId reg, const Integer& amount);
  // Returns the amount that was there.
  Integer remove(RegisterId reg);
  Terms& operator+=(const Terms& other);
  Terms& operator-=(const Terms& other);

  friend Terms operator+(Terms a, const Terms& b) { return std::move(a += b); }
  friend Terms operator-(Terms a, const Terms& b) { return std::move(a -= b); }
  friend Terms operator*(const Terms& terms, const Integer& factor);
  // Subtraction that stops at 0 in each register.
  friend Terms monus(const Terms& a, const Terms& b);
  bool operator==(const Terms& other) const { return std::ranges::equal(terms_, other.terms_); }

 private:
  // Looking at each of so many terms is quicker than halving.
  static constexpr std::size_t few = 8;

  boost::container::small_vector<Term, 2> terms_;
};

// The smaller amount in each register.
inline Terms common_part(const Terms& a, const Terms& b) { return a - monus(a, b); }

}  // namespace fractran
