#include "runtime/notation/reader.hpp"

#include "runtime/notation/arrange.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/notation/json_reader.hpp"
#include "runtime/notation/lookalikes.hpp"
#include "runtime/notation/named_rules.hpp"
#include "runtime/notation/page.hpp"
#include "runtime/notation/unwrap.hpp"
#include "runtime/notation/whole_numbers.hpp"

namespace fractran {
namespace {

using notation::Piece;
using notation::Pieces;
using notation::Quantity;

std::string quoted(const Piece& number) { return excerpt(number.above.span.text()); }

// Collects the items of one list, and its start.
class ListBuilder {
 public:
  explicit ListBuilder(List& list) : list_(list) {}

  void set_start(const Piece& number) {
    if (number.above.sign <= 0) throw Error(number.span, "the start value must be at least 1");
    if (list_.start) {
      const std::string first =
          start_ != nullptr ? fmt::format("{} on line {}", quoted(*start_), start_->span.line())
                            : excerpt(list_.start->to_compact_string()) + " in the header";
      throw Error(number.span, fmt::format("two start values: {} and {}", first, quoted(number)),
                  fmt::format("keep one; if a fraction is meant, write {}/1", quoted(number)));
    }
    start_ = &number;
    list_.start = number.above.size;
  }
  void add(Item item) { list_.items.push_back(std::move(item)); }

