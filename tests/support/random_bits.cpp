#include "tests/support/random_bits.hpp"

#include <fmt/format.h>

namespace fractran::testing {
namespace {

constexpr const char* bits_prelude = R"(use math
input x, y
reg a[7], b[7], d[7]: bit, g[2][7], counts[7], flag, n = 2
stack s
const T = [1, 0, 0, 1, 1, 0, 1]
proc flip(v) { v = not v }
proc both(u, k, v) { u = 1; v = k % 2 }
proc mix(v, w) { v = not v; w += 1 }
proc put(row, i, v) { row[i] = v }
fn get(row, i) { return row[i] }
fn loud(i) { write "<", i, ">"; return i }
fn visit(i) { a[i % 7] = 1; return i > 2 }
fn deep(k) {
  reg own[5]
  own[k] = 1
  if k { own[k - 1] = deep(k - 1) }
  write own
  return own[0] != own[1]
}
for i in 0..<7 { a[i] = (x + 1) * 11 >> i & 1; g[y % 2][i] = T[(i + x) % 7] }
)";

// In a pattern, these letters after a `$` stand for something drawn: an Index, an Element, a Value
// that is a bit, a Row of seven bits, and a Statement.
class BitsGenerator {
 public:
  explicit BitsGenerator(Random& random) : random_(random) {}

  std::string fill(std::string_view pattern, int depth) {
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i] == '$') {
        text += fill(pattern_for(pattern[++i], depth), depth - 1);
      } else {
        text += pattern[i];
      }
    }
    return text;
  }

 private:
  std::string pattern_for(char letter, int depth) {
    const bool is_simple = depth <= 0 || random_.chance(40);
    if (letter == 'R') return random_.pick({"a", "b", "g[0]", "g[y % 2]"});
    if (letter == 'E') return random_.pick({"a[$I]", "b[$I]", "d[$I]", "g[$V][$I]", "g[1][$I]"});
    if (letter == 'I' && random_.chance(3)) return random_.pick({"x + 3", "y * 3", "loud(x + y)"});
    if (letter == 'I' && is_simple) return random_.pick({"0", "3", "6", "x", "y"});
    if (letter == 'I') return random_.pick({"$E", "loud(y)", "($E + 5 * x) % 7", "6 - y"});
    if (letter == 'V' && is_simple) return random_.pick({"0", "1", "true", "flag", "(x > y)"});
    if (letter == 'V')
      return random_.pick({"$E", "$E", "(not $E)", "(1 - $E)", "($V and $V)", "($V or $V)",
                           "($V | $V)", "(x & $V)", "($V * $V)", "(($E + y) % 2)", "T[$I]",
                           "($V if $E else $V)", "get($R, $I)", "visit(y)", "deep(y % 3)",
                           "min(x, 1)", "pop(s)", "(loud(x) < 3)"});
    if (depth > 1 && random_.chance(30))
      return random_.pick({"if $E { $S } else { $S }", "repeat 2 { $S; $S }",
                           "for v in $R { write v; $S; if v > $V { break } }",
                           "for v in g { if v { continue }; flag = not flag; a[x] = v }",
                           "if $V { $S } else if take $E { $S } else if take $E, $E { $S }",
                           "if take $E, n, counts[$I] { $S } else { $S }",
                           "if take 2 * $E { $S } else if take 0 * $E, $E { $S }",
                           "while take a[$I] { write 7; if x > 2 { continue }; write 8 }",
                           "if y { jz $E, over; write 9; over: }",
                           "repeat 2 { reg fresh[7]; fresh[$I] = $V; b = fresh }"});
    return random_.pick({"$E = $V",
                         "$E = $V",
                         "$E = 1",
                         "$E |= $V",
                         "$E &= $V",
                         "dec $E",
                         "clear $E",
                         "flag = $V",
                         "$E, counts[$I], $E = $V, x, $V",
                         "$R = $R",
                         "a, g[1] = g[1], a",
                         "b = T",
                         "flip($E)",
                         "both($E, loud(x), $E)",
                         "mix($E, counts[$I])",
                         "put($R, $I, $V)",
                         "push s, $V",
                         "pop s, $E",
                         "counts[$I] += $E + $E",
                         "d[$I] = y / 2",
                         "print $R, $V"});
  }

  Random& random_;
};

}  // namespace

std::string random_bits_source(Random& random, bool spoils_b) {
  std::string pattern;
  for (int count = random.between(2, 5); count > 0; --count) pattern += "$S\n";
  if (spoils_b)
    pattern += random.pick({"b[$I] = 2", "inc b[$I]", "b[$I] = x", "b[$I] = $E + $E", "b = counts",
                            "put(b, $I, 2)", "mix(flag, b[$I])", "flag += 1; b[$I] = flag",
                            "push s, 2; pop s, b[$I]", "read b[$I]", "b[$I] = loud(1) << 1",
                            "for v in 0..2 { b[v] = v }", "a[x] = 2; b[y] = get(a, x)"});
  return fmt::format("{}{}\ncounts[0] += 2\nprint a, b, d, g, counts, flag, n\n", bits_prelude,
                     BitsGenerator(random).fill(pattern, 3));
}

}  // namespace fractran::testing
