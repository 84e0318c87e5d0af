#include "runtime/notation/grammar.hpp"

#include <set>

#include "runtime/text/parsing.hpp"

namespace fractran::notation {
namespace {

using namespace parsing;
using Quantities = std::vector<Quantity>;

struct ListState : State {
  std::set<Iterator> list_brackets = {};
};

// Blanks and comments.

constexpr auto line_start = Custom([](Iterator& first, Iterator, const auto& context, auto&) {
  const Iterator begin = state_of(context).source.text().data();
  Iterator at = first;
  while (at != begin && (at[-1] == ' ' || at[-1] == '\t')) --at;
  return at == begin || at[-1] == '\n';
});
// A % before a digit is Haskell's slash on a wrapped line, and not a LaTeX comment.
constexpr auto line_comment =
    (spelt("#", "//") |
     (&one_of(";%") >> line_start >> (';' | ('%' >> !(*one_of(" \t") >> (digit | '(')))))) >>
    rest_of_line;
constexpr auto block_comment = ("/*" >> *(!spelt("*/") >> none_of("")) >> "*/") |
                               forbid(spelt("/*"), "this comment is never closed");
constexpr auto latex_layout =
    one_of("$&~") |
    ('\\' >> (one_of("[](),;:! \\") | (spelt("begin{", "end{") >> *none_of("}\n") >> '}') |
              spelt("left.", "right.") |
              (spelt("left", "right", "quad", "qquad", "displaystyle", "textstyle") >> !letter) |
              (spelt("bigg", "Bigg", "big", "Big") >> -one_of("lr") >> !letter)));
const x3::rule<class Blanks> blanks;
const auto blanks_def =
    *(one_of(" \t\n\v\f") | line_comment | block_comment | latex_layout | typeset_space);
const auto gap = gap_of(blanks);

template <class Parser>
auto token(Parser parser) {
  return gap >> parser;
}

template <class Parser>
auto required(Parser parser, const char* wanted) {
  return x3::as_parser(parser) | token(missing(wanted));
}

// Arithmetic.

const x3::rule<class Sum, Quantity> sum;
const x3::rule<class Product, Quantity> product;
const x3::rule<class Tower, Quantities> tower;
const x3::rule<class Atom, Quantity> atom;
const x3::rule<class Exponent, Quantity> exponent;
const x3::rule<class Number, Quantity> number;
const x3::rule<class Superscript, Quantity> superscript;
const x3::rule<class Vector, Quantities> exponent_vector;
const x3::rule<class Signed, Quantity> signed_term;
const x3::rule<class Argument, Quantity> latex_argument;

constexpr std::array<std::string_view, 10> superscripts{"⁰", "¹", "²", "³", "⁴",
                                                        "⁵", "⁶", "⁷", "⁸", "⁹"};
constexpr auto minus = spelt("-", "−", "–");
constexpr auto times = spelt("*", "×", "·", "⋅", "∗", "\\cdot", "\\times");
constexpr auto slash = spelt("/", "⁄", "∕", "÷", "%", "\\over");

void read_number(Quantity& value, const Span& span) {
  value = Quantity::of(number_from(span.text()), span);
}

void read_superscript(Quantity& value, const Span& span) {
  std::string plain;
  for (std::string_view rest = span.text(); !rest.empty();) {
    const std::string_view mark = rest.substr(0, sequence_length(rest.front()));
    plain +=
        static_cast<char>('0' + (std::ranges::find(superscripts, mark) - superscripts.begin()));
    rest.remove_prefix(mark.size());
  }
  value = Quantity::of(number_from(plain), span);
}

constexpr auto append = [](auto& list, auto&& element) {
  list.push_back(std::forward<decltype(element)>(element));
};
constexpr auto add_term = [](Quantity& total, const Quantity& term) { total = add(total, term); };
constexpr auto subtract_term = [](Quantity& total, Quantity term) {
  term.sign = -term.sign;
  total = add(total, term);
};

// A parenthesis that turns out to hold a list is not tried as a term again.
template <class Parser>
auto unless_list_bracket(Parser parser) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& value) {
    std::set<Iterator>& brackets = state_of(context).list_brackets;
    if (brackets.contains(first)) return false;
    if (parser.parse(first, last, context, value, x3::unused)) return true;
    brackets.insert(first);
    return false;
  });
}

const auto number_def = with_span(digits, read_number);
const auto superscript_def = with_span(
    +std::apply([](auto... marks) { return spelt(marks...); }, superscripts), read_superscript);
const auto exponent_vector_def = spelt("<", "⟨") >>
                                 *(token(with_value(number, append)) >> -token(',')) >>
                                 required(token(spelt(">", "⟩")), "an exponent or '>'");
