#include "runtime/notation/unwrap.hpp"

#include <map>
#include <set>
#include <span>

#include "runtime/notation/lookalikes.hpp"

namespace fractran::notation {
namespace {

// Labels are compared in lower case, with only their letters and digits.
constexpr std::array start_labels{"input",         "start", "startvalue", "starting",
                                  "startingvalue", "init",  "initial",    "initialvalue",
                                  "initialn",      "n",     "n0",         "seed"};
constexpr std::array limit_labels{"steps",      "maxsteps",      "steplimit", "limit",
                                  "iterations", "maxiterations", "maxiter"};
constexpr std::array list_labels{"list", "program", "prog", "fractions", "rules"};
// A name that holds one of these makes a fraction of its arguments, or a list of them.
constexpr std::array fraction_makers{"frac", "rat", "mpq", "quotient"};
constexpr std::array short_fraction_makers{"f", "fr", "q", "qq", "r"};
constexpr std::array list_makers{"list", "array", "vec", "seq", "tuple", "pair"};
constexpr std::array short_list_makers{"c", "w", "i", "qw", "quote", "new"};

// What a head or a word names: `const MAX_STEPS: u32 =` and `Max steps:` both give "maxsteps".
std::string key_of(const Piece& label) {
  std::string_view text = label.span.text();
  if (label.kind == Piece::Kind::head) text = text.substr(0, text.find_first_of(":=<"));
  for (const std::string_view declarer :
       {"const ", "let ", "var ", "val ", "my ", "int ", "long ", "define ", "def "}) {
    if (text.starts_with(declarer)) text.remove_prefix(declarer.size());
  }
  std::string key = lower_case(text);
  std::erase_if(key, [](unsigned char byte) { return std::isalnum(byte) == 0; });
  return key;
}

bool is_among(const std::string& key, std::span<const char* const> words) {
  return std::ranges::find(words, key) != words.end();
}

bool holds_any(const std::string& key, std::span<const char* const> parts) {
  return std::ranges::any_of(parts,
                             [&](const char* part) { return key.find(part) != std::string::npos; });
}

class Unwrapper {
 public:
  Unwrapper(Pieces pieces, Diagnostics& warnings)
      : pieces_(std::move(pieces)), warnings_(warnings) {}

  Pieces run() {
    remove_quotes();
    kept_.reserve(pieces_.size());
    while (next_ < pieces_.size()) {
      Piece& piece = pieces_[next_++];
      if (piece.kind == Kind::head || piece.kind == Kind::word) {
        take_name(piece);
      } else if (piece.kind == Kind::stop) {
        take_stop(piece);
      } else if (piece.kind == Kind::arrow) {
        take_arrow(piece);
      } else {
        has_fractions_ = has_fractions_ || piece.kind == Kind::fraction;
        kept_.push_back(std::move(piece));
        if (kept_.back().kind == Kind::labelled_start) take_further_powers();
      }
    }
    return std::move(kept_);
  }

 private:
  using Kind = Piece::Kind;

  bool comes(Kind kind, std::size_t ahead = 0) const {
    return next_ + ahead < pieces_.size() && pieces_[next_ + ahead].kind == kind;
  }
  bool came(Kind kind) const { return !kept_.empty() && kept_.back().kind == kind; }

  [[noreturn]] static void reject(const Piece& piece) {
    throw Error(piece.span,
                fmt::format("expected a fraction, but found '{}'", excerpt(piece.span.text())),
                lookalike_hint(piece.span));
  }

  // Quotes come in pairs, except Lisp's, which stands before a bracket.
  void remove_quotes() {
    std::map<std::string_view, std::vector<std::size_t>> places;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      if (pieces_[i].kind != Kind::quote) continue;
      // Word processors open and close with different marks.
      const std::string_view mark = pieces_[i].span.text();
      places[mark == "“" || mark == "”"   ? "\""
             : mark == "‘" || mark == "’" ? "'"
                                          : mark]
          .push_back(i);
    }
    for (const auto& [mark, all] : places) {
      const auto is_lisps = [&](std::size_t i) {
        return i + 1 < pieces_.size() && pieces_[i + 1].span.text().starts_with('(');
      };
      if (all.size() % 2 == 1 && (mark == "\"" || std::ranges::none_of(all, is_lisps)))
        throw Error(pieces_[all.back()].span, "this quote has no partner");
    }
    std::erase_if(pieces_, [](const Piece& piece) { return piece.kind == Kind::quote; });
  }

