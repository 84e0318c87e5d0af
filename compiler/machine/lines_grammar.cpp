#include "compiler/machine/lines.hpp"
#include "runtime/text/parsing.hpp"

namespace fractran::machine_syntax {
namespace {

using namespace parsing;

constexpr auto block_comment = "/*" >> *(!spelt("*/") >> none_of("")) >>
                               (spelt("*/") | missing("'*/' to end the comment"));
constexpr auto indent = *(page_blank | block_comment);
constexpr auto comment = (spelt("#", "//", "%", "-- ", "```") >> rest_of_line) |
                         with_span(';' >> rest_of_line, [](MachineLines& lines, const Span& span) {
                           lines.after_semicolons.push_back(span);
                         });
constexpr auto expectation =
    with_span("expect " >> *none_of(";\n"),
              [](MachineLines& lines, const Span& span) { lines.expectations.push_back(span); }) >>
    rest_of_line;
constexpr auto code = with_span(
    +none_of("\n"), [](MachineLines& lines, const Span& span) { lines.code.push_back(span); });
const auto grammar = x3::rule<class LinesRule, MachineLines>() =
    (indent >> -(comment | expectation | code)) % '\n';

MachineLines parse(const SourceText& text) {
  State state{text};
  MachineLines lines;
  parse_all(text.text(), grammar, state, lines);
  return lines;
}

}  // namespace
}  // namespace fractran::machine_syntax

fractran::MachineLines fractran::machine_lines(const SourceText& text) {
  return machine_syntax::parse(text);
}