const auto braced_sum = '{' >> nested(required(as_result(sum), "a number")) >>
                        required(token('}'), "'}'");
const auto atom_def = token(
    spanned(as_result(number) |
            (&x3::lit('(') >> unless_list_bracket('(' >> nested(as_result(sum)) >> token(')'))) |
            forbid(spelt("<<<<<<<", "=======", ">>>>>>>"), "this is a merge-conflict marker",
                   "resolve the conflict first") |
            with_value(exponent_vector, [](Quantity& value, const Quantities& exponents) {
              value = from_exponents(exponents);
            })));
const auto exponent_def = as_result(atom) | token(spanned(braced_sum));
const auto tower_def = with_value(atom, append) >>
                       *(with_value(superscript, append) |
                         (token(spelt("^", "**")) >>
                          required(with_value(exponent, append), "an exponent")));
const auto product_def =
    with_value(tower, [](Quantity& value, Quantities parts) { value = raise(std::move(parts)); }) >>
    *(token(times) >> required(with_value(tower,
                                          [](Quantity& value, Quantities parts) {
                                            multiply(value, raise(std::move(parts)));
                                          }),
                               "a factor"));
const auto signed_term_def =
    as_result(product) |
    token(spanned(minus >> with_value(product, [](Quantity& value, Quantity term) {
                    term.sign = -term.sign;
                    value = std::move(term);
                  })));
const auto sum_def = as_result(signed_term) >>
                     *((token('+') >> required(with_value(product, add_term), "a number")) |
                       (token(minus) >> with_value(product, subtract_term)));
const auto latex_argument_def = token(spanned(braced_sum) | with_span(digit, read_number));

// The list.

const x3::rule<class OnePiece, Piece> piece;
const x3::rule<class Pieces, std::vector<Piece>> pieces;

template <class Parser>
auto marks(Piece::Kind kind, Parser parser) {
  return with_span(parser, [kind](Piece& value, const Span&) { value.kind = kind; });
}

constexpr auto set_above = [](Piece& value, Quantity term) { value.above = std::move(term); };
constexpr auto set_below = [](Piece& value, Quantity term) {
  value.kind = Piece::Kind::fraction;
  value.below = std::move(term);
};

const auto latex_fraction = spelt("\\frac", "\\tfrac", "\\dfrac", "\\cfrac") >>
                            required(with_value(latex_argument, set_above), "'{'") >>
                            required(with_value(latex_argument, set_below), "'{'");
const auto start_label = spelt("input", "Input", "INPUT", "start", "Start", "START", "n_0", "N_0",
                               "n", "N") >>
                         token(one_of(":="));
// Without this, 3/2(5) would pass for a fraction and a start.
const auto item_end = (!(one_of("([{<") | letter | digit)) | missing("a separator");
const auto piece_def = spanned(
    (with_value(signed_term, set_above) >>
     -(token(slash) >> required(with_value(signed_term, set_below), "a denominator")) >> item_end) |
    marks(Piece::Kind::separator, one_of(",;")) |
    marks(Piece::Kind::open, spelt("(", "[", "{", "\\{")) |
    marks(Piece::Kind::close, spelt(")", "]", "}", "\\}")) | latex_fraction |
    marks(Piece::Kind::labelled_start,
          start_label >> required(with_value(sum, set_above), "a start value")));

// Brackets are matched later, but a flood of them must not be stored first.
constexpr auto count_brackets = Custom([](Iterator&, Iterator, const auto& context, auto& row) {
  State& state = state_of(context);
  if (row.back().kind == Piece::Kind::close && state.depth > 0) --state.depth;
  if (row.back().kind == Piece::Kind::open && ++state.depth > limits::nesting) {
    throw too_deep(row.back().span);
  }
  return true;
});
const auto pieces_def = *(token(with_value(piece, append)) >> count_brackets) >>
                        required(token(x3::eoi), "a fraction");

const x3::rule<class Whole, Quantity> whole_quantity;
const auto whole_quantity_def = (as_result(sum) |
                                 token('(' >> required(as_result(sum), "a number") >>
                                       token(missing("')'"))) |
                                 token(missing("a number"))) >>
                                required(token(x3::eoi), "one of + - * ^");

BOOST_SPIRIT_DEFINE(blanks, sum, product, tower, atom, exponent, number, superscript,
                    exponent_vector, signed_term, latex_argument, piece, pieces, whole_quantity)

}  // namespace

std::vector<Piece> parse_pieces(const Span& text) {
  ListState state{{*text.source}};
  std::vector<Piece> row;
  parse_all(text.text(), pieces, state, row);
  return row;
}

Quantity parse_quantity(const Span& text) {
  ListState state{{*text.source}};
  Quantity value;
  parse_all(text.text(), whole_quantity, state, value);
  return value;
}

}  // namespace fractran::notation
