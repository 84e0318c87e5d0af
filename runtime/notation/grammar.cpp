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

// Matches nothing, and only after a byte that passes the test.
template <class Test>
constexpr auto after(Test test) {
  return Custom([=](Iterator& first, Iterator, const auto& context, auto&) {
    return first != state_of(context).source.text().data() && test(first[-1]);
  });
}

// Blanks and comments.

constexpr auto line_start = Custom([](Iterator& first, Iterator, const auto& context, auto&) {
  const Iterator begin = state_of(context).source.text().data();
  Iterator at = first;
  while (at != begin && (at[-1] == ' ' || at[-1] == '\t')) --at;
  return at == begin || at[-1] == '\n';
});
// Julia's slash, with a term touching it on each side.
constexpr auto double_slash = &x3::lit('/') >>
                              after([](char byte) { return is_digit(byte) || byte == ')'; }) >>
                              "//" >> &(*x3::lit('(') >> digit);
// Ruby's lists of words.
constexpr auto percent_word = '%' >> one_of("wWi") >> &one_of("[({<");
// A % before a digit is Haskell's slash on a wrapped line, and not a LaTeX comment.
constexpr auto line_comment =
    ((!double_slash >> "//") |
     (&one_of(";%") >> line_start >>
      (';' | (!percent_word >> '%' >> !(*one_of(" \t") >> (digit | '(')))))) >>
    rest_of_line;
constexpr auto block_comment = ("/*" >> *(!spelt("*/") >> none_of("")) >> "*/") |
                               forbid(spelt("/*"), "this comment is never closed");
constexpr auto latex_layout =
    one_of("$&~") |
    ('\\' >> (one_of("[](),;:! \\") |
              (!spelt("begin{bmatrix}") >> spelt("begin{", "end{") >> *none_of("}\n") >> '}') |
              spelt("left.", "right.") |
              (spelt("left", "right", "quad", "qquad", "displaystyle", "textstyle") >> !letter) |
              (spelt("bigg", "Bigg", "big", "Big") >> -one_of("lr") >> !letter)));
constexpr auto latex_phantom = spelt("\\phantom{", "\\hphantom{") >> *none_of("}\n") >> '}';
// Tags that mean nothing for a list, unlike <sup>.
constexpr auto layout_tag = '<' >> -x3::lit('/') >>
                            spelt("math", "code", "pre", "nowiki", "syntaxhighlight", "source",
                                  "blockquote", "span", "div", "tt", "br", "p") >>
                            !letter >> *none_of("<>\n") >> '>';
constexpr auto fence_line = &one_of("`~") >> line_start >> spelt("```", "~~~") >> *one_of("`~ ") >>
                            -(letter >> *(letter | digit | one_of("+-#"))) >> *one_of(" \t") >>
                            &(x3::lit('\n') | x3::eoi);
// Spaces, line ends and # comments, which are most of a long list.
constexpr auto plain_blanks = Custom([](Iterator& first, Iterator last, const auto&, auto&) {
  const Iterator begin = first;
  while (first != last && (*first == ' ' || *first == '\n' || *first == '#')) {
    const std::string_view rest = text_between(first, last);
    first += *first == '#' ? std::min(rest.find('\n'), rest.size()) : 1;
  }
  return first != begin;
});
const x3::rule<class Blanks> blanks;
const auto blanks_def =
    *(plain_blanks | one_of("\t\v\f") | line_comment | block_comment | fence_line | latex_layout |
      latex_phantom | layout_tag | typeset_space | spelt("\u2060"));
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
constexpr auto arrow = spelt("->", "=>", "→", "\\to", "\\rightarrow");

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

// As in Java's 5L or Ruby's 5r. Only at the end of an item, since 3n/2 is algebra.
constexpr auto type_suffix = spelt("ULL", "LL", "UL", "u64", "i64", "u32", "i32", "L", "N", "U",
                                   "u", "n", "r") >>
                             &one_of(",])}");
const auto number_def = with_span(digits, read_number) >> -type_suffix;
const auto superscript_def = with_span(
    +std::apply([](auto... marks) { return spelt(marks...); }, superscripts), read_superscript);
const auto exponent_vector_def = spelt("<", "⟨") >>
                                 *(token(with_value(number, append)) >> -token(',')) >>
                                 token(spelt(">", "⟩"));
const auto braced_sum = '{' >> nested(required(as_result(sum), "a number")) >>
                        required(token('}'), "'}'");
