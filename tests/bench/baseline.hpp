// The plain stepper that speeds are measured against.
#pragma once

namespace fractran::testing {

// 64-bit exponents, and each fraction's needs tested in order from the top, on PRIMEGAME.
double baseline_steps_per_second();

}  // namespace fractran::testing
