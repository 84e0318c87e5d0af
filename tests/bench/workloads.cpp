#include "tests/bench/workloads.hpp"

#include <fmt/format.h>

#include "tests/support/random.hpp"

namespace fractran::testing {

void write_long_source(std::ostream& out, int lines, bool repeats) {
  constexpr int registers = 40;
  Random random(1);
  for (int reg = 0; reg < registers; ++reg) out << fmt::format("input r{0}; output r{0}\n", reg);
  out << (repeats ? "loop {\n" : "");
  for (int line = registers; line < lines; ++line) {
    const std::string form =
        random.pick({"r{0} = (r{1} + r{2} + {3}) % 97", "r{0} = r{1} * r{2} % 89",
                     "if r{1} < r{2} {{ inc r{0} }} else {{ dec r{0} }}",
                     "loop r{0} {{ inc r{1} }}", "inc r{0}, {3}", "r{0} -= r{1}",
                     "r{0} = r{1} / {3} + {3}", "while take r{0}, 2 * r{1} {{ inc r{2} }}"});
    const int first = random.between(0, registers - 1);
    const int second = (first + random.between(1, 10)) % registers;
    const int third = (second + random.between(1, 10)) % registers;
    out << fmt::format(fmt::runtime(form), first, second, third, random.between(2, 30)) << '\n';
  }
  out << (repeats ? "}\n" : "");
}

void write_loopless_source(std::ostream& out) {
  constexpr int bits = 31;
  for (int bit = 0; bit < bits; ++bit)
    out << fmt::format("reg b{} = {}\n", bit, bit % 3 == 0 ? 1 : 0);
  out << "loop {\n";
  for (int bit = 0; bit < bits; ++bit) {
    out << fmt::format(
        "if take b{0} {{ if take b{1} {{ inc b{1} }} else {{ inc b{0} }} }} else if take b{1} {{ "
        "inc b{0}; inc b{1} }}\n",
        bit, (bit + 3) % bits);
  }
  out << "}\n";
}

void write_long_text(std::ostream& out, const std::string& name, int items) {
  const auto each = [&](const char* form) {
    for (int item = 1; item <= items; ++item)
      out << fmt::format(fmt::runtime(form), item, item % 50 + 1, item + 1);
  };
  if (name == "paste.txt") {
    out << "p = [";
    each("Fraction({1}, 53), '{1}/59', {1}//61, ");
    out << "];";
  } else if (name == "wiki.txt") {
    each("{1} 53 , ");
    out << "{\\displaystyle ";
    each("{{\\frac {{{1}}}{{53}}}},");
    out << '}';
  } else if (name == "rules.txt") {
    each(":: step{0} fuel{1} > step{2}\n");
  } else if (name == "keys.json") {
    out << R"({"fractions": ["3/2"])";
    each(R"(, "note{0}": {{}})");
    out << '}';
  } else if (name == "line.urm") {
    each("S({1}) ");
  } else if (name == "program.while") {
    each("M{0}: x{1} := x{1} + 1; ");
  } else if (name == "table.tm") {
    each("q{0} _ 1 * q{2}\n");
  } else {
    each("{0}: jzdec(r{1}, {2}, 1)\n");
  }
}

void write_long_list(std::ostream& out, int fractions) {
  Random random(1);
  for (int term = 0; term < 2 * fractions; ++term) {
    for (int group = 0; group < 5; ++group) out << random.between(10'000, 99'999);
    out << (term % 2 == 0 ? '/' : '\n');
  }
}

}  // namespace fractran::testing
