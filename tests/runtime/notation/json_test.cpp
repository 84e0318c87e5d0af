// Lists as JSON.
#include <random>

#include "runtime/array_shape.hpp"
#include "runtime/views/writer.hpp"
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

TEST(Json, AndHeadersPlaceElementsByTheirIndices) {
  const Program original = compiled("input g[2][11], on[3]: bit, n; output g, on; g[1][2] += n");
  const auto names = [](const Program& program, Role role, std::string_view array) {
    std::vector<std::pair<std::string, Integer>> found;
    const std::vector<const Label*> labels = program.labels_of(role);
    auto label =
        std::ranges::find(labels, array, [](const Label* one) { return array_name(one->name); });
    for (; label != labels.end() && array_name((*label)->name) == array; ++label)
      found.emplace_back((*label)->name, (*label)->prime);
    return found;
  };
  Program shuffled = original;
  std::mt19937 generator;
  for (int round = 0; round < 8; ++round) {
    std::shuffle(shuffled.labels.begin(), shuffled.labels.end(), generator);
    for (const ListFormat format : {ListFormat::json, ListFormat::frac, ListFormat::latex}) {
      const Program read = list(write_program(Anatomy(shuffled), format));
      for (const Role role : {Role::input, Role::output}) {
        EXPECT_EQ(names(read, role, "g"), names(original, role, "g"));
        EXPECT_EQ(names(read, role, "on"), names(original, role, "on"));
      }
    }
  }
  EXPECT_TRUE(list("# bit: a\n# input a: 2\n3/2").labels.front().is_bit);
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
  EXPECT_THAT(write_program(Anatomy(program), ListFormat::json),
              HasSubstr(R"({"a":9007199254740881,"b":"9007199254740997"})"));
}

TEST(JsonTitle, LinesOfCommentMayStandAboveAnObject) {
  EXPECT_EQ(reading_of("// exported 2017-09-23\n\n// by hand\n{\"fractions\":[\"5/2\"]}"), "5/2");
  EXPECT_EQ(reading_of("// in C\n{\"5/2\", \"5/3\"}"), "5/2 5/3");
}

}  // namespace
}  // namespace fractran::testing
