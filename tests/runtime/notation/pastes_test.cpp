// Lists as they stand in pages, papers and other languages' code.
#include "tests/runtime/notation/reading.hpp"

namespace fractran::testing {
namespace {

TEST(Pastes, WhatIsRoundAListIsSeenThroughInSilence) {
  for (const char* text :
       {"5/2, 5/3.",
        "5/2 5/3:",
        "(5/2, 5/3).",
        "p = [5/2, 5/3];",
        "P := {5/2, 5/3}:",
        "N = 5/2, 5/3",
        "input = '5/2 5/3'",
        "PRIMEGAME: 5/2 5/3",
        "Conway's game 2: 5/2 5/3",
        "list 5/2 5/3",
        "Program:\n5/2\n5/3",
        "prog <- c(5/2, 5/3)",
        "const p2 = [[5n, 2n], [5n, 3n]];",
        "int p[2][2] = {{5, 2}, {5, 3}};",
        "long[][] p = new long[][]{{5L, 2L}, {5L, 3L}};",
        "let p: Vec<(u32, u32)> = vec![(5, 2), (5, 3)];",
        "const P: [(u64, u64); 2] = [(5, 2), (5, 3)];",
        "my @p = qw(5/2 5/3);",
        "$p = array(array(5, 2), array(5, 3));",
        "p :: [Rational]\np = [5 % 2, 5 % 3]",
        "[5%2, 5%3] :: [Ratio Int]",
        "'(5/2 5/3)",
        "(define prime-game '(5/2 5/3))",
        "(list 5/2 5/3)",
        "'((5 . 2) (5 . 3))",
        "(def p [5/2 5/3])",
        "\"5/2 5/3\"",
        "“5/2, 5/3”",
        "['5/2', '5/3']",
        R"(["5/2", "5/3",];)",
        R"({"5/2", "5/3"})",
        "`5/2 5/3`",
        "\"\"\"\n5/2\n5/3\n\"\"\"",
        "<5/2, 5/3>",
        "⟨5/2, 5/3⟩",
        R"(\left\langle \frac52, \frac53 \right\rangle)",
        "%w[5/2 5/3]",
        "p = %w(5/2 5/3)",
        "[5/2r, 5/3r]",
        "[Fraction(5, 2), Fraction(5, 3)]",
        "[F(5,2), fractions.Fraction('5/3')]",
        "List(Rational(5, 2), Rational(5, 3))",
        "Arrays.asList(new BigFraction(5, 2), new BigFraction(5, 3))",
        "[Ratio::new(5, 2), big.NewRat(5, 3)]",
        "{Rational[5, 2], Rational[5, 3]}",
        R"(<math display="block">\frac{5}{2}, \frac{5}{3}</math>)",
        "<code>5/2 5/3</code>",
        "```text\n5/2 5/3\n```\n",
        "~~~\n5/2 5/3\n~~~",
        "```json\n{\"fractions\": [\"5/2\", \"5/3\"]}\n```",
        "Program:\n```c++\n5/2 5/3\n```",
        "5//2, 5//3",
        "(5//2,\n5//3\n)",
        "[(2+3)//2 5//(1+2)]",
        "5/2 5/3 //2 moves",
        R"(5/2 5/3 # 3 {\displaystyle 3})",
        "5/2//2 is a comment\n5/3",
        "(5/2, 5/3)//2 moves",
        R"(( 5 2 , 5 3 ) {\displaystyle \left({\frac {5}{2}},{\frac {5}{3}}\right)})",
        ("P\n=\n(\n5\n2\n,\n5\n3\n)\n{\\displaystyle P=\\left({\\frac {5}{2}},{\\frac "
         "{5}{3}}\\right).}"),
        R"(5 2 {\textstyle {\frac {5}{2}}}, 5 / 3 {\displaystyle 5/3})",
        "\\begin{bmatrix}\n-1 & \\phantom{-}0 & 1 \\\\\n0 & −1 & 1 \\\\\n\\end{bmatrix}",
        R"(\begin{bmatrix} \frac52 & \frac53 \end{bmatrix})"}) {
    EXPECT_EQ(reading_of(text), "5/2 5/3") << text;
    EXPECT_EQ(warnings_of(text), "") << text;
  }
}

TEST(Pastes, OtherInterpretersLabelTheStart) {
  for (const char* text :
       {"12 -> 5/2", "12 → [5/2]", "init 12\nlist 5/2", "Initial value: 12\nProgram: 5/2",
        "let n = 12;\nlet p = [5/2];", "n := 12. 5/2", "start = \"12\"; p = \"5/2\"",
        "Input: 2^2 3^1\n5/2", "Program: 12 5/2", "```\n# fractran 1\n# start: 12\n5/2\n```",
        R"(12 {\displaystyle \frac52})", R"(n = 12 {\displaystyle n=12} 5/2)"}) {
    EXPECT_EQ(reading_of(text), "5/2 from 12") << text;
    EXPECT_EQ(warnings_of(text), "") << text;
  }
}

TEST(Pastes, AWholeNumberIsAFractionWhereItCannotBeTheStart) {
  for (const auto& [text, alone, with_start] : std::vector<std::array<std::string, 3>>{
           {"[5/6, 3, 1/5]", "5/6 3/1 1/5", "5/6 3/1 1/5"},
           {"[5/6, 1/5, 3]", "5/6 1/5 from 3", "5/6 1/5 3/1"},
           {"[5/6, 3, 7]", "5/6 3/1 from 7", "5/6 3/1 7/1"},
           {"4 [5/6, 3]", "5/6 3/1 from 4", "5/6 3/1 from 4"},
           {"[5/6, 3] n = 4", "5/6 3/1 from 4", "5/6 3/1 from 4"},
           {"# fractran 1\n# start: 4\n(5/6, 3)", "5/6 3/1 from 4", "5/6 3/1 from 4"},
           {"[F(5, 6), F(3)]", "5/6 3/1", "5/6 3/1"},
           {R"(["5/6", "3"])", "5/6 from 3", "5/6 3/1"},
           {"[3, 5/6]", "5/6 from 3", "5/6 from 3"},
           {"3", "from 3", "3/1"}}) {
    EXPECT_EQ(reading_of(text), alone);
    EXPECT_EQ(reading_of(text, {.start_is_given = true}), with_start);
  }
}

TEST(Pastes, PowersSideBySideInAStartAreAProduct) {
  for (const char* text : {"2^2 3^1", "2²3¹", "2^{2}3^{1}", "2**2 3", "2^2 * 1 3^1"})
    EXPECT_EQ(factored(text).value(), 12) << text;
  EXPECT_THAT(error_of([] { factored("1 000"); }), HasSubstr("1:3: error"));
}

TEST(Pastes, NothingIsDroppedInSilence) {
  for (const auto& [text, warning] : Cases{{"[3/2, 18]", "write 18/1"},
                                           {"Steps: 50\n5/2", "--max-steps 50"},
                                           {"const MAX_STEPS = 50; p = [5/2]", "--max-steps 50"},
                                           {"[5/2]\n[7/5]", "2:1: warning: a second list"},
                                           {"a = (5/2, 1/3)\nb = (7/5, 1/3)", "fractran batch"},
                                           {"add: 5/2\nmul: 7/5", "2:1: warning: a second list"},
                                           {"reversed([5/2, 5/3])", "'reversed' is ignored"},
                                           {"[pow(2, 3)]", "'pow' is ignored"},
                                           {"12", "no fractions"},
                                           {"[]", "no fractions"},
                                           {"5 // 2", "'//' begins a comment"},
                                           {"# input a: 2\n# 5/2", "no fractions"},
                                           {R"({"fractions": []})", "no fractions"}}) {
    EXPECT_THAT(warnings_of(text), HasSubstr(warning)) << text;
  }
  EXPECT_THAT(warnings_of("[3, 5/6]", {.start_is_given = true}), HasSubstr("write 3/1"));
}

TEST(Pastes, WhatCannotBeReadIsNamed) {
  for (const auto& [text, message] :
       Cases{{"5 7 1\n2 3 5", "write 5/2 7/3 1/5"},
             {"num = [5, 7, 1]; den = [2, 3, 5]", "write 5/2 7/3 1/5"},
             {"[5, 7, 1]", "two start values"},
             {R"(( 5 2 , 7 3 ) {\displaystyle \frac52, \frac53})",
              "1:1: error: these digits are not"},
             {"5/2, 5/3, ...", "cut short"},
             {R"(5/2, \ldots, 5/3)", "cut short"},
             {"[2.5, 1.5]", "a decimal"},
             {"1. 5/2\n2. 5/3", "lines are numbered"},
             {"1'500/3", "1:2: error"},
             {"3n/2", "1:2: error"},
             {"\"5/2 5/3", "1:1: error: this quote has no partner"},
             {"5/2\nOutput: 125", "2:1: error: this labels a number"},
             {"5/2 -> 125", "1:5: error"},
             {"[sqrt(4), 1/2]", "found 'sqrt'"},
             {"2<sup>3</sup>/5", "HTML"},
             {"<mfrac><mn>5</mn><mn>2</mn></mfrac>", "MathML"},
             {"a b > c", "named rules"},
             {R"(\begin{bmatrix} -1 & 1 \\ 1 \end{bmatrix})", "this row has 1 cell"}}) {
    EXPECT_THAT(error_of([&written = text] { list(written); }), HasSubstr(message)) << text;
  }
}

}  // namespace
}  // namespace fractran::testing
