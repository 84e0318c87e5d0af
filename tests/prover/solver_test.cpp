#include "prover/solver.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

using prover::Solution;
using prover::Solver;

// x^3 + y^3 = z^3 in positive numbers, which no solver settles.
std::vector<Formula> fermat() {
  const auto cube = [](Variable variable) {
    const Formula side = Formula::variable(variable) + 1;
    return side * side * side;
  };
  const Formula excess = cube(1) + cube(2) - cube(3);
  return {excess, -excess};
}

TEST(Solver, GivesUpAndThenWorksAgain) {
  const Deadline never;
  Solver solver(never);
  EXPECT_EQ(solver.solve(fermat(), Solver::Numbers::natural, Seconds(0.1)).kind,
            Solution::Kind::in_doubt);
  const Formula excess = Formula::variable(1) * 3 - 2;
  EXPECT_EQ(solver.solve({excess, -excess}, Solver::Numbers::natural, Seconds(300)).kind,
            Solution::Kind::impossible);
  EXPECT_EQ(solver.solve({excess, -excess}, Solver::Numbers::rational, Seconds(300)).values[1], 2);
}

TEST(Solver, StopsAtTheDeadlineOrAnInterrupt) {
  const Deadline soon(Seconds(0.1));
  EXPECT_THROW(Solver(soon).solve(fermat(), Solver::Numbers::natural, Seconds(3000)), Abandoned);
  std::atomic<bool> is_interrupted = false;
  const Deadline on_interrupt({}, &is_interrupted);
  const std::jthread interrupter([&] {
    std::this_thread::sleep_for(Seconds(0.1));
    is_interrupted = true;
  });
  EXPECT_THROW(Solver(on_interrupt).solve(fermat(), Solver::Numbers::natural, Seconds(3000)),
               Abandoned);
}

}  // namespace
}  // namespace fractran::testing
