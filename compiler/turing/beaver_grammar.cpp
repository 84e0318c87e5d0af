#include "compiler/turing/beaver.hpp"
#include "runtime/text/parsing.hpp"

namespace fractran::turing::beaver_syntax {
namespace {

using namespace parsing;

constexpr std::size_t most_symbols = 10;
constexpr std::size_t most_states = 26;

// The three characters of each transition.
using Group = std::vector<Span>;
using Groups = std::vector<Group>;

constexpr auto gap = *page_blank >> -(spelt("#", "//", ";") >> rest_of_line);
constexpr auto capital = byte_that([](char byte) { return byte >= 'A' && byte <= 'Z'; });
// A word processor makes a dash of `---`.
constexpr auto transition =
    with_span(spelt("---", "—", "−−−") | (digit >> (one_of("LR") | missing("a move, L or R")) >>
                                          (capital | missing("the next state, A to Z"))),
              [](Groups& groups, const Span& span) { groups.back().push_back(span); });
constexpr auto group = with_span(x3::eps,
                                 [](Groups& groups, const Span&) { groups.emplace_back(); }) >>
                       (+transition | missing("a transition such as 1RB or ---"));
constexpr auto row_end = x3::eoi | missing("a transition, '_' or the end of the machine");
const auto last_row = x3::rule<class LastRowRule, Groups>() =
    group % ('_' >> gap) >> gap >> row_end;
const auto earlier_row = x3::rule<class EarlierRowRule, Groups>() =
    group % ('_' >> gap >> !x3::eoi) >>
    ('_' | (gap >> forbid(row_end, "the machine ends here, but more lines follow",
                          "to go on, end the line with '_'; for a machine a line, use 'batch'"))) >>
    gap;

Groups parse(std::span<const Span> rows) {
  Groups groups;
  for (const Span& row : rows) {
    State state{*row.source};
    Groups more;
    if (&row == &rows.back()) {
      parse_all(row.text(), last_row, state, more);
    } else {
      parse_all(row.text(), earlier_row, state, more);
    }
    groups.insert(groups.end(), more.begin(), more.end());
  }
  return groups;
}

std::string letter_of(std::size_t state) { return {static_cast<char>('A' + state)}; }

// The table ends with a state that has no letter, for `---`.
TuringRule read_transition(const Span& span, std::size_t symbols) {
  const std::string_view text = span.text();
  if (!is_digit(text[0])) return {std::nullopt, HeadMove::none, most_states, span};
  const auto write = static_cast<std::size_t>(text[0] - '0');
  if (write >= symbols) {
    throw Error(span, fmt::format("this writes {}, but the machine's symbols are 0 to {}", write,
                                  symbols - 1));
  }
  return {write, text[1] == 'R' ? HeadMove::right : HeadMove::left,
          static_cast<std::size_t>(text[2] - 'A'), span};
}

void check_group(const Group& group, std::size_t state, std::size_t symbols) {
  const Span whole = group.front().through(group.back());
  if (state == most_states)
    throw Error(whole, fmt::format("a machine has at most {} states, A to Z", most_states));
  if (symbols < 2 || symbols > most_symbols) {
    throw Error(whole,
                fmt::format("state A has {}, but a machine has 2 to {} symbols",
                            counted(symbols, "transition"), most_symbols),
                "a state has one transition for each symbol, and '_' separates states");
  }
  if (group.size() != symbols) {
    throw Error(whole, fmt::format("state {} has {}, but state A has {}", letter_of(state),
                                   counted(group.size(), "transition"), symbols));
  }
}

TuringTable read(std::span<const Span> rows) {
  const Groups groups = parse(rows);
  const std::size_t symbols = groups.front().size();
  TuringTable table;
  for (std::size_t state = 0; state < most_states; ++state)
    table.states.push_back({letter_of(state)});
  table.states.push_back({"-"});
  for (std::size_t state = 0; state < groups.size(); ++state) {
    check_group(groups[state], state, symbols);
    for (std::size_t symbol = 0; symbol < symbols; ++symbol)
      table.states[state].rules[symbol] = read_transition(groups[state][symbol], symbols);
  }
  for (std::size_t symbol = 0; symbol < symbols; ++symbol)
    table.symbols.push_back(std::to_string(symbol));
  return table;
}

}  // namespace
}  // namespace fractran::turing::beaver_syntax

fractran::TuringTable fractran::turing::read_beaver(std::span<const Span> rows) {
  return beaver_syntax::read(rows);
}
