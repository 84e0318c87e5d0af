// The part of typed_sources::Generator that draws statements and routines.
#include "tests/support/typed_generator.hpp"

namespace fractran::testing::typed_sources {

// Each program has only some of the arrays, which keeps it short.
std::string Generator::globals() {
  struct Array {
    const char* declaration;
    const char* name;
    const char* report;
  };
  globals_ = {.naturals = {"y", "b", "n"},
              .integers = {"x", "a", "z"},
              .counters = {"c"},
              .tables = {"D", "W[$k]", "R[$k]", "M[$k]", "G[$k]", "\"abc\"", "[4, 0, 2]"},
              .stacks = {"heap"}};
  std::string text =
      fmt::format("reg n = 2, z = -b\nstack heap{}\n", random_.pick({"", ": int", ": int"}));
  std::string report = "print n, \" \", z, \" \", pop(heap)";
  for (const Array& array :
       std::initializer_list<Array>{{"reg row[3] = [1, 0, 2]", "row", "row"},
                                    {"reg line[3]: int", "line", "line"},
                                    {"reg flags[3]: bit", "flags", "flags"},
                                    {"reg grid[3][3]: int = G", "grid[$k]", "grid"},
                                    {"reg plane[3][3]", "plane[$k]", "plane"},
                                    {"reg sized[3 + c * (b > 2)]", "sized", "sized"},
                                    {"reg ranged[3 + 0 * c]: int", "ranged", "ranged"},
                                    {"reg far[]: int", "far", "far[0], far[1], far[2]"}}) {
    if (!random_.chance(25)) continue;
    text += fmt::format("{}\n", array.declaration);
    report += fmt::format(", {}", array.report);
    globals_.arrays.emplace_back(array.name);
  }
  return text + "@" + report + '\n';
}

std::string Generator::routine() {
  Callee callee{fresh(), "", static_cast<std::size_t>(random_.between(0, 2))};
  Names names = globals_;
  names.results = callee.results;
  names.is_in_routine = true;
  Words parameters{"depth"};
  for (int count = random_.between(1, 3); count > 0; --count) {
    const std::string name = fresh();
    const char kind = random_.pick({"n", "n", "n", "a", "t", "s"}).front();
    callee.kinds += kind;
    const std::string type = kind == 'n' ? random_.pick({"", "", ": int", ": int", ": nat"}) : "";
    parameters.push_back(name + type);
    Words& known = kind == 'a'       ? names.arrays
                   : kind == 't'     ? names.tables
                   : kind == 's'     ? names.stacks
                   : type == ": nat" ? names.naturals
                                     : names.integers;
    known.insert(known.end(), 3, name);
  }
  depth_argument_ = "depth - 1";
  const bool is_recursive = random_.chance(35);
  if (is_recursive) callees_.insert(callees_.end(), 2, callee);
  const std::string inner = block(names, 2);
  if (is_recursive) callees_.resize(callees_.size() - 2);
  const std::string last = block(names, 1) + leaving(names, 2);
  callees_.push_back(callee);
  const std::string result_type =
      callee.results > 0 ? random_.pick({"", "", "", "", ": int", ": nat"}) : "";
  return fmt::format("{} {}({}){} {{\nif depth {{\n{}}}\n{}\n}}\n",
                     callee.results > 0 ? "fn" : "proc", callee.name, fmt::join(parameters, ", "),
                     result_type, inner, last);
}

std::string Generator::leaving(const Names& names, int depth) {
  if (!names.is_in_routine) return "halt";
  return fill(names.results == 0   ? "return"
              : names.results == 1 ? "return $e"
                                   : "return $e, $e",
              names, depth);
}

std::string Generator::block(Names names, int depth) {
  std::string text;
  for (int count = random_.between(1, 2 + depth / 3); count > 0; --count)
    text += statement(names, depth) + '\n';
  return text;
}

std::string Generator::declaration(Names& names, int depth) {
  const std::string name = fresh();
  const bool is_array = random_.chance(25);
  const std::string rest = fill(
      is_array
          ? random_.pick({"[3]: int", "[3]: int = $t", "[2 + $k]", "[]: int", " = [$e, $e, 0]"})
          : random_.pick({" = $e", ": int = $e", ": int", ": nat = $n", ": bit = $e < $e"}),
      names, depth);
  (is_array                    ? names.arrays
   : rest.starts_with(": int") ? names.integers
                               : names.counters)
      .push_back(name);
  return "reg " + name + rest;
}

std::string Generator::compound(const Names& names, int depth) {
  if (random_.chance(55)) {
    return fill(random_.pick({"if $c $b", "if $c $b else $b",
                              "if $c $b else if $c $b else if $c $b", "repeat $k $l",
                              "n = 3; while $e != 9 and n { dec n; if $c { continue }; write 1 }"}),
                names, depth);
  }
  const std::string counter = fresh();
  const std::string range = fill(random_.pick({"$t", "$t", "-1..$k", "$k..-1 step -1",
                                               "$k - 2..<$k step 1 + $k", "$k..$k", "R", "G"}),
                                 names, depth - 1);
  Names inner = names;
  inner.counters.insert(inner.counters.end(), 3, counter);
  return fmt::format("for {} in {} {}", counter, range, draw('l', inner, depth));
}

std::string Generator::call_statement(const Names& names, int depth) {
  const Callee callee = random_.pick(callees_);
  const std::string targets =
      fill(callee.results == 0   ? ""
           : callee.results == 1 ? random_.pick({"$p = ", "$p += ", "print "})
                                 : "$p, $p = ",
           names, depth);
  return targets + call(callee, names, depth + 1);
}

std::string Generator::statement(Names& names, int depth) {
  if (depth > 0 && random_.chance(25)) return compound(names, std::min(depth, 2));
  if (random_.chance(15)) return declaration(names, 2);
  if (!callees_.empty() && random_.chance(30)) return call_statement(names, 1);
  if (random_.chance(5)) {
    const std::string condition = draw('c', names, 1);
    return fmt::format("if {} {{ {} }}", condition,
                       names.is_in_loop ? random_.pick({"break", "continue"}) : leaving(names, 1));
  }
  if (!names.arrays.empty() && random_.chance(12)) {
    const std::string target = fill(random_.pick(names.arrays), names, 1);
    const std::string other = fill(random_.pick(names.arrays), names, 0);
    if (random_.chance(30)) return fmt::format("{0}, {1} = {1}, {0}", target, other);
    return target + fill(" = $t", names, 1);
  }
  return fill(random_.pick({"$p = $e",
                            "x = $e",
                            "z = $e",
                            "$p = $n",
                            "$p = $k",
                            "$p += $e",
                            "$p -= $k",
                            "$p *= $e",
                            "dec $p",
                            "inc $p, 2",
                            "$p, $p = $e, $n",
                            "$p, $p = $p, $p",
                            "push $s, $k",
                            "push $s, $e",
                            "pop $s, $p",
                            "read $p",
                            "write $e, \",\", $e",
                            "print $t",
                            "print W, R, M",
                            "write $t if $e else $e",
                            "putc 65 + $k",
                            "assert $e != 3",
                            "move($p, x)"}),
              names, 2);
}

std::string Generator::program() {
  std::string text =
      "use math, registers\ninput a: int, b, c: bit\noutput x: int, y\nconst K = -3\n"
      "const D = [1, -2, 0], G = [[1, 2, 3], [0, -1, 4], [2, 2, -5]]\n"
      "const W = [\"one\", \"t\", \"six\"], R = [[5, 0, 1], [2, 7, 1, 8], []], M = [\"abc\", [1, "
      "0, 1], \"xyz\"]\n" +
      globals();
  std::string middle;
  for (int count = random_.between(0, 2); count > 0; --count) middle += routine();
  depth_argument_ = "2";
  middle += block(globals_, 3);
  if (!callees_.empty()) middle += call_statement(globals_, 1) + '\n';
  return text.replace(text.find('@'), 1, middle);
}

}  // namespace fractran::testing::typed_sources
