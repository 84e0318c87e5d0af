// The part of typed_sources::Generator that draws expressions.
#include "tests/support/typed_generator.hpp"

namespace fractran::testing::typed_sources {

std::string Generator::fill(std::string_view pattern, const Names& names, int depth) {
  std::string text;
  for (std::size_t at = 0; at < pattern.size(); ++at)
    text += pattern[at] == '$' ? draw(pattern[++at], names, depth) : std::string(1, pattern[at]);
  return text;
}

std::string Generator::draw(char kind, const Names& names, int depth) {
  switch (kind) {
    case 'e':
      return expression(names, depth);
    case 'n':
      return fill(random_.chance(90) ? "abs($e)" : "$e", names, depth);
    case 'k':
      return fill(random_.chance(93) ? "($e % 3)" : "($e % 3 - 1)", names, depth);
    case 'p':
      return place(names, depth);
    case 'a':
    case 't':
      return array(names, depth, kind == 't');
    case 's':
      return random_.pick(names.stacks);
    case 'c':
      return fill(random_.pick({"$e", "$e < $e", "$e != $e", "take $p", "take $p, 2 * $p"}), names,
                  depth);
    default:
      break;
  }
  Names inner = names;
  inner.is_in_loop = inner.is_in_loop || kind == 'l';
  return "{\n" + block(inner, depth - 1) + "}";
}

std::string Generator::element(const std::string& array, const Names& names, int depth) {
  const std::string index = fill(random_.pick({"0", "1", "$k", "$k"}), names, depth - 1);
  return fmt::format("{}[{}]", fill(array, names, depth - 1), index);
}

std::string Generator::place(const Names& names, int depth) {
  if (depth > 0 && !names.arrays.empty() && random_.chance(35))
    return element(random_.pick(names.arrays), names, depth);
  return random_.pick(random_.chance(70) ? names.integers : names.naturals);
}

std::string Generator::array(const Names& names, int depth, bool may_be_table) {
  const bool is_table = may_be_table && random_.chance(50);
  if (names.arrays.empty() || random_.chance(10))
    return fill(may_be_table ? "[$e, 1, $e]" : "[a, 1, $e]", names, depth - 1);
  return fill(random_.pick(is_table ? names.tables : names.arrays), names, depth - 1);
}

std::string Generator::call(const Callee& callee, const Names& names, int depth) {
  Words arguments{depth_argument_};
  for (const char kind : callee.kinds) {
    const bool is_place = kind == 'n' && random_.chance(60);
    arguments.push_back(draw(is_place ? 'p' : kind == 'n' ? 'e' : kind, names, depth - 1));
  }
  return fmt::format("{}({})", callee.name, fmt::join(arguments, ", "));
}

std::string Generator::expression(const Names& names, int depth) {
  if (depth <= 0 || random_.chance(20)) {
    if (random_.chance(25)) return random_.pick({"0", "1", "2", "3", "-1", "-2", "K", "(1 - 2)"});
    return random_.pick(random_.chance(25)   ? names.counters
                        : random_.chance(50) ? names.integers
                                             : names.naturals);
  }
  if (!callees_.empty() && random_.chance(25)) {
    const Callee callee = random_.pick(callees_);
    if (callee.results == 1) return call(callee, names, depth);
  }
  if (random_.chance(15))
    return element(
        random_.pick(names.arrays.empty() || random_.chance(40) ? names.tables : names.arrays),
        names, depth);
  return fill(random_.pick({"($e + $e)",
                            "($e - $e)",
                            "($e - $e + $e)",
                            "($e * $e)",
                            "($e * -2)",
                            "(-$e)",
                            "($e / 2)",
                            "($e / -3)",
                            "($e % 3)",
                            "($e % -2)",
                            "($e / (2 * $e + 1))",
                            "($e % (2 * $e - 1))",
                            "($e / $e * $e)",
                            "($e ^ $k)",
                            "($e ^ 3)",
                            "($e ^ $k ^ 1)",
                            "(2 ^ $e ^ 0)",
                            "($n & $n)",
                            "($n >> $k)",
                            "($e < $e)",
                            "($e <= $e - $e)",
                            "($e == $e)",
                            "($e > 0)",
                            "($e >= 0)",
                            "($e < 0)",
                            "($e and $e)",
                            "($e or $e or $e)",
                            "(not $e)",
                            "($e if $e else $e)",
                            "min($e, $e)",
                            "max($e, $e, $e)",
                            "abs($e)",
                            "gcd($e, $e)",
                            "pop($s)",
                            "empty($s)",
                            "len(W[$k])"}),
              names, depth - 1);
}

}  // namespace fractran::testing::typed_sources
