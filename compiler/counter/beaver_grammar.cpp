// The busy beaver community's line. `_` parts the instructions A, B, ...
#include "compiler/counter/lexemes.hpp"
#include "compiler/counter/written.hpp"

namespace fractran::counter::beaver_syntax {
namespace {

using namespace lexemes;
using Instructions = std::vector<WrittenInstruction>;

constexpr std::size_t most_instructions = 26;

constexpr auto capital = byte_that([](char byte) { return byte >= 'A' && byte <= 'Z'; });
constexpr auto star = spelt("*", "∗");
constexpr auto line_end = *blank >> -(spelt(";", "#", "//") >> rest_of_line) >> x3::eoi;

constexpr auto target(std::optional<Token> WrittenInstruction::*field) {
  return with_span(capital | star,
                   [field](Instructions& all, const Span& span) {
                     const bool is_letter = span.text().size() == 1 && span.text() != "*";
                     all.back().*field =
                         make_token(is_letter ? Token::Kind::name : Token::Kind::halt, span);
                     all.back().span.end = span.end;
                   }) |
         missing("an instruction, A to Z, or '*' to halt");
}

constexpr auto does(Action action, std::string_view code, auto sign) {
  return with_span(sign, [=](Instructions& all, const Span&) {
    all.back().action = action;
    all.back().code = code;
  });
}

constexpr auto instruction =
    (with_span(+digit,
               [](Instructions& all, const Span& span) {
                 all.push_back(
                     {.registers = {make_token(Token::Kind::number, span)}, .span = span});
               }) |
     missing("the number of a register")) >>
    ((does(Action::statement, increment_code, x3::lit('+')) >> target(&WrittenInstruction::next)) |
     (does(Action::take, "", dash) >> target(&WrittenInstruction::next) >>
      target(&WrittenInstruction::branch)) |
     missing("'+' or '-'"));
const auto row = x3::rule<class RowRule, Instructions>() =
    instruction % ('_' >> !line_end >> *blank) >> -x3::lit('_') >>
    (line_end | missing("'_' or the end of the machine"));

// A listing may have `0+B` or `0-A B` too, with those labels on other lines.
constexpr auto front = +digit >> ('+' | dash);
constexpr auto sure_sign = front >> *capital >>
                           (star | ('_' >> (front | line_end))) >> rest_of_line;
constexpr auto likely_sign = front >> +capital >> -('_' >> rest_of_line) >> line_end;

bool matches(const Span& line, const auto& grammar) {
  State state{*line.source};
  Instructions unused;
  return parses(line.text(), grammar, state, unused);
}

std::optional<WrittenMachine> read(std::span<const Span> lines) {
  if (!matches(lines.front(), sure_sign) &&
      !(lines.size() == 1 && matches(lines.front(), likely_sign)))
    return std::nullopt;
  WrittenMachine machine{.style = WrittenMachine::Style::beaver};
  for (const Span& line : lines) {
    State state{*line.source};
    Instructions instructions;
    parse_all(line.text(), row, state, instructions);
    const Span after{line.source, instructions.back().span.end, line.end};
    if (&line == &lines.back() && after.text().starts_with('_'))
      throw Error(after, "expected another instruction, but the machine ends");
    if (&line != &lines.back() && !after.text().starts_with('_')) {
      throw Error((&line)[1], "the machine has ended, but this follows",
                  "for a machine a line, use 'fractran batch --lang rm'");
    }
    for (WrittenInstruction& one : instructions) {
      const std::size_t index = machine.instructions.size();
      if (index == most_instructions)
        throw Error(one.span, "this form has at most 26 instructions, A to Z");
      machine.waiting_labels = {{Token::Kind::name, one.span, {static_cast<char>('A' + index)}}};
      machine.add(std::move(one));
    }
  }
  return machine;
}

}  // namespace
}  // namespace fractran::counter::beaver_syntax

std::optional<fractran::counter::WrittenMachine> fractran::counter::read_beaver(
    std::span<const Span> lines) {
  return beaver_syntax::read(lines);
}
