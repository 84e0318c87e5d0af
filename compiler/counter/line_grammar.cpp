#include "compiler/counter/line_grammar.hpp"

#include "runtime/text/parsing.hpp"

namespace fractran::counter::line_syntax {
namespace {

using namespace parsing;
using Tokens = std::vector<Token>;

// The subscripts are these two bytes, and then 0x80 to 0x89.
constexpr std::string_view subscript_lead = "\xE2\x82";
constexpr auto subscript = spelt(subscript_lead) >> byte_that([](char byte) {
                             return static_cast<unsigned char>(byte) - 0x80U < 10;
                           });

std::string plain_text(Token::Kind kind, std::string_view written) {
  std::string text;
  for (; !written.empty(); written.remove_prefix(sequence_length(written.front()))) {
    const bool is_subscript = written.starts_with(subscript_lead);
    text += is_subscript ? static_cast<char>('0' + (written[2] & 0xF)) : written.front();
  }
  if (kind == Token::Kind::number)
    text.erase(0, std::min(text.find_first_not_of('0'), text.size() - 1));
  return text;
}

template <class Parser>
auto token(Token::Kind kind, Parser parser) {
  return with_span(parser, [kind](Tokens& tokens, const Span& span) {
    tokens.push_back({kind, span, plain_text(kind, span.text())});
  });
}

constexpr auto gap = *(one_of(" \t,") | typeset_space);
const auto any_token =
    token(Token::Kind::name, letter >> *(letter | digit | subscript)) |
    (token(Token::Kind::number, +digit) >> -forbid(+letter, "a number cannot run into a name")) |
    token(Token::Kind::arrow, spelt("->", "=>", "→", "⟶", "⇒", "−>")) |
    token(Token::Kind::colon, one_of(":.")) | token(Token::Kind::plus, spelt("+", "⁺", "^+")) |
    token(Token::Kind::minus, spelt("-", "−", "–", "⁻", "^-", "^−"));
// `(3)` and `3)` are ways to number a line too.
const auto line = x3::rule<class TokensRule, Tokens>() =
    gap >> -(-x3::lit('(') >> &(+digit >> ')') >> any_token >> ')') >>
    *(gap >> (any_token | ('(' >> *(gap >> any_token) >> gap >> (')' | missing("')'"))))) >> gap >>
    -(spelt(";", "#", "//") >> rest_of_line) >> (x3::eoi | missing("a name or a number"));

Tokens parse(const Span& text) {
  State state{*text.source};
  Tokens tokens;
  parse_all(text.text(), line, state, tokens);
  return tokens;
}

}  // namespace
}  // namespace fractran::counter::line_syntax

std::vector<fractran::counter::Token> fractran::counter::parse_tokens(const Span& line) {
  return line_syntax::parse(line);
}
