// The grammar of expressions. Only parser.cpp includes this.
#pragma once

#include "compiler/syntax/ast.hpp"
#include "compiler/syntax/habits.hpp"
#include "compiler/syntax/tokens.hpp"

namespace fractran::grammar {

using ast::Expr;
using ast::Operator;

const x3::rule<class ExpressionRule, Expr> expression;
const x3::rule<class DisjunctionRule, Expr> disjunction;
const x3::rule<class ConjunctionRule, Expr> conjunction;
const x3::rule<class NegationRule, Expr> negation;
const x3::rule<class ComparisonRule, Expr> comparison;
const x3::rule<class BitOrRule, Expr> bit_or;
const x3::rule<class BitAndRule, Expr> bit_and;
const x3::rule<class ShiftRule, Expr> shift;
const x3::rule<class SumRule, Expr> sum;
const x3::rule<class ProductRule, Expr> product;
const x3::rule<class FactorRule, Expr> factor;
const x3::rule<class ExponentRule, Expr> exponent;
const x3::rule<class OppositeRule, Expr> opposite;
const x3::rule<class PowerRule, Expr> power;
const x3::rule<class PrimaryRule, Expr> primary;
const x3::rule<class CallRule, ast::Call> call;
const x3::rule<class IndexRule, Expr> index;
const x3::rule<class PlaceRule, ast::Place> place;
const x3::rule<class ListRule, ast::ListOf> list;

inline Operator operator_spelt(std::string_view text) {
  constexpr auto spellings =
      std::to_array<std::string_view>({"or", "and", "==", "!=", "<", "<=", ">", ">=", "|", "&",
                                       "<<", ">>", "+", "-", "*", "/", "%", "^"});
  return static_cast<Operator>(std::ranges::find(spellings, text) - spellings.begin());
}

inline void add_operator(Expr& expr, Operator op) {
  const auto* chain = std::get_if<ast::Chain>(&expr.node);
  if (chain == nullptr || expr.is_grouped || chain->precedence() != precedence_of(op)) {
    const Span span = expr.span;
    ast::Chain fresh;
    fresh.operands.push_back(std::move(expr));
    expr = {std::move(fresh), span};
  }
  std::get<ast::Chain>(expr.node).operators.push_back(op);
}

inline void add_operand(Expr& expr, Expr operand) {
  expr.span = expr.span.through(operand.span);
  std::get<ast::Chain>(expr.node).operands.push_back(std::move(operand));
}

inline void negate(Expr& expr, Expr operand) {
  const Span span = operand.span;
  expr = std::move(operand);
  expr.is_grouped = true;
  add_operator(expr, Operator::equal);
  add_operand(expr, {ast::Number{0}, span});
  expr.is_grouped = true;
}

inline void subtract_from_zero(Expr& expr, Expr operand) {
  expr = {.node = ast::Number{0}, .span = operand.span, .is_signed = true};
  add_operator(expr, Operator::subtract);
  add_operand(expr, std::move(operand));
  expr.is_grouped = true;
}

// Makes `expr` the first part of a Node, whose other parts follow.
template <class Node>
void begin_parts(Expr& expr, const Span& /*span*/) {
  const Span span = expr.span;
  Node whole;
  whole.parts.push_back(std::move(expr));
  expr = {std::move(whole), span};
}

template <class Node>
void add_part(Expr& expr, Expr part) {
  expr.span = expr.span.through(part.span);
  std::get<Node>(expr.node).parts.push_back(std::move(part));
}

template <class Sign, class Operand>
auto continued(Sign sign, Operand operand) {
  const auto add_sign = [](Expr& expr, const Span& span) {
    add_operator(expr, operator_spelt(span.text()));
  };
  return token(with_span(sign, add_sign)) >> lines >>
         required(with_value(operand, add_operand), "an expression");
}

template <class Sign, class Operand>
auto chain_of(Sign sign, Operand operand) {
  return as_result(operand) >> *continued(sign, operand);
}

constexpr auto comparator = spelt("==", "!=", "<=", ">=", "<", ">");

// Python's floor division would silently lose its divisor.
constexpr auto note_division =
    Custom([](Iterator& first, Iterator last, const auto& context, auto& /*value*/) {
      const Iterator at =
          std::find_if(first, last, [](char byte) { return byte != ' ' && byte != '\t'; });
      if (!text_between(at, last).starts_with("//")) return true;
      SourceState& state = state_of(context);
      const Span comment = state.span(at, std::find(at, last, '\n'));
      const bool is_noted =
          !state.warnings.empty() &&
          state.warnings.back().place.value_or(ShownPlace()).offset == comment.begin;
      if (!is_noted && reads_as_division(comment))
        state.warnings.emplace_back(Severity::warning, comment, "this is a comment, not a division",
                                    division_hint);
      return true;
    });

const auto conditional_tail = with_span(keyword("if"), begin_parts<ast::Conditional>) >> lines >>
                              required(with_value(disjunction, add_part<ast::Conditional>),
                                       "an expression") >>
                              required(keyword("else"), "'else'") >> lines >>
                              nested(required(with_value(expression, add_part<ast::Conditional>),
                                              "an expression"));
const auto expression_def = as_result(disjunction) >> -conditional_tail;
const auto disjunction_def = chain_of(spelt("or") >> word_end, conjunction) >> note_division >>
                             -token(forbid(spelt("&&", "||"), "this is not an operator",
                                           "write 'and' or 'or'"));
const auto conjunction_def = chain_of(spelt("and") >> word_end, negation);
const auto negation_def =
    token(spanned(keyword("not") >>
                  nested(lines >> required(with_value(negation, negate), "an expression")))) |
    as_result(comparison);
const auto comparison_def = as_result(bit_or) >>
                            -(continued(comparator, bit_or) >>
                              -token(forbid(comparator, "comparisons cannot be chained",
                                            "join them with 'and'")));
const auto bit_or_def = chain_of('|' >> !x3::lit('|'), bit_and);
const auto bit_and_def = chain_of('&' >> !x3::lit('&'), shift);
const auto shift_def = chain_of(spelt("<<", ">>"), sum);
const auto sum_def = chain_of(one_of("+-"), product);
const auto product_def = chain_of(one_of("*/%"), factor);
const auto factor_def = as_result(opposite) | as_result(power);
const auto exponent_def = as_result(opposite) | as_result(primary);
// `--` is more likely a habit from C than two signs.
const auto opposite_def = token(
    spanned('-' >> !x3::lit('-') >>
            nested(lines >> required(with_value(factor, subtract_from_zero), "an expression"))));
const auto power_def = as_result(primary) >> *continued(x3::lit('^'), exponent);

constexpr auto set_number = [](Expr& expr, const Span& span) {
  expr.node = ast::Number{number_value(span)};
};
constexpr auto set_character = [](Expr& expr, const Span& span) {
  expr.node = ast::Number{character_value(span)};
};
constexpr auto set_string = [](Expr& expr, const Span& span) {
  ast::ListOf codes{.is_text = true};
  for (const Integer& code : code_points(span)) codes.items.push_back({ast::Number{code}, span});
  expr.node = std::move(codes);
};

inline void set_place(Expr& expr, ast::Place named) {
  if (named.is_element()) {
    expr.node = std::move(named);
  } else {
    expr.node = named.variable;
  }
}

constexpr auto hex_digit = digit | one_of("abcdefABCDEF");
constexpr auto number = (spelt("0x", "0X") >> hex_digit >> *(hex_digit | '_')) |
                        (spelt("0b", "0B") >> one_of("01") >> *one_of("01_")) | digits;

const auto index_def = token(
    after_opening('[', required(as_result(expression), "an index") >> required(token(']'), "']'")));
const auto place_def = with_span(name, [](ast::Place& value,
                                          const Span& span) { value.variable.name = span; }) >>
                       *onto(&ast::Place::indices, index);
const auto list_def =
    after_opening('[', -(onto(&ast::ListOf::items, expression) % comma >> -comma) >>
                           required(token(']'), "',' or ']'"));

const auto list_indices = with_span(&token('['), begin_parts<ast::IndexedList>) >>
                          +with_value(index, add_part<ast::IndexedList>);
constexpr auto set_popped = [](Expr& expr, const Span& span) { expr.node = ast::Popped{{span}}; };
const auto popped = keyword("pop") >>
                    token(in_parentheses(required_name(set_popped) >> required(token(')'), "')'")));

const auto primary_def = token(spanned(
    (with_span(number, set_number) >>
     -forbid(+(letter | digit), "a number cannot run into a name")) |
    with_span(character_literal, set_character) | into(&Expr::node, call) |
    with_value(place, set_place) |
    (spanned(into(&Expr::node, list) | with_span(string_literal, set_string)) >> -list_indices) |
    popped |
    sets(&Expr::is_grouped, in_parentheses(required(as_result(expression), "an expression") >>
                                           required(token(')'), "')'")))));

const auto argument = onto(&ast::Call::arguments, expression);
const auto call_def =
    with_span(name, [](ast::Call& value, const Span& span) { value.name = span; }) >>
    token(in_parentheses(-(argument >> *(comma >> required(argument, "an expression"))) >>
                         required(token(')'), "',' or ')'")));

BOOST_SPIRIT_DEFINE(expression, disjunction, opposite, factor, exponent, conjunction, negation,
                    comparison, bit_or, bit_and, shift, sum, product, power, primary, call, index,
                    place, list)

}  // namespace fractran::grammar
