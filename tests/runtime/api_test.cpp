#include <gmock/gmock.h>

#include "fractran/compiler.hpp"
#include "runtime/api/access.hpp"

namespace fractran {
namespace {

TEST(PublicApi, CompilesSavesAndRuns) {
  const FractionList compiled = compile_source("input a; output x; x = a * a", Optimisation::size);
  const RunReport report =
      FractionList::parse(compiled.to_text()).run({.inputs = {{"a", "10^20"}}});
  EXPECT_EQ(report.status, "halted");
  EXPECT_EQ(report.outputs.at("x"), "1" + std::string(40, '0'));
}

TEST(PublicApi, RunsListsWithLimitsAndInput) {
  const RunReport limited = FractionList::parse("3/2").run({.start = "2^5", .max_steps = "2"});
  EXPECT_EQ(limited.status, "step-limit");
  EXPECT_THAT(limited.state, ::testing::ElementsAre(std::pair("2", "3"), std::pair("3", "2")));
  EXPECT_EQ(FractionList::parse("3/2 1/0", "echo.fpp").run({.standard_input = "4"}).printed, "9\n");
}

TEST(PublicApi, AWholeNumberAtTheEndIsAFractionOnceAStartIsGiven) {
  const FractionList pasted = FractionList::parse("[5/6, 1/5, 3]");
  EXPECT_THAT(pasted.warnings(), ::testing::HasSubstr("write 3/1"));
  EXPECT_EQ(pasted.run().steps, "0");
  EXPECT_EQ(pasted.run({.start = "4", .max_steps = "4"}).steps, "4");
}

TEST(PublicApi, RunningOutOfMemoryIsItsOwnError) {
  EXPECT_THROW(with_public_errors([]() -> int { throw std::bad_alloc(); }), ProgramError);
}

TEST(PublicApi, ThrowsOnlyItsOwnError) {
  EXPECT_THROW(FractionList::parse("3/"), ProgramError);
  EXPECT_THROW(FractionList::parse("3/2").run(), ProgramError);
  EXPECT_THROW(compile_source("inc x"), ProgramError);
  EXPECT_THROW(compile_source("input a; a = 1 / a").run(), ProgramError);
}

}  // namespace
}  // namespace fractran
