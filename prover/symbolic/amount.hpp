// A polynomial in natural symbols whose values are whole, though its coefficients need not be.
#pragma once

#include <stdexcept>

#include "runtime/number/formula.hpp"

namespace fractran::prover {

// Thrown, with the reason, where the prover cannot go on. The answer is then `unknown`.
class GiveUp : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// In the proof of a loop, the number of passes that are done. No fact ever mentions it.
inline constexpr Variable pass_index = 0;

class Amount {
 public:
  Amount() = default;
  Amount(int constant) : numerator_(constant) {}  // Implicit, like Formula's.
  Amount(const Integer& constant) : numerator_(constant) {}
  explicit Amount(Formula numerator, Integer denominator = 1);
  static Amount symbol(Variable variable) { return Amount(Formula::variable(variable)); }

  // In lowest terms. The denominator is positive, so the numerator has the amount's sign.
  const Formula& numerator() const { return numerator_; }
  const Integer& denominator() const { return denominator_; }
  bool is_constant() const { return numerator_.is_constant(); }
  Integer constant() const { return numerator_.constant() / denominator_; }
  std::size_t degree_in(Variable variable) const;

  Amount with(Variable variable, const Amount& value) const;
  Amount at_pass(const Amount& pass) const { return with(pass_index, pass); }
  // The sum over all passes before this one.
  Amount summed_over_passes() const;
  Integer evaluate(const Formula::ValueOf<Integer>& value_of) const {
    return numerator_.evaluate(value_of) / denominator_;
  }

  Amount& operator+=(const Amount& other);
  friend Amount operator+(Amount a, const Amount& b) { return std::move(a += b); }
  friend Amount operator-(const Amount& a) { return Amount(-a.numerator_, a.denominator_); }
  friend Amount operator-(Amount a, const Amount& b) { return std::move(a += -b); }
  friend Amount operator*(const Amount& a, const Amount& b);
  bool operator==(const Amount&) const = default;

 private:
  Formula numerator_;
  Integer denominator_ = 1;
};

inline Integer magnitude(const Integer& value) { return value.is_negative() ? -value : value; }

// An amount stands for the fact that it is at least 0. This is the opposite fact.
inline Amount negated(const Amount& fact) { return -fact - 1; }

// The polynomial in the pass index, of least degree, that has these values at 0, 1, 2 and so on.
Amount through(std::vector<Amount> values);

// The same fact about whole numbers, with the smallest coefficients.
Formula tightened(const Formula& fact);

std::vector<Variable> variables_of(const Formula& formula);

}  // namespace fractran::prover
