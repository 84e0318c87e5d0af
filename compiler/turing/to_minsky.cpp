#include <fmt/format.h>

#include "compiler/turing/machine.hpp"

namespace fractran::turing {
namespace {

constexpr std::string_view preamble = R"(# A Turing machine, as a register machine.
#
# `symbol` is the cell under the head. `left` and `right` are the two halves of the tape, as
# numbers whose lowest digit is the cell next to the head.
output steps, marks
const SYMBOLS = {}
reg left, right, symbol, spare

# Leaves `symbol` on the half behind the head, and takes the next from the half ahead.
proc move(behind, ahead, symbol, spare) {{
  loop behind {{ inc symbol, SYMBOLS }}
  loop symbol {{ inc behind }}
  while take SYMBOLS * ahead {{ inc spare }}
  loop ahead {{ inc symbol }}
  loop spare {{ inc ahead }}
}}
)";

std::string transition_text(const Machine& machine, std::size_t read,
                            const std::optional<Transition>& transition) {
  if (!transition) return "  halt\n";
  const auto [write, moves_right, next] = *transition;
  std::string text;
  if ((read == 0) != (write == 0)) text += write == 0 ? "  dec marks\n" : "  inc marks\n";
  if (next >= machine.size()) return text + "  halt\n";
  if (write > 0) text += write == 1 ? "  inc symbol\n" : fmt::format("  inc symbol, {}\n", write);
  return text + fmt::format("  move({}, symbol, spare)\n  jmp {}\n",
                            moves_right ? "left, right" : "right, left", state_letter(next));
}

std::string test_text(std::size_t symbol, bool is_first) {
  if (symbol == 0) return "} else {";
  return fmt::format("{}if take {}symbol {{", is_first ? "" : "} else ",
                     symbol == 1 ? "" : fmt::format("{} * ", symbol));
}

}  // namespace

std::string to_minsky(const Machine& machine) {
  const std::size_t symbols = machine.front().size();
  std::string text = fmt::format(preamble, symbols);
  for (std::size_t state = 0; state < machine.size(); ++state) {
    text += fmt::format("\n{}: inc steps\n", state_letter(state));
    for (std::size_t symbol = symbols; symbol-- > 0;) {
      text += fmt::format("{}  # {} reads {}\n", test_text(symbol, symbol + 1 == symbols),
                          state_letter(state), symbol);
      text += transition_text(machine, symbol, machine[state][symbol]);
    }
    text += "}\n";
  }
  return text;
}

}  // namespace fractran::turing
