// Lists as JSON.
#include "tests/runtime/notation/reading.hpp"

namespace fractran::testing {
namespace {

TEST(Json, WarnsOfUnknownAndRepeatedKeys) {
  EXPECT_THAT(warnings_of(R"({"fractions":["3/2"],"strat":"4"})"),
              ::testing::AllOf(HasSubstr("1:22: warning: the key \"strat\" is unknown"),
                               HasSubstr("did you mean \"start\"?")));
  const std::string twice = R"({"fractions":["3/2"],"start":"4","st\u0061rt":"8"})";
  EXPECT_THAT(warnings_of(twice), HasSubstr("1:34: warning: the key \"start\" is given twice"));
  EXPECT_EQ(list(twice).main().start, Factored(8));
  EXPECT_THAT(warnings_of(R"({"fractions":[],"inputs":{"a":2,"a":3}})"),
              HasSubstr("\"a\" is given twice"));
  EXPECT_EQ(warnings_of(R"({"fractions":["3/2"],"inputs":{"a":2},"bits":["a"]})"), "");
}

TEST(Json, ReadsIntegersOfAnySize) {
  for (const int zeros : {0, 19, 20, 400}) {
    const std::string digits = '2' + repeated("0", static_cast<std::size_t>(zeros));
    EXPECT_EQ(list(R"({"fractions":["3/2"],"start":)" + digits + '}').main().start,
              factored(digits));
  }
  for (const std::string start : {"1e3", "2.0", "-2", "true", "[2]", "007", "1e999", "12 3"})
    EXPECT_THAT(error_of([&] { list(R"({"fractions":[],"start":)" + start + '}'); }),
                HasSubstr("list:1:"))
        << start;
}

TEST(Json, PointsAtTheValueThatIsWrongAndNotAtOneLikeIt) {
  EXPECT_THAT(
      error_of([] { list("{\"note\": \"\\\"start\\\": 0\",\n\"fractions\": [],\n\"start\": 0}"); }),
      HasSubstr("list:3:10:"));
}

TEST(Json, WritesPrimesThatADoubleWouldRoundAsStrings) {
  const Program program =
      list(R"({"fractions":[],"inputs":{"a":9007199254740881,"b":9007199254740997}})");
  EXPECT_THAT(write_program(Anatomy(program), Format::json),
              HasSubstr(R"({"a":9007199254740881,"b":"9007199254740997"})"));
}

}  // namespace
}  // namespace fractran::testing