const auto atom_def = token(
    spanned(as_result(number) |
            (&x3::lit('(') >> unless_list_bracket('(' >> nested(as_result(sum)) >> token(')'))) |
            forbid(spelt("<<<<<<<", "=======", ">>>>>>>"), "this is a merge-conflict marker",
                   "resolve the conflict first") |
            with_value(exponent_vector, [](Quantity& value, const Quantities& exponents) {
              value = from_exponents(exponents, 1);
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
const x3::rule<class AllPieces, Pieces> pieces;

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
const auto over = x3::as_parser(double_slash) | token(!percent_word >> slash);
const auto start_label = spelt("input", "Input", "INPUT", "start", "Start", "START", "n_0", "N_0",
                               "n", "N") >>
                         token(spelt(":=", ":", "="));
// Without this, 3/2(5) would pass for a fraction and a start, and 1'500/3 for a start and a
// fraction.
const auto item_end =
    &layout_tag | !(one_of("([{<") | letter | digit | (one_of("'.") >> digit) | ("’" >> digit)) |
    missing("a separator");

// A name, perhaps with a type and a declaration's words, up to the sign that says "here it is".
constexpr auto head_part = (letter >> *(letter | digit)) | ('[' >> *none_of("[]=,/\n") >> ']') |
                           ('<' >> letter >> *none_of("=/\n<>") >> '>');
constexpr int longest_head = 40;
template <class Marks, class End>
auto head_up_to(Marks marks, End end) {
  return &(letter | one_of("$@")) >> x3::repeat(1, longest_head)[!end >> (head_part | marks)] >>
         end;
}
const auto head =
    head_up_to(one_of(" \t$@&*:;,.<>[]()") |
                   (after([](char byte) { return byte == ' '; }) >> +digit >> &x3::lit(']')),
               spelt(":=", "<-", "←") | ('=' >> !one_of("=>"))) |
    head_up_to((' ' >> +digit >> &x3::lit(':')) | one_of(" \t'-") | "’", ':' >> !x3::lit(':')) |
    (after([](char byte) { return byte == '('; }) >>
     spelt("define", "defparameter", "defconstant", "defvar", "def", "setq", "setf") >>
     +one_of(" \t") >> +none_of(" \t\n()[]'\"/"));
// Haskell's `p :: [Rational]` says nothing that a list does not.
const auto type_annotation = -(letter >> *(letter | digit)) >> *one_of(" \t") >> "::" >>
                             +one_of(" \t") >> +(head_part | one_of(" \t[](),"));
constexpr auto identifier = letter >> *(letter | digit);
const auto word =
    percent_word |
    (identifier >> *((spelt("::", ".") >> identifier) |
                     (-spelt("::") >> '<' >> *(identifier | one_of(", ")) >> '>') | "[]") >>
     -x3::lit('!'));

const auto wrapping = marks(Piece::Kind::head, head) | marks(Piece::Kind::word, word) |
                      marks(Piece::Kind::quote, spelt("\"", "'", "`", "“", "”", "‘", "’")) |
                      marks(Piece::Kind::stop, spelt(".", ":", "…"));

const auto piece_def = spanned(
    marks(Piece::Kind::arrow, arrow >> !letter) |
    (with_value(signed_term, set_above) >>
     -(over >> required(with_value(signed_term, set_below), "a denominator")) >> item_end) |
    marks(Piece::Kind::separator, one_of(",;")) |
    marks(Piece::Kind::open, spelt("(", "[", "{", "<", "⟨", "\\{", "\\langle")) |
    marks(Piece::Kind::close, spelt(")", "]", "}", ">", "⟩", "\\}", "\\rangle")) | latex_fraction |
    marks(Piece::Kind::labelled_start, start_label >> with_value(sum, set_above) >> !over) |
    wrapping);

// The busy beaver wiki's form: a row is a fraction, and its cells are the exponents of 2, 3, 5, ...
const x3::rule<class MatrixRow, Quantities> matrix_row;
const x3::rule<class Matrix, std::vector<Quantities>> matrix;
constexpr auto cell_gap =
    *(one_of(" \t\n~") | typeset_space | latex_phantom | ('\\' >> one_of(",;:! ")));
const auto cell = x3::rule<class Cell, Quantity>() =
    spanned(-(minus >> cell_gap) >> digits)[([](auto& context) {
      Quantity& value = x3::_val(context);
      const std::string_view text = value.span.text();
      const Integer size = number_from(text.substr(text.find_first_of("0123456789")));
      value = Quantity::of(is_digit(text.front()) ? size : -size, value.span);
    })];
const auto matrix_row_def = (cell_gap >> with_value(cell, append) >> cell_gap) % '&';
const auto matrix_def = with_value(matrix_row, append) % "\\\\" >> -x3::lit("\\\\") >> cell_gap >>
                        "\\end{bmatrix}";

void append_matrix(Pieces& row, const std::vector<Quantities>& rows) {
  for (const Quantities& cells : rows) {
    const Span span = cells.front().span.through(cells.back().span);
    if (cells.size() != rows.front().size()) {
      throw Error(span, fmt::format("this row has {}, but the first has {}",
                                    counted(cells.size(), "cell"), rows.front().size()));
    }
    row.push_back(
        {Piece::Kind::fraction, span, from_exponents(cells, 1), from_exponents(cells, -1)});
  }
}

// As in `455/33`, where the next thing after plain blanks is a digit, so that nothing can continue
// the denominator. The general rule reads the same, many times more slowly.
constexpr auto plain_fraction =
    Custom([](Iterator& first, Iterator last, const auto& context, auto& row) {
      const auto after_digits = [&](Iterator at) {
        while (at != last && is_digit(*at)) ++at;
        return at;
      };
      Iterator front = first;
      plain_blanks.function(front, last, context, row);
      const Iterator middle = after_digits(front);
      if (middle == front || middle == last || *middle != '/') return false;
      const Iterator end = after_digits(middle + 1);
      Iterator next = end;
      if (end == middle + 1 || !plain_blanks.function(next, last, context, row) || next == last ||
          !is_digit(*next))
        return false;
      const auto term = [&](Iterator begin, Iterator stop) {
        return Quantity::of(Integer::from_digits(text_between(begin, stop)),
                            state_of(context).span(begin, stop));
      };
      row.push_back({Piece::Kind::fraction, state_of(context).span(front, end), term(front, middle),
                     term(middle + 1, end)});
      first = next;
      return true;
    });

// Brackets are matched later, but a flood of them must not be stored first.
constexpr auto count_brackets = Custom([](Iterator&, Iterator, const auto& context, auto& row) {
  State& state = state_of(context);
  if (row.back().kind == Piece::Kind::close && state.depth > 0) --state.depth;
  if (row.back().kind == Piece::Kind::open && ++state.depth > limits::nesting) {
    throw too_deep(row.back().span);
  }
  return true;
});
// A `//` that is left here comes after a whole item, so it is a comment. A matrix of anything but
// integers is only layout.
const auto pieces_def = *(plain_fraction | token("//" >> rest_of_line) |
                          token("\\begin{bmatrix}" >> -with_value(matrix, append_matrix)) |
                          token(&(letter | ':') >> type_annotation >> &(x3::lit('\n') | x3::eoi)) |
                          (token(with_value(piece, append)) >> count_brackets)) >>
                        required(token(x3::eoi), "a fraction");

const x3::rule<class Whole, Quantity> whole_quantity;
const auto whole_quantity_def = (as_result(sum) |
                                 token('(' >> required(as_result(sum), "a number") >>
                                       token(missing("')'"))) |
                                 token(missing("a number"))) >>
                                required(token(x3::eoi), "one of + - * ^");

const x3::rule<class SideBySide, Quantities> side_by_side;
const auto side_by_side_def = +with_value(product, append) >> token(x3::eoi);

BOOST_SPIRIT_DEFINE(matrix_row, matrix, side_by_side, blanks, sum, product, tower, atom, exponent,
                    number, superscript, exponent_vector, signed_term, latex_argument, piece,
                    pieces, whole_quantity)

}  // namespace

std::vector<Piece> parse_pieces(const Span& text) {
  ListState state{{*text.source}};
  std::vector<Piece> row;
  // A long list has a fraction a line.
  row.reserve(text.source->line_at(text.end) - text.source->line_at(text.begin) + 1);
  parse_all(text.text(), pieces, state, row);
  return row;
}

bool has_power(const Span& text) {
  const auto holds = [&](std::string_view mark) {
    return text.text().find(mark) != std::string_view::npos;
  };
  return holds("^") || holds("**") || std::ranges::any_of(superscripts, holds);
}

Quantity parse_start(const Span& text) {
  ListState state{{*text.source}};
  Quantities factors;
  Iterator first = text.text().data();
  // Without a power, `1 000` is more likely one number than two.
  if (!has_power(text) || !x3::parse(first, first + text.text().size(),
                                     x3::with<StateTag>(state)[side_by_side], factors))
    return parse_quantity(text);
  for (std::size_t i = 1; i < factors.size(); ++i) multiply(factors.front(), factors[i]);
  return std::move(factors.front());
}

Quantity parse_quantity(const Span& text) {
  ListState state{{*text.source}};
  Quantity value;
  parse_all(text.text(), whole_quantity, state, value);
  return value;
}

}  // namespace fractran::notation
