// A fixture that runs a program in a quick way and a slow one, and keeps count of what the quick
// way did.
#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/programs.hpp"
#include "tests/support/random_list.hpp"

namespace fractran::testing {

class EngineComparison : public ::testing::Test {
 protected:
  void compare(const Program& program, const std::string& given, RunOptions options,
               EngineKind slower) {
    SCOPED_TRACE(fmt::format("{} up to step {}", given, options.max_steps.value_or(0)));
    const Ran leapt = run(program, given, options);
    options.machine.engine = slower;
    const Ran stepped = run(program, given, options);
    EXPECT_EQ(leapt.status, stepped.status);
    EXPECT_EQ(leapt.steps, stepped.steps);
    EXPECT_EQ(leapt.state(), stepped.state());
    EXPECT_EQ(leapt.powers, stepped.powers);
    if (leapt.never_halts) expect_to_go_on(program, given, options);
    leaps += leapt.leaps;
    powers += leapt.powers.size();
  }

  // A claim is about all the steps after the limit too.
  void expect_to_go_on(const Program& program, const std::string& given, RunOptions options) {
    options.machine = {.engine = EngineKind::step, .unreduced = options.machine.unreduced};
    options.max_steps = options.max_steps.value_or(0) * 3 + 300'000;
    EXPECT_EQ(run(program, given, options).status, Status::step_limit);
    ++claims;
  }

  std::size_t claims = 0;
  LeapCounts leaps;
  std::size_t powers = 0;
};

}  // namespace fractran::testing
