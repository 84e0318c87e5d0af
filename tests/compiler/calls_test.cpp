// Calls, enumerated: each kind of argument, by each use of the parameter, by each kind of
// recursion, by each place where a call can stand, expanded and shared. The evaluator says what is
// right.
#include <gmock/gmock.h>

#include "compiler/check/comparison.hpp"
#include "compiler/lower/lower.hpp"
#include "tests/support/planned.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

using Texts = std::vector<std::string>;

// What a routine does with its parameter `p`, before and after the call that it makes.
struct ParameterUse {
  std::string before;
  std::string after;
};

struct ParameterKind {
  // What the top level passes.
  std::string first_argument;
  Texts arguments;
  std::vector<ParameterUse> uses;
};

const std::vector<ParameterKind> parameter_kinds{
    {"first",
     {"3", "p + 1", "p", "own", "top", "cells[1]", "row[depth % 2]", "counter", "other(depth)"},
     {{"", ""},
      {"ignore(p, 0)", ""},
      {"write p", ""},
      {"", "write p"},
      {"p += 1", "write p"},
      {"", "p = depth"},
      {"bump(p)", "write p"}}},
    {"row",
     {"p", "row", "cells", "T"},
     {{"", ""}, {"ignore(p, 0)", ""}, {"", "write p[1]"}, {"p[0] += 1", "write p[0]"}}},
    {"heap",
     {"p", "heap", "pile"},
     {{"", ""}, {"ignore(p, 0)", ""}, {"", "write empty(p)"}, {"push p, 1", "pop p, t"}}},
    {"debt", {"p", "-own", "debt", "debts[depth % 2]"}, {{"", "write p"}, {"p -= 2", "write p"}}},
    {"tape", {"p", "tape", "rows[depth % 2]"}, {{"p[depth] += 1", "write p[1]"}}},
    {"\"ab\"", {"p", "WORDS[depth]"}, {{"", "write p, len(p)"}}}};

// `@` is the call. That of a fn gives 0 or 1.
const Texts places_of_procs{"@",
                            "@; @",
                            "repeat 2 { @ }",
                            "for i in 1..depth { @; write i }",
                            "for v in cells { @; write v }",
                            "t = 2; loop t { @ }",
                            "t = 1; again: @; if take t { jmp again }",
                            "@; if depth == 1 { halt }"};
const Texts places_of_fns{"t = @",
                          "t = own + @",
                          "t = own * @ + own",
                          "t = (own + 2) / (@ + 1)",
                          "t = own - @",
                          "t = own ^ @",
                          "t = own | @",
                          "t = own > @",
                          "t = own and @",
                          "t = @ + @",
                          "t = own; t += @",
                          "own, t = t + 1, own + @",
                          "reg fresh = own + @; write fresh",
                          "t = own + cells[@]",
                          "cells[@] = own",
                          "cells[depth % 2] += @",
                          "t, cells[@] = own, 3",
                          "t = grid[depth % 2][@]",
                          "if own == @ + 1 { inc t }",
                          "while t < @ { inc t }",
                          "if take own, cells[@] { inc t }",
                          "jz cells[@], over; inc t; over:",
                          "repeat own + @ { inc t }",
                          "repeat 2 { t += @ }",
                          "for i in depth..depth + @ { t += i }",
                          "for i in 0..own step @ + 1 { t += i }",
                          "for v in cells { t += v + @ }",
                          "push pile, own + @",
                          "pop pile, cells[@]",
                          "read cells[@]",
                          "write own, @, own",
                          "add(t, own, @)",
                          "add(cells[1], @, own)",
                          "add(cells[@], own, 1)",
                          "t = sum(own + 1, @)",
                          "t = min(own, @)",
                          "t = own if @ else @",
                          "write top - @ * -1",
                          "t = own + @; if depth == 1 { halt }"};

// What the language says of the shapes that it does not allow.
constexpr const char* forbidden_combinations =
    "declared inside a recursion|'p' is a constant table";

enum class Recursion { none, direct, mutual };

struct CallShape {
  const ParameterKind& kind;
  std::string argument;
  ParameterUse use;
  std::string place;
  bool callee_is_fn;
  bool caller_is_fn;
  Recursion recursion;
};

bool has_word(const std::string& text, std::string_view word) {
  return text.find(word) != std::string::npos;
}

// Whatever the call could spoil is set before it and written out after it. Arrays and stacks are
// slow to save, so they are there only if `middle` has a use for them.
std::string routine_text(bool is_fn, std::string_view name, const ParameterUse& use,
                         const std::string& middle) {
  std::string set_up = "reg own = depth + 1, t";
  std::string report = "write own, t";
  const auto add = [&](std::string_view word, std::string_view declaration,
                       std::string_view output) {
    if (!has_word(middle, word)) return;
    set_up += declaration;
    report += output;
  };
  add("cells", "; reg cells[2]; cells[1] = own", "; write cells[0], cells[1]");
  add("grid", "; reg grid[2][2]; grid[1][1] = own", "; write grid[1][1]");
  add("pile", "; stack pile; push pile, own", "; pop pile, t; write t, empty(pile)");
  return fmt::format("{} {}(p, depth) {{\n{}\n{}\n{}\n{}\n{}\n{}}}\n", is_fn ? "fn" : "proc", name,
                     set_up, use.before, middle, use.after, report,
                     is_fn ? "return own % 2\n" : "");
}

std::string call_statement(bool is_fn, std::string_view name, std::string_view arguments) {
  return fmt::format("{}{}({})", is_fn ? "write " : "", name, arguments);
}

