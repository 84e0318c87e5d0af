// Claims that the prover has to prove, for its tests and its benchmarks.
#pragma once

#include <array>

namespace fractran::testing {

inline constexpr std::array proved_examples{
    "add", "sub", "sum", "sum_keep", "mul", "mul_expr", "mul_bare",
    "div", "eq",  "ne",  "lt",       "le",  "gt",       "ge",
    "and", "or",  "xor", "nand",     "nor", "xnor",     "full_adder"};

// With inputs a and b, and the output x.
struct Computation {
  const char* name;
  const char* statements;
  const char* claim;
};

inline constexpr auto proved_computations = std::to_array<Computation>(
    {{"min", "x = min(a, b)", "x <= a and x <= b and (x == a or x == b)"},
     {"max", "x = max(a, b)", "x == max(a, b)"},
     {"isqrt", "x = isqrt(a)", "x * x <= a and a < (x + 1)^2"},
     {"root_by_test", "while x * x <= a { inc x }", "x == isqrt(a) + 1"},
     {"remainder", "x = a % (b + 1)", "x == a % (b + 1)"},
     {"by_constants", "x = a / 3 + b % 4", "x == a / 3 + b % 4"},
     {"triangle", "x = a * (a + 1) / 2", "2 * x == a * a + a"},
     {"sum_of_squares", "for i in 1..a { x += i * i }", "x == a * (a + 1) * (2 * a + 1) / 6"},
     {"cubic", "x = a * a * b", "x == a^2 * b"},
     {"gates", "x = xor(a, b) + 2 * nand(a, b)", "x == ((a > 0) != (b > 0)) + 2 * (a * b == 0)"}});

struct ClassicClaim {
  const char* name;
  const char* claim;
  const char* where = "";
};

inline constexpr auto proved_classics =
    std::to_array<ClassicClaim>({{"adder", "a == old(a) + b"},
                                 {"adder_third", "sum == a + b"},
                                 {"adder_keep", "sum == a + b and a == old(a) and b == old(b)"},
                                 {"subtractor", "a == old(a) - old(b)"},
                                 {"multiplier", "product == a * b"},
                                 {"divider", "q == a / b and r == a % b", "b > 0"},
                                 {"at_least", "result == (a >= b)"},
                                 {"at_most", "result == (a <= b)"},
                                 {"equal", "result == (a == b)"}});

}  // namespace fractran::testing
