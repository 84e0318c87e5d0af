#include "compiler/turing/row_grammar.hpp"

#include "runtime/text/parsing.hpp"

namespace fractran::turing::row_syntax {
namespace {

using namespace parsing;
using Fields = std::vector<Span>;

constexpr auto blanks = *page_blank;
constexpr auto comment = spelt(";", "#", "//") >> rest_of_line;
constexpr auto line_end = blanks >> -comment >> x3::eoi;

constexpr auto field(auto parser) {
  return with_span(parser, [](Fields& fields, const Span& span) { fields.push_back(span); });
}

// Tapes are often marked with `#`, so on its own where a symbol is due it begins no comment.
constexpr auto symbol_is_due = Custom([](Iterator&, Iterator, const auto&, Fields& fields) {
  return fields.size() == 1 || fields.size() == 2;
});
constexpr auto separator = page_blank | ',';
constexpr auto hash_symbol = symbol_is_due >> field('#' >> &separator);
constexpr auto comma_symbol = symbol_is_due >> +page_blank >> field(',' >> &page_blank);
constexpr auto word = field(+(!(separator | comment) >> none_of("")));
constexpr auto arrow = symbol_is_due >> spelt("->", "=>", "→") >> &separator;

const auto fields = x3::rule<class FieldsRule, Fields>() =
    *(*separator >> (hash_symbol | arrow | word)) >> *separator >> line_end;
// Where only blanks part the fields, a comma may be a symbol too.
const auto fields_with_commas = x3::rule<class CommasRule, Fields>() =
    *(comma_symbol | (blanks >> (hash_symbol | word))) >> line_end;

constexpr auto names(Setting::Kind kind, auto words) {
  return with_span(words, [kind](Setting& setting, const Span&) { setting.kind = kind; });
}

const auto setting = x3::rule<class SettingRule, Setting>() =
    (names(Setting::Kind::start, any_case("start", "init", "initial")) |
     names(Setting::Kind::tape, any_case("tape", "input")) |
     names(Setting::Kind::blank, any_case("blank"))) >>
    ((blanks >> one_of(":=")) | &(page_blank | x3::eoi)) >> blanks >>
    with_span(*(!page_blank >> none_of(";")),
              [](Setting& found, const Span& span) { found.value = span; }) >>
    line_end;

template <class Value>
std::optional<Value> parse(const Span& line, const auto& grammar) {
  State state{*line.source};
  Value value;
  return parses(line.text(), grammar, state, value) ? std::optional(value) : std::nullopt;
}

// Of `(q0, 1, 0, R, q1)`, and of the `!` with which a simulator marks a breakpoint.
void drop_decorations(Fields& row) {
  if (!row.empty() && row.back().text() == "!") row.pop_back();
  if (row.empty() || !row.front().text().starts_with('(') || !row.back().text().ends_with(')'))
    return;
  ++row.front().begin;
  --row.back().end;
  std::erase_if(row, [](const Span& span) { return span.begin >= span.end; });
}

Fields read_fields(const Span& line) {
  Fields row = parse<Fields>(line, fields).value_or(Fields());
  drop_decorations(row);
  if (row.size() == 5) return row;
  Fields with_commas = parse<Fields>(line, fields_with_commas).value_or(Fields());
  drop_decorations(with_commas);
  return with_commas.size() == 5 && row.size() > 2 ? with_commas : row;
}

}  // namespace
}  // namespace fractran::turing::row_syntax

namespace fractran::turing {

std::vector<Span> parse_fields(const Span& line) { return row_syntax::read_fields(line); }

std::optional<Setting> parse_setting(const Span& line) {
  return row_syntax::parse<Setting>(line, row_syntax::setting);
}

}  // namespace fractran::turing
