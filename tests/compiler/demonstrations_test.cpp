// Brainfuck, and FRACTRAN in FRACTRAN.
#include <gmock/gmock.h>

#include "runtime/notation/universal.hpp"
#include "tests/support/process.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

TEST(Brainfuck, PrintsHelloWorld) {
  EXPECT_EQ(run(compiled_file("examples/brainfuck.minsky"), "", {},
                read_bytes(project_path("examples/hello.bf")))
                .printed,
            "Hello World!\n");
}

TEST(Universal, RunsTheMultiplierAndRandomHaltingLists) {
  const Program universal = compiled_file("examples/universal.minsky", Optimisation::size);
  const auto interpret = [&](const Program& program, int start) {
    return run(universal, fmt::format("program={} n={}", universal_code(program), start))
        .output("n");
  };
  EXPECT_EQ(universal.dialect, Dialect::fractran);
  EXPECT_EQ(interpret(list_file("examples/classic/multiplier.frac"), 72), 15625);
  int compared = 0;
  for (const std::uint64_t seed : seeds(200)) {
    Random random(seed);
    std::string text;
    for (int count = random.between(1, 5); count > 0; --count) {
      text += std::to_string(random.between(1, 35)) + '/';
      text += std::to_string(random.between(2, 20)) + ' ';
    }
    const int start = 36 * random.between(1, 200);
    const Ran direct = run(list(text), std::to_string(start), {.max_steps = 40});
    if (direct.status != Status::halted) continue;
    EXPECT_EQ(interpret(list(text), start), direct.number.value()) << text << start;
    compared += direct.steps > 1 ? 1 : 0;
  }
  EXPECT_GT(compared, 50);
}

TEST(Universal, RefusesWhatItCannotEncode) {
  EXPECT_EQ(error_of([] { universal_code(list("249999/1")); }), "no error");
  EXPECT_THAT(error_of([] { universal_code(list("250000/1")); }),
              ::testing::HasSubstr("limit of 250,000"));
  EXPECT_THAT(error_of([] { universal_code(list("2 1/0", Dialect::plus_plus)); }),
              ::testing::HasSubstr("Fractran++"));
}

}  // namespace
}  // namespace fractran::testing
