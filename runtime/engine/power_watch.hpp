// Watching for powers of a base B. Extra registers, the gauges, are linear in the exponents and are
// all 0 exactly when N is a rational power of B. The first adds up the exponents outside B; each
// further one compares two exponents inside it. Leaps can then bound a gauge like any register.
#pragma once

#include <optional>

#include "runtime/number/basis.hpp"

namespace fractran {

// What `exponents` adds to the gauges, which are numbered from `first_gauge`. There is one for each
// term of `base`.
Terms gauges_of(const Terms& exponents, const Terms& base, RegisterId first_gauge);

// The k with N = B^k, where N is the first `count` of `registers`.
std::optional<Integer> as_power_of(const Terms& base, const Registers& registers,
                                   std::size_t count);

}  // namespace fractran
