#include "compiler/counter/statement_grammar.hpp"

#include "compiler/counter/lexemes.hpp"

namespace fractran::counter::statement_syntax {
namespace {

using namespace lexemes;
using Statements = std::vector<Statement>;

// Expressions are copied to the code of the last statement as they are read, in the spelling of the
// source language, which has the same precedence. So no alternative may fail once it has written.
struct StatementState : State {
  WrittenInstruction& last() { return statements.back().instruction; }

  Statements statements = {};
};

// Calls action(the state, the span that `parser` matched after any blanks).
constexpr auto on(auto parser, auto action) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& value) {
    Iterator begin = first;
    (*blank).parse(begin, last, context, value, x3::unused);
    Iterator end = begin;
    if (!x3::as_parser(parser).parse(end, last, context, value, x3::unused)) return false;
    StatementState& state = state_of(context);
    action(state, state.span(begin, end));
    state.last().span.end = state.span(begin, end).end;
    first = end;
    return true;
  });
}

constexpr auto gap = *blank;
constexpr auto expected(const char* wanted) { return gap >> missing(wanted); }

constexpr auto writes(std::string_view code, auto parser) {
  return on(parser, [code](StatementState& state, const Span&) { state.last().code += code; });
}

constexpr auto begins(Statement::Kind kind, Action action, auto parser) {
  return on(parser, [=](StatementState& state, const Span& span) {
    state.statements.push_back(
        {kind, {.action = action, .span = span, .word = lower_case(span.text())}});
  });
}
constexpr auto begins(Action action, auto parser) {
  return begins(Statement::Kind::instruction, action, parser);
}

// Words.

constexpr auto do_word = any_case("do");
constexpr auto then_word = any_case("then");
constexpr auto goto_word =
    any_case("goto", "jmp", "jump") | (any_case("go") >> gap >> any_case("to"));
constexpr auto else_word = any_case("else");
constexpr auto end_word =
    any_case("end", "od", "fi", "done", "endif", "endwhile", "endloop", "wend") | spelt("}", "ﬁ");
constexpr auto comment = spelt("#", "//") >> rest_of_line;
constexpr auto line_end = gap >> (comment | x3::eoi);
constexpr auto operand = name | number;

// Expressions.

const x3::rule<class ConditionRule> condition;

constexpr auto add_register = [](StatementState& state, const Span& span) {
  state.last().registers.push_back(make_token(Token::Kind::name, span));
  state.last().code += register_mark;
};
constexpr auto add_number = [](StatementState& state, const Span& span) {
  state.last().code += make_token(Token::Kind::number, span).text;
};
constexpr auto variable =
    on(!(do_word | then_word | goto_word | else_word | end_word) >> name, add_register);
const auto factor = writes("1", any_case("true")) | writes("0", any_case("false")) | variable |
                    on(number, add_number) |
                    (writes("(", x3::lit('(')) >> nested(condition) >>
                     (writes(")", x3::lit(')')) | expected("')'"))) |
                    expected("a variable or a number");
// Subtraction that stops at 0 is often printed with a dot.
constexpr auto minus_sign =
    spelt("∸") | (dash >> -spelt("\u0307", "·", "˙")) | (spelt("˙", ".") >> dash);
constexpr auto arithmetic = writes(" + ", x3::lit('+')) | writes(" - ", minus_sign) |
                            writes(" * ", spelt("*", "∗", "×", "·", "⋅")) |
                            writes(" / ", any_case("div") | ('/' >> !one_of("/="))) |
                            writes(" % ", any_case("mod"));
const auto sum = factor % arithmetic;
// A PDF gives ≠ as `6=`, or as a stroke and `=`. `#` is ≠ too, where it cannot begin a comment.
constexpr auto unequal_sign =
    spelt("!=", "≠", "<>", "/=", "=/=", "~=", "6=", "\u0338=", "\u0338 =", "=\u0338") |
    ('#' >> &(gap >> operand >> gap >> (do_word | then_word | goto_word)));
constexpr auto relation = writes(" != ", unequal_sign) | writes(" == ", spelt("==", "=")) |
                          writes(" <= ", spelt("<=", "≤")) | writes(" >= ", spelt(">=", "≥")) |
                          writes(" < ", x3::lit('<')) | writes(" > ", x3::lit('>'));
constexpr auto connective = writes(" and ", any_case("and") | spelt("&&", "∧")) |
                            writes(" or ", any_case("or") | spelt("||", "∨"));
constexpr auto doubtful_hash =
    forbid(x3::lit('#'), "this could mean ≠, or begin a comment",
           "write '!=' for the one; before a comment, write the test out, as in 'x != 0'");
