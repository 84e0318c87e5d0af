#include "runtime/engine/leap/polynomial.hpp"

#include <algorithm>

namespace fractran {
namespace {

// The least i > from at which p(i) is on the other side of 0 from p(from). The last coefficient is
// not 0.
std::optional<Integer> next_crossing(Coefficients p, const Integer& from) {
  if (p.size() <= 1) return std::nullopt;
  const bool starts_negative = evaluate(p, from).is_negative();
  const auto has_crossed = [&](const Integer& at) {
    return evaluate(p, at).is_negative() != starts_negative;
  };
  // Between two crossings of its differences p is monotonic, so it crosses at most once.
  Integer low = from;
  std::optional<Integer> high = next_crossing(p.subspan(1), low);
  while (high && !has_crossed(*high)) {
    low = *high;
    high = next_crossing(p.subspan(1), low);
  }
  if (!high) {
    if (p.back().is_negative() == starts_negative) return std::nullopt;
    Integer stride = 2;
    while (!has_crossed(low + stride)) stride *= std::min<Integer>(stride, 1 << 16);
    high = low + stride;
  }
  while (*high - low > 1) {
    Integer middle = (low + *high) / 2;
    (has_crossed(middle) ? *high : low) = std::move(middle);
  }
  return high;
}

}  // namespace

void interpolate(Polynomial& values) {
  for (std::size_t order = 1; order < values.size(); ++order) {
    for (std::size_t i = values.size() - 1; i >= order; --i) values[i] -= values[i - 1];
  }
}

Polynomial binomials(const Integer& n, std::size_t count) {
  Polynomial row(1, 1);
  while (row.size() < count) row.push_back(row.back() * (n - (row.size() - 1)) / row.size());
  return row;
}

Integer evaluate(Coefficients polynomial, const Integer& at) {
  const Polynomial row = binomials(at, polynomial.size());
  Integer value;
  for (std::size_t k = 0; k < polynomial.size(); ++k) value.add_product(polynomial[k], row[k]);
  return value;
}

std::optional<Integer> first_negative(Coefficients polynomial) {
  if (std::ranges::none_of(polynomial, &Integer::is_negative)) return std::nullopt;
  if (polynomial.front().is_negative()) return 0;
  while (polynomial.back().is_zero()) polynomial = polynomial.first(polynomial.size() - 1);
  if (polynomial.size() == 2) return polynomial[0] / -polynomial[1] + 1;
  return next_crossing(polynomial, 0);
}

}  // namespace fractran
