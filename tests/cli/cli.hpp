// The fixture for running the command as a user runs it.
#pragma once

#include <gmock/gmock.h>

#include "tests/support/process.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {

using ::testing::HasSubstr;

class Cli : public ::testing::Test {
 protected:
  // `err` only has to be part of standard error.
  void expect(const std::string& command, int code, const std::string& out,
              const std::string& err = "") {
    SCOPED_TRACE(command);
    const Finished finished = sandbox.run(command);
    EXPECT_EQ(finished.code, code);
    EXPECT_EQ(finished.out, out);
    EXPECT_THAT(finished.err, HasSubstr(err));
  }
  void expect_refusal(const std::string& command, const std::string& message) {
    expect(command, 2, "", message);
  }

  Sandbox sandbox;
};

}  // namespace fractran::testing
