// The grammar's smallest parts. Only parser.cpp includes this.
#pragma once

#include "compiler/syntax/lexical.hpp"
#include "runtime/text/parsing.hpp"

namespace fractran::grammar {

using namespace parsing;

struct SourceState : State {
  std::size_t open_parentheses = 0;
  Diagnostics errors = {};
  Diagnostics warnings = {};
};

constexpr auto line_gap =
    gap_of(*(one_of(" \t\v\f") | typeset_space) >> -(spelt("#", "//") >> rest_of_line));

// Blanks and comments, and line ends if the statement goes on: always, or only inside parentheses.
constexpr auto gap_over_lines(bool always) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& value) {
    const bool goes_on = always || state_of(context).open_parentheses > 0;
    while (line_gap.parse(first, last, context, value, x3::unused) && goes_on && first != last &&
           *first == '\n') {
      ++first;
    }
    return true;
  });
}
constexpr auto gap = gap_over_lines(false);
constexpr auto lines = gap_over_lines(true);

template <class Parser>
constexpr auto token(Parser parser) {
  return gap >> parser;
}

template <class Parser>
constexpr auto required(Parser parser, const char* wanted) {
  return x3::as_parser(parser) | token(missing(wanted));
}

constexpr auto word_end = !(letter | digit);
constexpr auto word = letter >> *(letter | digit);
constexpr auto comma = token(',') >> lines;

constexpr auto keyword(const char* text) { return token(spelt(text) >> word_end); }

constexpr auto name =
    Custom([](Iterator& first, Iterator last, const auto& /*context*/, auto& /*value*/) {
      if (first == last || !is_letter(*first)) return false;
      const Iterator end = std::find_if_not(
          first, last, [](char byte) { return is_letter(byte) || is_digit(byte); });
      if (is_keyword(text_between(first, end))) return false;
      first = end;
      return true;
    });

// Matches, and takes nothing, if what begins here could not be an expression.
constexpr auto statement_ahead =
    Custom([](Iterator& first, Iterator last, const auto& /*context*/, auto& /*value*/) {
      return begins_statement(text_between(first, std::find(first, last, '\n')));
    });

// Calls action(the rule's value, the name's span).
template <class Action>
constexpr auto required_name(Action action) {
  return token(with_span(name, action) | forbid(word, "this is a keyword, so it cannot be a name") |
               missing("a name"));
}

// Inside it, a statement goes on past the end of a line.
template <class Parser>
constexpr auto after_opening(char bracket, Parser parser) {
  const auto inside = Custom([=](Iterator& first, Iterator last, const auto& context, auto& value) {
    ++state_of(context).open_parentheses;
    const bool matched = parser.parse(first, last, context, value, x3::unused);
    --state_of(context).open_parentheses;
    return matched;
  });
  return bracket >> nested(inside);
}

template <class Parser>
constexpr auto in_parentheses(Parser parser) {
  return after_opening('(', parser);
}

constexpr auto quoted(const char* quote, const char* ends) {
  return (spelt(quote) >> *(('\\' >> none_of("\n")) | none_of(ends)) >> spelt(quote)) |
         forbid(spelt(quote), "this quote is not closed on its line");
}
constexpr auto string_literal = quoted("\"", "\"\\\n");
constexpr auto character_literal = quoted("'", "'\\\n");

// Stores the value of `parser` in a field of the rule's value.
template <class Parser, class Field>
constexpr auto into(Field field, Parser parser) {
  return with_value(
      parser, [=](auto& value, auto&& part) { value.*field = std::forward<decltype(part)>(part); });
}

// Appends the value of `parser` to a field of the rule's value.
template <class Parser, class Field>
constexpr auto onto(Field field, Parser parser) {
  return with_value(parser, [=](auto& value, auto&& part) {
    (value.*field).push_back({std::forward<decltype(part)>(part)});
  });
}

// Matches what `parser` does, but leaves the rule's value as it was if it does not.
template <class Parser>
constexpr auto tentatively(Parser parser) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& value) {
    auto changed = value;
    if (!parser.parse(first, last, context, changed, x3::unused)) return false;
    value = std::move(changed);
    return true;
  });
}

// Sets a flag of the rule's value if `parser` matches.
template <class Parser, class Field>
constexpr auto sets(Field field, Parser parser) {
  return with_span(parser, [=](auto& value, const Span& /*span*/) { value.*field = true; });
}

}  // namespace fractran::grammar