 private:
  List& list_;
  const Piece* start_ = nullptr;
};

Item plain_item(Piece& piece) {
  if (piece.above.sign <= 0 || piece.below.sign <= 0) {
    throw Error(piece.span, "a FRACTRAN fraction has two positive terms",
                "zero and negative terms are Fractran++: name the file .fpp, or use --lang fpp");
  }
  return {Fraction{std::move(piece.above.size), std::move(piece.below.size)}, piece.span};
}

void warn_if_unreduced(const List& list, Diagnostics& warnings) {
  for (const Item& item : list.items) {
    const auto& written = std::get<Fraction>(item.action);
    const auto [reduced, cancelled] = reduce(written);
    if (cancelled.is_one()) continue;
    const auto shown = [](const Factored& term) { return excerpt(term.to_compact_string()); };
    warnings.emplace_back(
        Severity::warning, item.span,
        fmt::format("this is not in lowest terms: it runs as {}/{}, so the test for {} is lost",
                    shown(reduced.numerator), shown(reduced.denominator),
                    shown(written.denominator)),
        "--unreduced tests denominators as written; --lang fpp reads common factors as commands");
    return;
  }
}

void build_plain(Pieces& pieces, const ReadOptions& options, List& list, Diagnostics& warnings) {
  ListBuilder builder(list);
  list.items.reserve(pieces.size());
  for (Piece& piece : pieces) {
    if (piece.kind == Piece::Kind::fraction) {
      builder.add(plain_item(piece));
    } else {
      builder.set_start(piece);
    }
  }
  if (!options.unreduced) warn_if_unreduced(list, warnings);
}

Form form_of(const Quantity& number, bool writes) {
  const Integer code = number.size.bits() < 32 ? number.value() : 0;
  if ((code >= 1 && code <= 4) || (writes && code == static_cast<int>(Form::debug))) {
    return static_cast<Form>(code.word());
  }
  throw Error(
      number.span,
      fmt::format("unknown {} format {}", writes ? "output" : "input", excerpt(number.span.text())),
      writes ? "the formats are 1 to 4, and 219" : "the formats are 1 to 4");
}

bool separates_lists(const Piece& piece) {
  return piece.kind == Piece::Kind::fraction && piece.above.sign == 0 && piece.below.sign == 0;
}

Item plus_plus_item(Piece& piece, std::size_t lists) {
  if (piece.above.sign == 0) return {Read{form_of(piece.below, false)}, piece.span};
  if (piece.below.sign == 0) return {Write{form_of(piece.above, true)}, piece.span};
  if (piece.above.sign == piece.below.sign) {
    return {Fraction{std::move(piece.above.size), std::move(piece.below.size)}, piece.span};
  }
  const Factored& target = piece.above.size;
  if (target.bits() > 32 || target.value() >= lists) {
    throw Error(piece.span,
                fmt::format("unknown function {}: the program has {}",
                            excerpt(target.to_compact_string()), counted(lists - 1, "function")));
  }
  return {Jump{static_cast<std::size_t>(target.value().word()), std::move(piece.below.size)},
          piece.span};
}

void build_plus_plus(Pieces& pieces, std::vector<List>& lists) {
  lists.resize(1 + static_cast<std::size_t>(std::ranges::count_if(pieces, separates_lists)));
  auto list = lists.begin();
  if (lists.size() == 1) list->items.reserve(pieces.size());
  std::optional<ListBuilder> builder(*list);
  for (Piece& piece : pieces) {
    if (separates_lists(piece)) {
      builder.emplace(*++list);
    } else if (piece.kind == Piece::Kind::fraction) {
      builder->add(plus_plus_item(piece, lists.size()));
    } else {
      builder->set_start(piece);
    }
  }
}

void build(Pieces items, const ReadOptions& options, Program& program, Diagnostics& warnings) {
  if (program.dialect == Dialect::plus_plus) {
    build_plus_plus(items, program.lists);
  } else {
    settle_whole_numbers(items, options, program.main().start.has_value(), warnings);
    build_plain(items, options, program.main(), warnings);
  }
}

Pieces parse_page(const Span& text) try {
  Pieces pieces;
  for (const Span& part : notation::without_formula_echoes(text)) {
    Pieces more = notation::parse_pieces(part);
    if (pieces.empty()) pieces.swap(more);
    std::ranges::move(more, std::back_inserter(pieces));
  }
  return pieces;
} catch (const Error& error) {
  Diagnostics diagnostics = error.diagnostics();
  Diagnostic& first = diagnostics.front();
  if (first.hint.empty() && first.place) {
    const std::uint32_t offset = first.place->offset;
    first.hint = notation::lookalike_hint({text.source, offset, offset});
  }
  throw Error(std::move(diagnostics));
}

// JSON has no comments, but people put lines of `//` above an object. Any other text is kept whole.
Span after_title(const Span& text) {
  std::string_view rest = text.text();
  for (;;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n"), rest.size()));
    if (!rest.starts_with("//")) break;
    rest.remove_prefix(std::min(rest.find('\n'), rest.size()));
  }
  return rest.starts_with('{') ? Span::of(*text.source, rest) : text;
}

Program read_any(const Span& whole, Program program, bool may_have_header,
                 const ReadOptions& options, Diagnostics& warnings) {
  const Span text = notation::inside_fence(whole);
  const Span front{text.source, whole.begin, whole.begin};
  if (notation::has_named_rules(text.text())) {
    if (program.dialect == Dialect::plus_plus)
      throw Error(front, "these are named rules, which are not Fractran++",
                  "read them with --lang frac");
    notation::read_named_rules(text, program, warnings);
    return program;
  }
  if (const Span json = after_title(text); notation::looks_like_json(json.text())) {
    build(notation::read_json(json, program, warnings), options, program, warnings);
  } else {
    const bool has_header = may_have_header && notation::read_header(text, program);
    Pieces pieces = notation::unwrap(parse_page(text), warnings);
    if (pieces.empty() && !has_header)
      throw Error(front, "there are no fractions here", "a program is a list such as 5/2 5/3");
    build(notation::arrange(std::move(pieces), warnings), options, program, warnings);
  }
  if (program.item_count() == 0) {
    const bool has_comment = text.text().find("//") != std::string_view::npos;
    warnings.emplace_back(
        Severity::warning, front, "there are no fractions here, so a run halts at once",
        has_comment ? "'//' begins a comment, unless a number touches it on each side" : "");
  }
  return program;
}

}  // namespace

Program read_list(const SharedText& source, const ReadOptions& options, Diagnostics& warnings) {
  return read_any(source->all(), {.dialect = options.dialect, .sources = {source}}, true, options,
                  warnings);
}

Program read_list(const Span& text, const ReadOptions& options, Diagnostics& warnings) {
  return read_any(text, {.dialect = options.dialect}, false, options, warnings);
}

Integer parse_natural(const Span& text) {
  const Quantity number = notation::parse_quantity(text);
  if (number.sign < 0) throw Error(number.span, "this number cannot be negative");
  return number.value();
}

Integer parse_integer(const Span& text) { return notation::parse_quantity(text).value(); }

}  // namespace fractran
