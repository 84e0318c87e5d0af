// Signed registers in headers, in JSON and in the public API.
#include "fractran/stepper.hpp"
#include "tests/runtime/notation/reading.hpp"

namespace fractran::testing {
namespace {

TEST(SignedLabels, GoIntoANumberAndComeOut) {
  const Label label{.role = Role::input, .name = "a", .prime = 2, .negative_prime = 3};
  for (const int value : {-4, 0, 7}) {
    Factored number(5);
    multiply_by_value(number, label, value);
    EXPECT_EQ(label_value(number, label), value);
  }
  EXPECT_EQ(label_value(Factored(18, 5), label), -5);
  EXPECT_EQ(read_outputs(list("# output d: +2 -3\n1/5"), factored("18^5 * 3")).front().value, -6);
}

TEST(SignedLabels, AreReadHoweverTheyAreSpaced) {
  for (const std::string primes : {"+2 -3", "+2-3", "+ 2\t- 3", "+2 −3", "+(3-1) -(2^2-1)"}) {
    const Label label = list("# fractran 2\n# input a: " + primes + "\n1/5").labels.front();
    EXPECT_EQ(label.prime, 2) << primes;
    EXPECT_EQ(label.negative_prime, 3) << primes;
  }
}

TEST(SignedLabels, HaveFirstValuesOfAnySizeInJson) {
  const std::string large = "-1" + std::string(400, '0');
  for (const std::string& value : {large, '"' + large + '"'}) {
    const Program program = list(R"({"fractions":["1/5"],"first-values":{"a":)" + value +
                                 R"(},"inputs":{"a":{"negative":"3","positive":2}}})");
    EXPECT_EQ(program.labels.front().first_value.to_string(), large);
  }
}

TEST(SignedLabels, MistakesInAHeaderHaveTheirPlace) {
  for (const auto& [header, error] : Cases{
           {"# input a: +2 -2", "2:12: error: 'a' is given the prime 2 twice"},
           {"# input a: +2 -4", "2:12: error: 'a' is given 4, which is not a prime"},
           {"# input a: +2 -0", "2:16: error: a register's prime must be at least 1"},
           {"# input a: +2 -", "2:16: error: expected a number"},
           {"# input a: +2", "2:12: error: a signed register has two primes"},
           {"# input a: -3 +2", "2:12: error: a signed register has two primes"},
           {"# input a: +2 -3\n# bit: a", "2:12: error: 'a' is signed, so it cannot be a bit"},
           {"# input a: +2 -3\n# output d: 3\n# input b: 3",
            "4:12: error: 'a' and 'b' both have the prime 3"},
           {"# input a: +2 -3\n# output a: 2",
            "3:13: error: 'a' is +2 -3 as an input, but 2 as an output"},
           {"# output a: +3 -2\n# input a: +2 -3", "2:13: error: 'a' is +2 -3 as an input"},
           {"# state s: +2 -3", "2:12: error: state 's' has two primes"},
           {"# input a: 2\n# first-value a: -1", "3:18: error: 'a' is a natural number"},
           {"# output left: +2 -3\n# tape-symbols: 01", "3:17: error: 'left' is part of a tape"},
       }) {
    EXPECT_THAT(reading_of("# fractran 2\n" + header + "\n1/5"), HasSubstr(error));
  }
}

TEST(SignedLabels, MistakesInJsonHaveTheirPlace) {
  for (const auto& [primes, error] : Cases{
           {R"({"positive":2})", "2:5: error: a signed register has the keys"},
           {R"({"positive":2,"minus":3})", "2:19: error: a signed register has the keys"},
           {"[2,3]", "2:5: error: a signed register has the keys"},
           {R"({"positive":2,"negative":2})", "2:1: error: 'a' is given the prime 2 twice"},
           {R"({"positive":2,"negative":0})", "2:30: error: a register's prime must be"},
           {R"({"positive":2,"negative":-3})", "2:30: error: this is something other"},
       }) {
    EXPECT_THAT(reading_of("{\"fractions\":[\"1/5\"],\"inputs\":{\n\"a\":" + primes + "}}"),
                HasSubstr(error));
  }
}

TEST(SignedLabels, ReachThePublicApi) {
  const FractionList difference =
      FractionList::parse("# input a: +2 -3\n# input b: 5\n# output d: +7 -11\n7/2 11/3 11/5 1/77");
  EXPECT_TRUE(difference.inputs()[0].is_signed);
  EXPECT_FALSE(difference.inputs()[1].is_signed);
  EXPECT_EQ(difference.run({.inputs = {{"a", "-3"}, {"b", "4"}}}).outputs.at("d"), "-7");
  EXPECT_THAT(
      [&] {
        difference.run({.inputs = {{"b", "-4"}}});
      },
      ::testing::ThrowsMessage<ProgramError>(HasSubstr("b:1:1: error: 'b' is a natural")));

  Stepper stepper(difference, {.inputs = {{"a", "1"}, {"b", "3"}}});
  stepper.go_to("4");
  const Snapshot snapshot = stepper.look();
  EXPECT_EQ(snapshot.outputs.front().value, "-2");
  EXPECT_EQ(snapshot.factors.back().name, "-d");
  EXPECT_EQ(snapshot.factors.back().exponent, "3");
}

}  // namespace
}  // namespace fractran::testing
