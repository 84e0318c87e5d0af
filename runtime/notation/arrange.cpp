#include "runtime/notation/arrange.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/notation/lookalikes.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {
namespace {

using Kind = Piece::Kind;

// `<`, `⟨` and `\langle` are one kind of bracket.
char closer_of(const Piece& bracket) {
  const std::size_t kind = std::string_view("()[]{}").find(bracket.span.text().back());
  return kind == std::string_view::npos ? '>' : ")]}"[kind / 2];
}

Piece pair_of(Piece& above, Piece& below) {
  return {Kind::fraction, above.span.through(below.span), std::move(above.above),
          std::move(below.above), above.is_enclosed};
}

void check_separators(const Pieces& pieces) {
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i].kind != Kind::separator) continue;
    if (i == 0 || pieces[i - 1].kind == Kind::separator || pieces[i - 1].kind == Kind::open) {
      throw Error(pieces[i].span,
                  fmt::format("a fraction is missing before this '{}'", pieces[i].span.text()));
    }
  }
}

// Turns each bracket that holds just two numbers into a fraction.
Pieces match_brackets(Pieces pieces) {
  const auto is_bracket = [](const Piece& piece) {
    return piece.kind == Kind::open || piece.kind == Kind::close;
  };
  if (std::ranges::none_of(pieces, is_bracket)) return pieces;
  Pieces matched;
  std::vector<std::size_t> opened;
  for (Piece& piece : pieces) {
    if (piece.kind == Kind::open) opened.push_back(matched.size());
    if (piece.kind != Kind::close) {
      matched.push_back(std::move(piece));
      continue;
    }
    if (opened.empty()) throw Error(piece.span, "this bracket closes nothing");
    const std::size_t open = opened.back();
    opened.pop_back();
    if (closer_of(matched[open]) != closer_of(piece)) {
      throw Error(piece.span, fmt::format("expected '{}' to close the bracket on line {}",
                                          closer_of(matched[open]), matched[open].span.line()));
    }
    const std::size_t inside = matched.size() - open - 1;
    if ((inside == 2 || (inside == 3 && matched[open + 2].kind == Kind::separator)) &&
        matched[open + 1].kind == Kind::number && matched.back().kind == Kind::number) {
      matched[open] = pair_of(matched[open + 1], matched.back());
      matched.resize(open + 1);
    } else {
      matched.push_back(std::move(piece));
    }
  }
  if (!opened.empty()) throw Error(matched[opened.back()].span, "this bracket is never closed");
  return matched;
}

// Marks the items inside brackets, and warns if the outermost brackets hold more than one list.
void mark_enclosed(Pieces& pieces, Diagnostics& warnings) {
  std::size_t depth = 0;
  std::size_t lists = 0;
  std::size_t fractions = 0;
  const Piece* outermost = nullptr;
  for (Piece& piece : pieces) {
    if (piece.kind == Kind::open && depth++ == 0) outermost = &piece;
    piece.is_enclosed = depth > 0;
    fractions += depth > 0 && piece.kind == Kind::fraction ? 1U : 0U;
    if (piece.kind != Kind::close || --depth > 0) continue;
    // Parentheses or braces round a single fraction only group it.
    const bool is_list = std::exchange(fractions, 0) > (closer_of(piece) == ']' ? 0U : 1U);
    if (is_list && ++lists == 2) warnings.push_back(several_lists(outermost->span));
  }
}

// Numerators in one row and denominators in another, or the reverse: nothing says which.
void refuse_two_rows(const Pieces& pieces) {
  std::vector<std::vector<const Piece*>> rows;
  const Piece* previous = nullptr;
  for (const Piece& piece : pieces) {
    if (piece.kind == Kind::fraction) return;
    if (piece.kind == Kind::close) previous = nullptr;
    if (piece.kind != Kind::number) continue;
    if (previous == nullptr || (!piece.is_enclosed && piece.span.line() != previous->span.line()))
      rows.emplace_back();
    rows.back().push_back(previous = &piece);
  }
  if (rows.size() != 2 || rows[0].size() != rows[1].size() || rows[0].size() < 3) return;
  constexpr std::size_t most_shown = 100;
  std::string meant;
  for (std::size_t i = 0; i < std::min(rows[0].size(), most_shown); ++i)
    meant +=
        fmt::format(" {}/{}", excerpt(rows[0][i]->span.text()), excerpt(rows[1][i]->span.text()));
  throw Error(rows[0].front()->span.through(rows[0].back()->span),
              "these are two rows of integers, not fractions",
              fmt::format("if the first row holds the numerators, write{}{}", meant,
                          rows[0].size() > most_shown ? " ..." : ""));
}

bool is_bare_comma(const Piece& before, const Piece& after) {
  return after.span.begin == before.span.end + 1 &&
         before.span.source->text()[before.span.end] == ',';
}

// Whether the comma between two items could as well stand inside one number.
bool may_group_digits(const Piece& before, const Piece& after) {
  constexpr std::string_view digits = "0123456789";
  const std::string_view left = before.span.text();
  const std::string_view right = after.span.text();
  const std::size_t leading = left.size() - (left.find_last_not_of(digits) + 1);
  const std::size_t group = std::min(right.find_first_not_of(digits), right.size());
  return is_bare_comma(before, after) && leading >= 1 && leading <= 3 && group == 3 &&
         after.below.sign != 0 && (before.kind != Kind::fraction || after.kind != Kind::fraction);
}

void check_digit_grouping(const Pieces& items) {
  const auto suspect = std::ranges::adjacent_find(items, may_group_digits);
  const auto plain = std::ranges::adjacent_find(items, [](const Piece& a, const Piece& b) {
    return is_bare_comma(a, b) && !may_group_digits(a, b);
  });
  if (suspect == items.end() || plain != items.end()) return;
  const Piece& next = *std::next(suspect);
  const Piece& start = suspect->kind == Kind::fraction ? next : *suspect;
  const Span both = suspect->span.through(next.span);
  std::string joined(both.text());
  joined.erase(suspect->span.text().size(), 1);
  throw Error(both,
              fmt::format("ambiguous comma: this is either {} with its digits grouped, or two "
                          "items with {} as the start",
                          excerpt(joined), excerpt(start.above.span.text())),
              "remove the comma, or put a space after it");
}

bool has_two_numbers_on_every_line(const Pieces& items) {
  std::vector<std::size_t> lines;
  for (const Piece& item : items) {
    if (item.kind == Kind::fraction) return false;
    if (item.kind == Kind::number) lines.push_back(item.span.line());
  }
  for (std::size_t i = 1; i < lines.size(); ++i) {
    if ((lines[i] == lines[i - 1]) != (i % 2 == 1)) return false;
  }
  return lines.size() % 2 == 0;
}

Pieces pair_up(Pieces items) {
  Pieces paired;
  for (Piece& item : items) {
    if (item.kind == Kind::number && !paired.empty() && paired.back().kind == Kind::number) {
      paired.back() = pair_of(paired.back(), item);
    } else {
      paired.push_back(std::move(item));
    }
  }
  return paired;
}

}  // namespace

Pieces arrange(Pieces pieces, Diagnostics& warnings) {
  check_separators(pieces);
  Pieces items = match_brackets(std::move(pieces));
  mark_enclosed(items, warnings);
  refuse_two_rows(items);
  std::erase_if(items, [](const Piece& piece) { return !piece.is_item(); });
  if (items.size() > 2 && has_two_numbers_on_every_line(items)) return pair_up(std::move(items));
  check_digit_grouping(items);
  if (has_two_numbers_on_every_line(items)) return pair_up(std::move(items));
  return items;
}

}  // namespace fractran::notation