// Each is there only for the kind of parameter that needs it.
std::string further_globals(const CallShape& shape) {
  const std::string& first = shape.kind.first_argument;
  if (first == "debt") return "reg debt = -3, debts[2]: int = [-1, 1]\n";
  if (first == "tape") return "reg tape[], rows[2][3]\n";
  return first.starts_with('"') ? "const WORDS = [\"\", \"c\", \"def\"]\n" : "";
}

std::string source_of(const CallShape& shape) {
  const std::string callee = shape.recursion == Recursion::direct ? "caller" : "callee";
  std::string site;
  for (const char byte : shape.place)
    site += byte == '@' ? fmt::format("{}({}, depth - 1)", callee, shape.argument)
                        : std::string(1, byte);
  if (shape.argument == "counter") site = "for counter in own..own { " + site + " }";
  std::string text =
      "use math\ninput n\noutput first, top, row[2]\nconst T = [2, 1]\nstack heap\n" +
      further_globals(shape) +
      "proc bump(v) { v += 2 }\nproc add(to, u, v) { to += u + 2 * v }\nfn sum(u, v) { return u + "
      "2 * v }\n"
      "proc ignore(u, v) { if n > 9 { ignore(v, u) } }\n"
      "fn other(k) { if k == 0 { return 1 }; return other(k - 1) + k }\n" +
      routine_text(shape.caller_is_fn, "caller", shape.use, "if depth { " + site + " }");
  if (shape.recursion != Recursion::direct) {
    const std::string back = call_statement(shape.caller_is_fn, "caller", "p, depth");
    text += routine_text(shape.callee_is_fn, "callee", shape.use,
                         shape.recursion == Recursion::mutual ? back : "");
  }
  // With a second call, a routine can be shared.
  const std::string& first = shape.kind.first_argument;
  return text + fmt::format("first = 4; top = 1; row[1] = 2\n{}\n{}\nwrite empty(heap)",
                            call_statement(shape.callee_is_fn, callee, first + ", 0"),
                            call_statement(shape.caller_is_fn, "caller", first + ", n"));
}

Texts sources_for(const std::string& place, bool callee_is_fn) {
  Texts sources;
  for (const ParameterKind& kind : parameter_kinds) {
    for (const std::string& argument : kind.arguments) {
      for (const ParameterUse& use : kind.uses) {
        const auto add = [&](bool caller_is_fn, Recursion recursion) {
          sources.push_back(
              source_of({kind, argument, use, place, callee_is_fn, caller_is_fn, recursion}));
        };
        add(false, Recursion::none);
        add(callee_is_fn, Recursion::direct);
        add(false, Recursion::mutual);
        add(true, Recursion::mutual);
      }
    }
  }
  return sources;
}

// The passes take far longer than all the rest, and know nothing of calls.
Subject lowered_list(const CheckedProgram& source, Plan& plan, bool runs_passes, std::string name) {
  ir::Program program = lower_program(expand(source), plan, true);
  if (runs_passes) {
    simplify(program, {});
    optimise(program, plan, {});
  } else {
    skip_empty_states(program);
    compact(program);
  }
  return {encoded(std::move(program),
                  runs_passes ? backend::Coding::primes : backend::Coding::textbook),
          std::move(name)};
}

Trial expanded_and_shared(const CheckedProgram& source, bool runs_passes) {
  Plan usual;
  Trial trial{source, {lowered_list(source, usual, runs_passes, "expanded")}};
  Plan sharing;
  for (const Choice& choice : usual.offered()) {
    if (choice.kind <= Choice::Kind::share_routine) sharing = sharing.with_flipped(choice);
  }
  trial.subjects.push_back(lowered_list(source, sharing, runs_passes, "shared"));
  return trial;
}

void check_calls_at(const std::string& place, bool callee_is_fn) {
  // Both are primes, so that they keep in step with no loop of `sources_for`.
  constexpr std::size_t stride_of_passes = 23;
  const std::size_t stride = std::getenv("FRACTRAN_SEEDS") != nullptr ? 29 : 1;
  const Texts sources = sources_for(place, callee_is_fn);
  std::size_t tried = 0;
  std::size_t compared = 0;
  for (std::size_t index = 0; index < sources.size(); index += stride, ++tried) {
    SCOPED_TRACE(sources[index]);
    std::optional<CheckedProgram> source;
    const std::string error =
        error_of([&] { source = analyse(make_text("calls", sources[index])); });
    if (!source) {
      ASSERT_THAT(error, ::testing::ContainsRegex(forbidden_combinations));
      continue;
    }
    const Comparison comparison =
        compare_with_source(expanded_and_shared(*source, index % stride_of_passes == 0),
                            {{2, 0, 0, 0, 0}, "1 2 3 4 5 6"}, Seconds(300));
    ASSERT_EQ(comparison.verdict, Comparison::Verdict::same) << comparison.problem;
    ++compared;
  }
  EXPECT_GT(compared, tried / 2);
}

class CallOfAProc : public ::testing::TestWithParam<std::string> {};
class CallOfAFn : public ::testing::TestWithParam<std::string> {};

TEST_P(CallOfAProc, AgreesWithTheEvaluator) { check_calls_at(GetParam(), false); }
TEST_P(CallOfAFn, AgreesWithTheEvaluator) { check_calls_at(GetParam(), true); }

INSTANTIATE_TEST_SUITE_P(EveryCall, CallOfAProc, ::testing::ValuesIn(places_of_procs));
INSTANTIATE_TEST_SUITE_P(EveryCall, CallOfAFn, ::testing::ValuesIn(places_of_fns));

}  // namespace
}  // namespace fractran::testing
