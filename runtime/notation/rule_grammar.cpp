#include "runtime/notation/rule_grammar.hpp"

#include "runtime/notation/grammar.hpp"
#include "runtime/text/parsing.hpp"

namespace fractran::notation::rule_syntax {
namespace {

using namespace parsing;
using Lines = std::vector<RuleLine>;

// A name may hold a `#`, so a comment has to begin a word.
constexpr auto blank = one_of(" \t,") | typeset_space;
constexpr auto comment = (spelt("#", "//") >> rest_of_line) | ("( " >> *none_of(")") >> ')');
constexpr auto gap = *(blank | comment);
constexpr auto line_end = one_of("\n;") | x3::eoi;
constexpr auto next_rule = &spelt("::");
constexpr auto arrow = spelt(">", "->", "=>", "→");
constexpr auto word_end = &(blank | line_end | arrow);
// Some names hold a `>`, so one that stands alone comes first.
constexpr auto lone_arrow = arrow >> &(blank | line_end);
constexpr auto lone_arrow_ahead = Custom([](Iterator& first, Iterator, const auto& context, auto&) {
  return first < state_of(context).lone_arrow_line_end;
});

constexpr auto pin = '.' >> digits >> (word_end | &x3::lit('^'));
// It spans lines only if its first quote ends one. Any other quote is part of a word.
constexpr auto quote = spelt("\"", "“", "”");
constexpr auto quoted_name =
    quote >>
    ((*one_of(" \t") >> '\n' >> *(!quote >> none_of(""))) | *(!quote >> none_of("\n"))) >> quote >>
    (word_end | &pin | &x3::lit('^'));

struct RuleState : State {
  // The end of this line, if an arrow stands alone on it.
  Iterator lone_arrow_line_end = nullptr;
};

constexpr auto note_lone_arrow =
    Custom([](Iterator& first, Iterator last, const auto& context, auto& value) {
      Iterator at = first;
      const auto piece = (blank >> quoted_name) | (!(blank >> next_rule) >> none_of("\n;"));
      const auto to_arrow = *(!(blank >> lone_arrow) >> piece) >> blank >> &lone_arrow >> *piece;
      if (to_arrow.parse(at, last, context, value, x3::unused))
        state_of(context).lone_arrow_line_end = at;
      return true;
    });

constexpr auto name_byte = !(blank | pin) >> (lone_arrow_ahead | !arrow) >> none_of("\n;^");

// A name has to fit on a line of a header, so each run of blanks in quotes becomes one.
std::string name_of(const Span& written) {
  std::string_view text = written.text();
  if (text.find_first_of(" \t\n") == std::string_view::npos) return std::string(text);
  text.remove_prefix(sequence_length(text.front()));
  text.remove_suffix(text.ends_with('"') ? 1 : std::string_view("”").size());
  std::string name = "\"";
  for (const char byte : text) {
    const bool is_blank = byte == ' ' || byte == '\t' || byte == '\n';
    if (!is_blank || name.back() != ' ') name += is_blank ? ' ' : byte;
  }
  return name + '"';
}

const auto named_power = x3::rule<class PowerRule, NamedPower>() = spanned(
    forbid(digits >> -('/' >> digits) >> word_end, "a number cannot be a name",
           "a number goes just after '::' or 'AC'") |
    (!(lone_arrow | next_rule) >> with_span(quoted_name | +name_byte,
                                            [](NamedPower& power, const Span& span) {
                                              power.name = name_of(span);
                                              power.name_span = span;
                                            }) >>
     -with_span(pin, [](NamedPower& power,
                        const Span& span) { power.prime = number_from(span.text().substr(1)); }) >>
     -('^' >> (with_span(+(!word_end >> none_of("")),
                         [](NamedPower& power, const Span& span) {
                           const Quantity exponent = parse_quantity(span);
                           if (exponent.sign < 0)
                             throw Error(span, "an exponent cannot be negative");
                           power.exponent = exponent.value();
                         }) |
               missing("an exponent")))));

const auto side = with_span(x3::eps,
                            [](RuleLine& line, const Span&) { line.sides.emplace_back(); }) >>
                  *(gap >> with_value(named_power, [](RuleLine& line, NamedPower power) {
                      line.sides.back().push_back(std::move(power));
                    }));

auto marks(RuleLine::Kind kind, const char* mark) {
  return with_span(spelt(mark), [kind](RuleLine& line, const Span&) { line.kind = kind; });
}

constexpr auto set_number = [](RuleLine& line, const Span& span) { line.number = span; };

const auto line = x3::rule<class LineRule, RuleLine>() =
    spanned((marks(RuleLine::Kind::rule, "::") >> note_lone_arrow >>
             -(gap >> with_span(digits >> '/' >> digits, set_number) >> word_end) >>
             side % (gap >> arrow)) |
            (marks(RuleLine::Kind::declaration, "@") >> side) |
            (-("AC" >> word_end >> -(gap >> with_span(digits >> word_end, set_number))) >> side));

// A `;` or the next `::` ends a rule, so that a program fits on one line. At the start of a line a
// `;` begins a comment.
const auto lines = x3::rule<class LinesRule, Lines>() =
    ((gap >> ';' >> rest_of_line) |
     (gap >> with_value(line, [](Lines& all, RuleLine one) { all.push_back(std::move(one)); }) >>
      gap >> (&line_end | next_rule | missing("a name"))) %
         (';' | next_rule)) %
    '\n';

Lines parse(const Span& text) {
  RuleState state{{*text.source}};
  Lines all;
  parse_all(text.text(), lines, state, all);
  return all;
}

}  // namespace
}  // namespace fractran::notation::rule_syntax

std::vector<fractran::notation::RuleLine> fractran::notation::parse_rule_lines(const Span& text) {
  return rule_syntax::parse(text);
}
