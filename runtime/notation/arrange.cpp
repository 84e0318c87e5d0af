#include "runtime/notation/arrange.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {
namespace {

using Kind = Piece::Kind;
using Pieces = std::vector<Piece>;

char closer_of(const Piece& open) {
  const char bracket = open.span.text().back();
  return bracket == '(' ? ')' : bracket == '[' ? ']' : '}';
}

Piece pair_of(Piece& above, Piece& below) {
  return {Kind::fraction, above.span.through(below.span), std::move(above.above),
          std::move(below.above)};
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
    if (closer_of(matched[open]) != piece.span.text().back()) {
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

Pieces arrange(Pieces pieces) {
  check_separators(pieces);
  Pieces items = match_brackets(std::move(pieces));
  std::erase_if(items, [](const Piece& piece) { return !piece.is_item(); });
  if (items.size() > 2 && has_two_numbers_on_every_line(items)) return pair_up(std::move(items));
  check_digit_grouping(items);
  return has_two_numbers_on_every_line(items) ? pair_up(std::move(items)) : items;
}

}  // namespace fractran::notation
