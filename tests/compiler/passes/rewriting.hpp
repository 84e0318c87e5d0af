// Runs one pass on the IR's text form. Line breaks in that are only blanks, so cases fit on a line.
#pragma once

#include <gtest/gtest.h>

#include "compiler/ir/text.hpp"
#include "compiler/ir/verify.hpp"
#include "compiler/passes/passes.hpp"
#include "tests/support/ir_text.hpp"

namespace fractran::testing {

using PassFunction = bool (*)(ir::Flow&, Plan&);

// Both texts begin with `ports`, so that they number their registers alike.
inline void expect_rewrite(PassFunction pass, const std::string& ports, const std::string& before,
                           const std::string& after, bool flips_choices = false) {
  ir::Program program = read_ir(ports + ' ' + before);
  Plan plan;
  if (flips_choices) {
    ir::Program trial = program;
    ir::Flow flow(trial);
    pass(flow, plan);
    for (const Choice& choice : std::vector(plan.offered())) plan = plan.with_flipped(choice);
  }
  ir::Flow flow(program);
  EXPECT_EQ(pass(flow, plan), before != after);
  EXPECT_EQ(broken_rule(program), "");
  EXPECT_EQ(to_text(read_ir(to_text(program))), to_text(read_ir(ports + ' ' + after)));
}

inline void expect_unchanged(PassFunction pass, const std::string& ports, const std::string& text) {
  expect_rewrite(pass, ports, text, text);
}

}  // namespace fractran::testing
