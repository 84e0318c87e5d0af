// The Spirit X3 pieces that all our grammars share. Only a grammar's own source file includes this.
//
// The grammars use no skipper: each token is written `gap >> token`. A parser then never consumes
// blanks after its last token, so spans are exact.
#pragma once

#include <boost/spirit/home/x3.hpp>
#include <fmt/format.h>

#include "runtime/limits.hpp"
#include "runtime/number/integer.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/text/unicode.hpp"

namespace fractran::parsing {

namespace x3 = boost::spirit::x3;

using Iterator = const char*;

// Older standard libraries have no such constructor.
inline std::string_view text_between(Iterator first, Iterator last) {
  return {first, static_cast<std::size_t>(last - first)};
}

struct State {
  Span span(Iterator first, Iterator last) const {
    return Span::of(source, text_between(first, last));
  }

  const SourceText& source;
  std::size_t depth = 0;
  // Every alternative skips the same gap, which may be a long comment.
  Iterator gap_begin = nullptr;
  Iterator gap_end = nullptr;
};

struct StateTag;

template <class Context>
auto& state_of(const Context& context) {
  return x3::get<StateTag>(context);
}

// A parser made from a function of (first, last, context, the enclosing rule's value).
template <class Function>
struct Custom : x3::parser<Custom<Function>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;
  static constexpr bool has_action = true;

  constexpr explicit Custom(Function function) : function(function) {}

  template <class Context, class Value, class Attribute>
  bool parse(Iterator& first, Iterator last, const Context& context, Value& value,
             Attribute& /*attribute*/) const {
    return function(first, last, context, value);
  }

  Function function;
};

// Skips what `blanks` matches, and remembers how far that was.
template <class Parser>
constexpr auto gap_of(Parser blanks) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& /*value*/) {
    State& state = state_of(context);
    if (first != state.gap_begin && first != state.gap_end) {
      Iterator end = first;
      blanks.parse(end, last, context, x3::unused, x3::unused);
      if (end == first) return true;
      state.gap_begin = first;
      state.gap_end = end;
    }
    first = state.gap_end;
    return true;
  });
}

// Calls action(the rule's value, the span that `parser` matched).
template <class Parser, class Action>
constexpr auto with_span(Parser parser, Action action) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& value) {
    const Iterator begin = first;
    if (!x3::as_parser(parser).parse(first, last, context, value, x3::unused)) return false;
    action(value, state_of(context).span(begin, first));
    return true;
  });
}

// Stores what `parser` matched as the span of the rule's value.
template <class Parser>
constexpr auto spanned(Parser parser) {
  return with_span(parser, [](auto& value, const Span& span) { value.span = span; });
}

// Calls action(the rule's value, the value of `parser`).
template <class Parser, class Action>
constexpr auto with_value(Parser parser, Action action) {
  return parser[([=](auto& context) { action(x3::_val(context), std::move(x3::_attr(context))); })];
}

// Makes the value of `parser` the rule's value.
template <class Parser>
constexpr auto as_result(Parser parser) {
  return with_value(parser,
                    [](auto& value, auto&& part) { value = {std::forward<decltype(part)>(part)}; });
}

// X3 would otherwise recurse until the stack overflows.
template <class Parser>
constexpr auto nested(Parser parser) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& value) {
    State& state = state_of(context);
    if (++state.depth > limits::nesting) throw too_deep(state.span(first - 1, first));
    const bool matched = parser.parse(first, last, context, value, x3::unused);
    --state.depth;
    return matched;
  });
}

// Fails the whole parse with `message` at what `parser` matches, if it does.
template <class Parser>
constexpr auto forbid(Parser parser, const char* message, const char* hint = "") {
  return with_span(parser,
                   [=](auto& /*value*/, const Span& span) { throw Error(span, message, hint); });
}

// The error for something other than `wanted` at `first`.
Error unexpected(const SourceText& source, Iterator first, Iterator last, std::string_view wanted);

// Fails the whole parse, saying what should have stood here.
constexpr auto missing(const char* wanted) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& /*value*/) -> bool {
    throw unexpected(state_of(context).source, first, last, wanted);
  });
}

// X3's own classes abort on bytes outside ASCII in Boost 1.74, and its sets index by signed char.
template <class Test>
constexpr auto byte_that(Test test) {
  return Custom([=](Iterator& first, Iterator last, const auto& /*context*/, auto& /*value*/) {
    if (first == last || !test(*first)) return false;
    ++first;
    return true;
  });
}

constexpr auto one_of(std::string_view bytes) {
  return byte_that([=](char byte) { return bytes.find(byte) != std::string_view::npos; });
}

constexpr auto none_of(std::string_view bytes) {
  return byte_that([=](char byte) { return bytes.find(byte) == std::string_view::npos; });
}

// The first of several spellings that matches.
template <class... Spellings>
constexpr auto spelt(Spellings... spellings) {
  return Custom([all = std::array{std::string_view(spellings)...}](
                    Iterator& first, Iterator last, const auto& /*context*/, auto& /*value*/) {
    if (first == last) return false;
    for (const std::string_view spelling : all) {
      if (*first != spelling.front() || !text_between(first, last).starts_with(spelling)) continue;
      first += spelling.size();
      return true;
    }
    return false;
  });
}

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

inline constexpr auto digit = byte_that(is_digit);
inline constexpr auto letter = byte_that(is_letter);
inline constexpr auto digits = digit >> *(digit | '_');
inline constexpr auto rest_of_line = *none_of("\n");
// What word processors and web pages put in place of a space.
inline constexpr auto typeset_space =
    spelt("\u00A0", "\u2002", "\u2003", "\u2009", "\u200A", "\u200B", "\u202F", "\u3000", "\uFEFF");
// A blank within a line, as it may come from a PDF, where a form feed ends each page.
inline constexpr auto page_blank =
    one_of(" \t\f\v") | typeset_space |
    spelt("\u2004", "\u2005", "\u2006", "\u2007", "\u2008", "\u205F", "\u2060", "\u00AD");

// A whole word, in any case. Its spellings are in lower case.
template <class... Spellings>
constexpr auto any_case(Spellings... spellings) {
  return Custom([all = std::array{std::string_view(spellings)...}](
                    Iterator& first, Iterator last, const auto& /*context*/, auto& /*value*/) {
    const Iterator end =
        std::find_if(first, last, [](char byte) { return !is_letter(byte) && !is_digit(byte); });
    if (std::ranges::find(all, lower_case(text_between(first, end))) == all.end()) return false;
    first = end;
    return true;
  });
}

// The value of what `digits` matched.
Integer number_from(std::string_view text);

// Whether the grammar matches all of `text`, a part of the state's source.
template <class Grammar, class Value>
bool parses(std::string_view text, const Grammar& grammar, State& state, Value& value) {
  Iterator first = text.data();
  const Iterator last = first + text.size();
  return x3::parse(first, last, x3::with<StateTag>(state)[grammar], value) && first == last;
}

// Parses all of `text`, a part of the state's source. The grammar throws Error rather than fail.
template <class Grammar, class FullState, class Value>
void parse_all(std::string_view text, const Grammar& grammar, FullState& state, Value& value) {
  Iterator first = text.data();
  const Iterator last = first + text.size();
  if (!x3::parse(first, last, x3::with<StateTag>(state)[grammar], value) || first != last) {
    throw unexpected(state.source, first, last, "the end of the text");
  }
}

}  // namespace fractran::parsing
