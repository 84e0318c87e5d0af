#include "tests/runtime/notation/reading.hpp"
#include "tests/support/random_source.hpp"

namespace fractran::testing {
namespace {

TEST(Notations, ManyWaysToWriteOneList) {
  for (const char* text :
       {"455/33 11/13",
        "455/33,11/13,",
        "455/33\n11/13\n",
        "455 /\t33; 11 /\n13",
        "(455/33, 11/13)",
        "[455/33 11/13]",
        "{455/33, 11/13}",
        "(455/33) (11/13)",
        "#!/usr/bin/env fractran\n; note\n455/33 // a\n/* b\n */ 11/13 # c",
        "5 * 7 * 13 / 3 * 11  11/13",
        "(5*7*13)/(3*11), (11)/(13)",
        "5 × 7 · 13⁄33\u00A011/13",
        "[455 % 33\n, 11\n % 13]",
        R"(\left( \frac{455}{33}, \tfrac{11}{13} \right))",
        R"($\left\{\dfrac{5\cdot 7\times 13}{33},\; {11 \over 13}\right\}$)",
        R"(\[ {\displaystyle \left({\frac {455}{33}},\ {\frac {11}{13}}\right)} \])",
        "[(455, 33), (11, 13)]",
        "[[455,33],[11,13]]",
        "455 33\n11 13",
        "455,33\n11,13",
        "(455, 33), 11/13",
        "<0 0 1 1 0 1>/<0 1 0 0 1> 11/13",
        R"(["455/33", "11\/13"])",
        R"({"fractions": ["455/33", "11/13"]})",
        "(400+55)/(3*(12-1)) 11/13"}) {
    EXPECT_EQ(reading_of(text), "455/33 11/13") << text;
  }
}

TEST(Notations, StartsAndPowers) {
  for (const auto& [text, reading] : Cases{{"18 5/2 5/3", "5/2 5/3 from 18"},
                                           {"3/2, 18", "3/2 from 18"},
                                           {"Input: 2\n3/2", "3/2 from 2"},
                                           {"1/2 n = 2^3+1 3/2", "1/2 3/2 from 9"},
                                           {"[(3, 2)] 18", "3/2 from 18"},
                                           {"start: 4\n3 2\n5 3", "3/2 5/3 from 4"},
                                           {"2³ × 3² 2**3/3¹⁰", "8/59049 from 72"},
                                           {R"(\frac{2^{10}}{3} \frac12)", "1024/3 1/2"},
                                           {"47 / 2^1000 * 13", "47/(2^1000*13)"},
                                           {"1/2^(10^18)", "1/2^1000000000000000000"},
                                           {"2^3^2/7^0", "512/1"},
                                           {"365,625/242,1/2", "625/242 1/2 from 365"},
                                           {"365, 625/242", "625/242 from 365"},
                                           {"1/2,345/7", "1/2 345/7"},
                                           {"# Input: 2^a 3^b\n# start: somewhere\n5/2", "5/2"},
                                           {"# fractran 1\n# start: 2*3\n", "from 6"}}) {
    EXPECT_EQ(reading_of(text), reading) << text;
  }
}

TEST(Notations, WhatIsWrongOrAmbiguousIsRefusedAtItsPlace) {
  for (const auto& [text, message] :
       Cases{{"18 5/2 7", "1:8: error: two start values: 18 on line 1 and 7"},
             {"# fractran 1\n# start: 3\n5/2 7",
              "3:5: error: two start values: 3 in the header and 7"},
             {"1/2 55 1/3", "1:5: error: 55 is either the fraction 55/1 or a start value"},
             {"365,625 / 242", "1:1: error: ambiguous comma: this is either 365625 / 242"},
             {"1/2 3/1,024", "1:5: error: ambiguous comma"},
             {"4/0", "1:1: error: a FRACTRAN fraction has two positive terms"},
             {"1/2 -1/2", "Fractran++"},
             {"0 1/2", "1:1: error: the start value must be at least 1"},
             {"1/2 and 3/4", "1:5: error: expected a fraction, but found 'and'"},
             {"1/2\n<<<<<<< ours\n", "2:1: error: this is a merge-conflict marker"},
             {"1/2 3/\n", "1:7: error: expected a denominator, but the text ends"},
             {"/2", "1:1: error: expected a fraction"},
             {"1/2/3", "1:4: error"},
             {"2.5/3", "1:2: error"},
             {"3/2(5)", "1:4: error: expected a separator"},
             {"1/2,,3/4", "1:5: error: a fraction is missing"},
             {"[1/2", "1:1: error: this bracket is never closed"},
             {"[1/2)", "1:5: error: expected ']'"},
             {"1/2]", "1:4: error: this bracket closes nothing"},
             {"1/2 /* no end", "1:5: error: this comment is never closed"},
             {"2^(1-2)/3", "1:3: error: an exponent cannot be negative"},
             {"", "1:1: error: there are no fractions here"},
             {"# only this", "there are no fractions here"},
             {"# fractran 3\n1/2", "1:12: error: this version of the file format is unknown"},
             {"# input a: 4\n1/2", "1:12: error: 'a' is given 4, which is not a prime"},
             {"# input a: 2\n# input b: 2\n1/2", "2:12: error: 'a' and 'b' both have the prime 2"},
             {R"({"fractions": ["1/2", "3/x"]})", "1:26: error: expected a denominator"},
             {R"({"fractions": ["1/2",]})", "1:22: error: this is not valid JSON"},
             {R"({"fractions": 3})", "1:2: error: the field \"fractions\" is not an array"}}) {
    EXPECT_THAT(error_of([&written = text] { list(written); }), HasSubstr(message)) << text;
  }
}

TEST(Notations, Warnings) {
  const std::string unreduced = warnings_of("1/2 6/4 3*7/2*7");
  EXPECT_THAT(unreduced, ::testing::AllOf(HasSubstr("1:5: warning"),
                                          HasSubstr("3/2, so the test for 4 is lost"),
                                          HasSubstr("--unreduced"), HasSubstr("--lang fpp")));
  EXPECT_EQ(unreduced.find("warning"), unreduced.rfind("warning"));
  EXPECT_THAT(warnings_of("2^(10^18)*3/2^(10^9)"), HasSubstr("not in lowest terms"));
  EXPECT_EQ(warnings_of("6/4", {.unreduced = true}), "");
  EXPECT_THAT(warnings_of("1/7 55", {.start_is_given = true}), HasSubstr("write 55/1"));
  EXPECT_EQ(warnings_of("1/7 55"), "");
  EXPECT_EQ(warnings_of("55 1/7", {.start_is_given = true}), "");
}

TEST(ListLimits, NestingAndNumbers) {
  const auto error_in = [](const std::string& text) { return error_of([&] { list(text); }); };
  for (const auto& [open, inside, close] :
       {std::array{"[", "1/2", "]"}, {"(", "1/2", ")"}, {"(", "2", ")"}}) {
    EXPECT_EQ(error_in(repeated(open, 200) + inside + repeated(close, 200)), "no error");
    EXPECT_THAT(error_in(repeated(open, 201) + inside + repeated(close, 201)),
                HasSubstr("limit of 200"));
    EXPECT_THAT(error_in(repeated(open, 200'000)), HasSubstr("limit of 200"));
  }
  EXPECT_THAT(error_in("{\"fractions\":" + repeated("[", 200'000)), HasSubstr("limit of 200"));
  EXPECT_EQ(error_in("1/3^2^(2^28-1)"), "no error");
  EXPECT_THAT(error_in("1/3^2^2^28"), HasSubstr("limit of 2^28 bits"));
  EXPECT_THAT(error_in("9^9^9^9"), HasSubstr("limit of 2^28 bits"));
}

void expect_round_trips(const Program& program) {
  const std::string whole = write_program(Anatomy(program), ListFormat::json);
  for (const ListFormat format :
       {ListFormat::frac, ListFormat::factored, ListFormat::latex, ListFormat::json}) {
    const std::string text = write_program(Anatomy(program), format);
    EXPECT_EQ(write_program(Anatomy(list(text)), ListFormat::json), whole) << text;
  }
  const std::string plain = write_program(Anatomy(program), ListFormat::plain);
  EXPECT_EQ(write_program(Anatomy(list(plain, program.dialect)), ListFormat::plain), plain);
}

TEST(Formats, ReadBackToTheSameProgram) {
  for (const std::uint64_t seed : seeds(60)) {
    Random random(seed);
    expect_round_trips(
        compiled(random_source(random), seed % 6 == 0 ? Optimisation::size : Optimisation::none));
    std::string text = "18";
    for (int count = random.between(0, 6); count > 0; --count) {
      text += fmt::format(" {}", random.between(1, 5000));
      text += random.pick({"/1", "/6", "^70/35", "/2^300*3", "*5/998244353"});
    }
    expect_round_trips(list(text));
  }
  for (const auto& path : project_files("examples/plusplus", ".fpp"))
    expect_round_trips(list_file(path));
  expect_round_trips(list("2 0/3 -0002/5 219/0 0/0 7 0/0", Dialect::plus_plus));
  expect_round_trips(list("# input \"<a>\\&%}: 2\n1/2"));
}

TEST(Formats, AHugePowerStaysFactored) {
  const Program program = list("1/2^(10^18)");
  EXPECT_THAT(write_program(Anatomy(program), ListFormat::json),
              HasSubstr("1/2^1000000000000000000"));
  EXPECT_THAT(error_of([&] { write_program(Anatomy(program), ListFormat::plain); }),
              HasSubstr("--format factored"));
}

}  // namespace
}  // namespace fractran::testing