  void take_name(const Piece& name) {
    const std::string key = key_of(name);
    const bool is_head = name.kind == Kind::head;
    // `Fraction(55)` comes as a word and a number in parentheses.
    const bool has_bracket =
        comes(Kind::open) || (comes(Kind::number) && pieces_[next_].span.text().starts_with('('));
    if (comes(Kind::number) && is_among(key, start_labels)) {
      pieces_[next_].kind = Kind::labelled_start;
    } else if (comes(Kind::number) && is_among(key, limit_labels)) {
      ignore_step_limit(name);
    } else if (!is_head && has_bracket) {
      take_constructor(name, key);
    } else if (!is_head && !is_among(key, list_labels) && !(key == "new" && comes(Kind::word))) {
      reject(name);
    } else if (comes(Kind::number) && !is_among(key, list_labels) && !begins_list_on_its_line()) {
      throw Error(name.span.through(pieces_[next_].span),
                  "this labels a number, but is no label that is known",
                  "remove it, or if it is the start value, write 'start:'");
    } else if (is_head && has_fractions_ && came(Kind::fraction) &&
               !std::exchange(has_warned_of_heads_, true)) {
      warnings_.push_back(several_lists(name.span));
    }
  }

  bool begins_list_on_its_line() const {
    const std::size_t ahead =
        comes(Kind::separator, 1) && pieces_[next_ + 1].span.text() == "," ? 2 : 1;
    return (comes(Kind::fraction, ahead) || comes(Kind::number, ahead) ||
            comes(Kind::arrow, ahead)) &&
           pieces_[next_ + ahead].span.line() == pieces_[next_].span.line();
  }

  void ignore_step_limit(const Piece& label) {
    const Piece& limit = pieces_[next_++];
    warnings_.emplace_back(Severity::warning, label.span.through(limit.span),
                           "this step limit is ignored",
                           "give it as --max-steps " + excerpt(limit.span.text()));
    if (comes(Kind::separator)) ++next_;
  }

  void take_constructor(const Piece& name, const std::string& key) {
    // The name of the language holds "frac" too, but names an interpreter.
    const bool makes_fraction =
        (holds_any(key, fraction_makers) && key.find("fractran") == std::string::npos) ||
        is_among(key, short_fraction_makers);
    const bool makes_list = holds_any(key, list_makers) || is_among(key, short_list_makers) ||
                            is_among(key, list_labels) || name.span.text().ends_with("[]");
    if (comes(Kind::number)) {
      if (!makes_fraction) reject(name);
      make_whole_fraction(pieces_[next_]);
    } else if (!makes_fraction && !makes_list) {
      if (pieces_[next_].span.begin != name.span.end) reject(name);
      if (!unknown_constructors_.insert(key).second) return;
      warnings_.emplace_back(
          Severity::warning, name.span,
          fmt::format("'{}' is ignored, and only what is in its brackets is read",
                      excerpt(name.span.text())),
          "two numbers in brackets are read as a fraction");
    }
  }

  // It closes the list or a labelled start. In Lisp's `(5 . 2)` it parts a pair.
  void take_stop(Piece& stop) {
    if (came(Kind::number) && comes(Kind::number) && comes(Kind::close, 1) &&
        kept_.back().span.end < stop.span.begin) {
      stop.kind = Kind::separator;
      kept_.push_back(std::move(stop));
      return;
    }
    const bool goes_on =
        comes(Kind::fraction) || comes(Kind::number) || comes(Kind::stop) || comes(Kind::separator);
    const bool is_at_end =
        came(Kind::close) || came(Kind::labelled_start) ? !comes(Kind::stop) : !goes_on;
    if (kept_.empty() || came(Kind::separator) || came(Kind::open) || !is_at_end) reject(stop);
  }

  // As in `12 -> 5/2 5/3`.
  void take_arrow(const Piece& arrow) {
    if (kept_.size() != 1 || !kept_.back().is_item() || has_fractions_) reject(arrow);
    kept_.back().kind = Kind::labelled_start;
  }

  // As in `Input: 2^2 3^1`.
  void take_further_powers() {
    Piece& start = kept_.back();
    std::size_t count = 0;
    const auto is_on_line = [&](std::size_t ahead) {
      return pieces_[next_ + ahead].span.line() == start.span.line();
    };
    while (comes(Kind::number, count) && is_on_line(count) &&
           has_power(pieces_[next_ + count].span))
      ++count;
    for (; count > 0; --count) multiply(start.above, pieces_[next_++].above);
  }

  Pieces pieces_;
  Diagnostics& warnings_;
  std::size_t next_ = 0;
  Pieces kept_;
  bool has_fractions_ = false;
  bool has_warned_of_heads_ = false;
  std::set<std::string> unknown_constructors_;
};

}  // namespace

Pieces unwrap(Pieces pieces, Diagnostics& warnings) {
  const auto is_wrapping = [](const Piece& piece) {
    return piece.kind >= Piece::Kind::head || piece.kind == Piece::Kind::labelled_start;
  };
  if (std::ranges::none_of(pieces, is_wrapping)) return pieces;
  return Unwrapper(std::move(pieces), warnings).run();
}

}  // namespace fractran::notation
