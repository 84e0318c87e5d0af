#include "compiler/turing/machine.hpp"
#include "runtime/text/parsing.hpp"

namespace fractran::turing {
namespace {

using namespace parsing;

constexpr std::size_t most_symbols = 10;
constexpr std::size_t most_states = 26;

// The three characters of each transition.
using Group = std::vector<Span>;
using Groups = std::vector<Group>;

constexpr auto gap = *(one_of(" \t\n") | typeset_space | (spelt("#", "//") >> rest_of_line));
constexpr auto capital = byte_that([](char byte) { return byte >= 'A' && byte <= 'Z'; });
constexpr auto transition =
    with_span(spelt("---") | (digit >> (one_of("LR") | missing("a move, L or R")) >>
                              (capital | missing("the next state, A to Z"))),
              [](Groups& groups, const Span& span) { groups.back().push_back(span); });
constexpr auto group = with_span(x3::eps,
                                 [](Groups& groups, const Span&) { groups.emplace_back(); }) >>
                       (+transition | missing("a transition such as 1RB or ---"));
const auto grammar = x3::rule<class MachineRule, Groups>() =
    gap >> group % ('_' >> gap) >> gap >>
    (x3::eoi | missing("a transition, '_' or the end of the machine"));

std::optional<Transition> read_transition(const Span& span, std::size_t symbols) {
  const std::string_view text = span.text();
  if (text == "---") return std::nullopt;
  const auto write = static_cast<std::size_t>(text[0] - '0');
  if (write >= symbols) {
    throw Error(span, fmt::format("this writes {}, but the machine's symbols are 0 to {}", write,
                                  symbols - 1));
  }
  return Transition{write, text[1] == 'R', static_cast<std::size_t>(text[2] - 'A')};
}

}  // namespace

Machine parse_machine(const SourceText& source) {
  parsing::State state{source};
  Groups groups;
  parse_all(source.text(), grammar, state, groups);

  const std::size_t symbols = groups.front().size();
  Machine machine;
  for (const Group& written : groups) {
    const Span whole = written.front().through(written.back());
    if (machine.size() == most_states)
      throw Error(whole, fmt::format("a machine has at most {} states, A to Z", most_states));
    if (symbols < 2 || symbols > most_symbols) {
      throw Error(whole,
                  fmt::format("state A has {}, but a machine has 2 to {} symbols",
                              counted(symbols, "transition"), most_symbols),
                  "a state has one transition for each symbol, and '_' separates states");
    }
    if (written.size() != symbols) {
      throw Error(whole,
                  fmt::format("state {} has {}, but state A has {}", state_letter(machine.size()),
                              counted(written.size(), "transition"), symbols));
    }
    machine.emplace_back();
    for (const Span& span : written) machine.back().push_back(read_transition(span, symbols));
  }
  return machine;
}

}  // namespace fractran::turing
