// The candidates that the walk of `shrink` tries in a second, on one core.
#pragma once

namespace fractran::testing {

// A row for each of some programs and each instruction set. Its `x_plain` is the ratio to a plain
// walk with the same moves and temperature, which has a row of 16 lanes for every list, weighs each
// exponent in turn, and runs each candidate on all examples until one fails.
void register_walks();

}  // namespace fractran::testing
