#include "compiler/counter/line_grammar.hpp"

#include "compiler/counter/lexemes.hpp"

namespace fractran::counter::line_syntax {
namespace {

using namespace lexemes;
using enum Token::Kind;

constexpr auto token(Token::Kind kind, auto parser) {
  return with_span(parser, [kind](TokenLine& line, const Span& span) {
    line.tokens.push_back(make_token(kind, span));
  });
}

constexpr auto marks_last(bool Token::*flag, auto parser) {
  return with_span(parser, [flag](TokenLine& line, const Span&) {
    if (!line.tokens.empty()) line.tokens.back().*flag = true;
  });
}

constexpr auto gap = *(blank | ',');
constexpr auto any_token =
    token(Token::Kind::name, lexemes::name) | token(Token::Kind::number, lexemes::number) |
    token(arrow, spelt("=>", "→", "⟶", "⇒") | (dash >> -x3::lit(' ') >> '>')) |
    token(assign, assign_sign) | token(colon, one_of(":.")) | token(plus, spelt("+", "⁺", "^+")) |
    token(minus, spelt("⁻") | (-x3::lit('^') >> dash));
constexpr auto closing = marks_last(&Token::closes_list, x3::lit(')'));
constexpr auto list = marks_last(&Token::opens_list, x3::lit('(')) >> *(gap >> any_token) >> gap >>
                      (closing | missing("')'"));
constexpr auto comment =
    (';' >> with_span(rest_of_line,
                      [](TokenLine& line, const Span& span) { line.after_semicolon = span; })) |
    (spelt("#", "//", "%") >> rest_of_line);

// `(3)` and `3)` are ways to number a line too.
const auto line = x3::rule<class TokensRule, TokenLine>() =
    *(gap >> ((&(+digit >> ')') >> any_token >> closing) | any_token | list)) >> gap >> -comment >>
    (x3::eoi | missing("a name or a number"));

const auto tuple = x3::rule<class TupleRule, TokenLine>() =
    -spelt("(", "[", "{", "<", "⟨") >> +(gap >> token(Token::Kind::number, +digit)) >> gap >>
    -(spelt("...", "…", ". . .") >> gap) >> -spelt(")", "]", "}", ">", "⟩") >> gap >> -comment;

}  // namespace
}  // namespace fractran::counter::line_syntax

namespace fractran::counter {

TokenLine parse_tokens(const Span& line) {
  parsing::State state{*line.source};
  TokenLine tokens;
  parse_all(line.text(), line_syntax::line, state, tokens);
  return tokens;
}

std::vector<Token> parse_tuple(const Span& line) {
  parsing::State state{*line.source};
  TokenLine numbers;
  return parses(line.text(), line_syntax::tuple, state, numbers) ? numbers.tokens
                                                                 : std::vector<Token>();
}

}  // namespace fractran::counter