const auto condition_def = (-writes("not ", any_case("not") | spelt("¬")) >> sum >>
                            ((relation >> sum) | -(gap >> doubtful_hash))) %
                           connective;
BOOST_SPIRIT_DEFINE(condition)

// Statements.

constexpr auto target(std::optional<Token> WrittenInstruction::*field) {
  const auto as = [field](Token::Kind kind) {
    return [=](StatementState& state, const Span& span) {
      state.last().*field = make_token(kind, span);
    };
  };
  const auto bare = on(name, as(Token::Kind::name)) | on(number, as(Token::Kind::number));
  return bare | (writes("", x3::lit('[')) >> bare >> (writes("", x3::lit(']')) | expected("']'"))) |
         (gap >> forbid((dash | '+') >> +digit, "relative jumps are not read",
                        "give the line's own number or a label, or HALT to halt")) |
         expected("a label");
}
constexpr auto next_target = target(&WrittenInstruction::next);

constexpr auto label_end = gap >> !assign_sign >> one_of(":");
constexpr auto label = (begins(Statement::Kind::label, Action::jump,
                               &(x3::lit('[') | (!else_word >> name >> label_end) | number)) >>
                        next_target >> -(label_end | one_of(".)")));
constexpr auto start = begins(Statement::Kind::start, Action::jump,
                              any_case("start") >> &(+blank >> operand >> line_end)) >>
                       next_target;

constexpr auto set_sign(std::string_view word, auto sign) {
  return on(sign, [word](StatementState& state, const Span&) {
    state.last().code += " = ";
    state.last().word = word;
  });
}
const auto assignment = begins(Action::statement,
                               &(name >> gap >> (assign_sign | spelt("++", "--", "+=", "-=")))) >>
                        on(name, add_register) >>
                        (writes(" += 1", spelt("++")) | writes(" -= 1", spelt("--")) |
                         ((writes(" += ", spelt("+=")) | writes(" -= ", spelt("-=")) |
                           set_sign("<-", left_arrow) | set_sign("=", x3::lit('=')) |
                           set_sign(":=", assign_sign)) >>
                          sum));

constexpr auto command(std::string_view code, auto words) {
  return begins(Action::statement, words) >> writes(code, x3::eps) >>
         (variable |
          (writes("", x3::lit('(')) >> (variable | expected("a variable")) >>
           (writes("", x3::lit(')')) | expected("')'"))) |
          expected("a variable"));
}

constexpr auto opens(auto word, const char* wanted) {
  return (writes("", word | '{' | any_case("begin")) >> -(gap >> any_case("begin"))) | &line_end |
         expected(wanted);
}
constexpr auto jumps_instead = on(goto_word,
                                  [](StatementState& state, const Span&) {
                                    state.last().action = Action::test;
                                  }) >>
                               target(&WrittenInstruction::branch);
constexpr auto statement_end = &(line_end | (gap >> (';' | end_word | else_word))) |
                               (gap >> '.' >> &line_end) | expected("';' or the end of the line");

const auto opening =
    (begins(Action::open_loop, any_case("loop", "for")) >> sum >> opens(do_word, "'DO'")) |
    (begins(Action::open_while, any_case("while")) >> condition >> opens(do_word, "'DO'")) |
    (begins(Action::open_if, any_case("if")) >> condition >>
     ((jumps_instead >> statement_end) | opens(then_word, "'THEN' or 'GOTO'"))) |
    (begins(Action::open_else, else_word) >> -(gap >> (any_case("begin") | '{'))) |
    begins(Statement::Kind::opener, Action::jump, do_word | then_word | any_case("begin") | '{');
constexpr auto closing = begins(Action::close, end_word) >>
                         -writes("", any_case("loop", "while", "if") >> &(line_end | (gap >> ';')));
const auto simple =
    closing | (begins(Action::jump, goto_word) >> next_target) |
    begins(Action::halt, any_case("halt", "stop")) | command("inc ", any_case("inc", "incr")) |
    command("dec ", any_case("dec", "decr")) | command("clear ", any_case("clr", "clear"));

const auto line = *((gap >> ';') | start | label | (assignment >> statement_end) | opening |
                    (simple >> statement_end)) >>
                  (line_end |
                   expected("a statement, such as 'x := y + 1', LOOP, WHILE, IF or GOTO"));

Statements parse(const Span& text) {
  StatementState state{{*text.source}};
  x3::unused_type no_value;
  parse_all(text.text(), line, state, no_value);
  return std::move(state.statements);
}

}  // namespace
}  // namespace fractran::counter::statement_syntax

std::vector<fractran::counter::Statement> fractran::counter::parse_statements(const Span& line) {
  return statement_syntax::parse(line);
}
