#include "tests/support/random_loops.hpp"

#include <fmt/format.h>

namespace fractran::testing {
namespace {

std::string plain_statement(Random& random) {
  const std::string target = random.pick({"x", "y"});
  const std::string other = random.pick({"a", "b", "x", "y"});
  const int constant = random.between(1, 4);
  switch (random.between(0, 5)) {
    case 0:
      return fmt::format("{} += {}", target, constant);
    case 1:
      return fmt::format("{} += {}", target, other);
    case 2:
      return fmt::format("{0} = 2 * {0} + {1}", target, constant);
    case 3:
      return fmt::format("{} += {} % {}", target, other, constant + 1);
    case 4:
      return fmt::format("{} -= {}", target, constant);
    default:
      return fmt::format("if {} > {} {{ {} += 1 }}", other, constant, target);
  }
}

class ScalarWriter {
 public:
  explicit ScalarWriter(Random& random) : random_(random) {}

  std::string source() {
    return fmt::format(
        "input a, b{}\noutput x, y{}\nreg s: int, flag: bit\n"
        "proc mix(p, q) {{ p += 1; if q > 4 {{ return }}; q = p + q }}\n"
        "fn bump(n) {{ inc x; return n + x }}\nfn halves(n) {{ return n / 2, n % 2 }}\n"
        "fn small(n: nat) {{ reg kept; if n < 3 {{ kept = n }}; return kept }}\n"
        "{}\ndone: y += s * s\n",
        random_.chance(30) ? ": int" : "", random_.chance(30) ? ": int" : "", block(2, false));
  }

 private:
  std::string name() { return random_.pick({"a", "b", "x", "y", "s"}); }

  std::string operand(int depth) {
    if (depth == 0 || random_.chance(50))
      return random_.chance(70) ? name() : std::to_string(random_.between(1, 4));
    const std::string left = operand(depth - 1);
    const std::string right = operand(depth - 1);
    switch (random_.between(0, 7)) {
      case 0:
        return fmt::format("{}({})", random_.pick({"bump", "small"}), left);
      case 1:
        return fmt::format("({} if {} else {})", left, name(), right);
      case 2:
        return fmt::format("({} {} ({} % 3))", left, random_.pick({"^", "<<", ">>"}), right);
      default:
        return fmt::format(
            "({} {} {})", left,
            random_.pick({"+", "-", "-", "*", "/", "%", "<", "==", ">=", "and", "or"}), right);
    }
  }

  std::string block(int depth, bool is_in_loop) {
    std::string text = statement(depth, is_in_loop);
    while (random_.chance(50)) text += "; " + statement(depth, is_in_loop);
    return text;
  }

  std::string loop_head(int depth) {
    const std::string first = operand(1);
    const std::string last = operand(1);
    const std::string counted = random_.pick({"a", "x"});
    switch (random_.between(0, 4)) {
      case 0:
        return fmt::format("while {0} > {1} {{ dec {0}; ", counted, first);
      case 1:
        return fmt::format("while take {}{} {{ ", counted, random_.pick({"", ", a", ", 2 * b"}));
      case 2:
        return fmt::format("repeat {} {{ ", first);
      default:
        const std::string dots = random_.pick({"..", "..<"});
        const std::string step =
            random_.pick({"", "", " step 2", " step -1", " step -3", " step a"});
        return fmt::format("for i{0} in {1}{2}{3}{4} {{ s += i{0}; ", depth, first, dots, last,
                           step);
    }
  }

  std::string statement(int depth, bool is_in_loop) {
    const std::string target = name();
    const std::string value = operand(2);
    if (depth > 0 && random_.chance(45)) {
      const std::string head = loop_head(depth);
      return head + block(depth - 1, true) + " }";
    }
    if (depth > 0 && random_.chance(25)) {
      const std::string then = block(depth - 1, is_in_loop);
      return fmt::format("if {} {{ {} }} else {{ {} }}", value, then, block(0, is_in_loop));
    }
    switch (random_.between(0, 15)) {
      case 0:
        return fmt::format("mix({}, {})", target, random_.chance(50) ? name() : value);
      case 1:
        return fmt::format("x, y = {}",
                           random_.chance(50) ? "halves(" + value + ")" : value + ", x");
      case 2:
        return fmt::format("print {}, \" é\"", value);
      case 3:
        return fmt::format("{} {}", random_.pick({"assert 3 !=", "flag =", "putc 65 +"}), value);
      case 4:
        return fmt::format("if {} == 2 {{ {} }}", target,
                           is_in_loop ? random_.pick({"break", "continue", "jmp done"})
                                      : random_.pick({"halt", "jz a, done", "jnz x, done"}));
      default:
        return fmt::format("{} {} {}", target, random_.pick({"=", "+=", "+=", "-="}), value);
    }
  }

  Random& random_;
};

}  // namespace

std::string random_loop(Random& random) {
  std::string body = plain_statement(random);
  if (random.chance(60)) body += "; " + plain_statement(random);
  const std::string head =
      random.pick({"repeat a {", "for i in 1..a { y += i;", "while a { a /= 2;",
                   "while a > 2 { a -= 3;", "while take a, b {"});
  return fmt::format("{} {} }}", head, body);
}

std::string random_scalar_source(Random& random) { return ScalarWriter(random).source(); }

std::string slightly_changed(std::string text, Random& random) {
  std::vector<std::size_t> places;
  for (std::size_t place = 1; place < text.size(); ++place) {
    if (text[place - 1] == ' ' &&
        ((text[place] >= '1' && text[place] <= '8') || text[place] == '>'))
      places.push_back(place);
  }
  if (places.empty()) return text + "; inc x";
  const std::size_t place = random.pick(places);
  return text.replace(place, 1, text[place] == '>' ? ">=" : std::to_string(text[place] - '0' + 1));
}

}  // namespace fractran::testing
