#include "runtime/notation/named_rules.hpp"

#include <set>
#include <unordered_map>

#include "runtime/notation/grammar.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/notation/label_checks.hpp"
#include "runtime/notation/rule_grammar.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/text/wording.hpp"

namespace fractran::notation {
namespace {

// The names in order of first appearance, each with its prime.
class NameTable {
 public:
  explicit NameTable(const std::vector<RuleLine>& lines) {
    for (const RuleLine& line : lines) {
      for (const auto& side : line.sides) {
        for (const NamedPower& power : side) note(power);
      }
    }
    PrimeSequence sequence;
    for (Label& label : labels_) {
      while (label.prime.is_zero()) {
        const Integer prime = sequence.next();
        if (!pinned_.contains(prime)) label.prime = prime;
      }
    }
  }

  const std::vector<Label>& labels() const { return labels_; }

  Factored product_of(const std::vector<NamedPower>& powers) const {
    Factored product;
    for (const NamedPower& power : powers)
      product.multiply(labels_[places_.at(power.name)].prime, power.exponent);
    return product.sorted();
  }

 private:
  void note(const NamedPower& power) {
    const auto [place, is_new] = places_.try_emplace(power.name, labels_.size());
    if (is_new) labels_.push_back({Role::input, power.name, 0, false, power.name_span});
    if (!power.prime) return;
    Label& label = labels_[place->second];
    if (*power.prime < 2) throw Error(power.span, fmt::format("{} is not a prime", *power.prime));
    if (!label.prime.is_zero() && label.prime != *power.prime) {
      throw Error(power.span, fmt::format("'{}' is already pinned to {}", excerpt(label.name),
                                          abridged(label.prime)));
    }
    label.prime = *power.prime;
    label.span = power.span;
    pinned_.insert(label.prime);
  }

  std::vector<Label> labels_;
  std::unordered_map<std::string_view, std::size_t> places_;
  std::set<Integer> pinned_;
};

// A fraction agrees if it has the same value, so it may be given in lowest terms.
void check_number(const Span& written, const Fraction& meant) {
  const Piece piece = parse_pieces(written).front();
  const bool is_fraction = piece.kind == Piece::Kind::fraction;
  const Fraction ratio =
      reduce({piece.above.size * meant.denominator, piece.below.size * meant.numerator}).fraction;
  if (piece.above.sign > 0 && piece.below.sign > 0 && ratio.numerator.is_one() &&
      ratio.denominator.is_one())
    return;
  const auto shown = [](const Factored& term) { return excerpt(term.to_compact_string()); };
  throw Error(written,
              fmt::format("the names make this {}{}", shown(meant.numerator),
                          is_fraction ? '/' + shown(meant.denominator) : ""),
              "names get 2, 3, 5, ... as they first appear, unless pinned as in 'name.7'");
}

// Any line of prose reads as a start, so a word that no rule knows is worth a look.
void warn_of_stray_word(const std::vector<RuleLine>& lines, Diagnostics& warnings) {
  std::set<std::string_view> known;
  for (const RuleLine& line : lines) {
    if (line.kind == RuleLine::Kind::start) continue;
    for (const auto& side : line.sides) {
      for (const NamedPower& power : side) known.insert(power.name);
    }
  }
  for (const RuleLine& line : lines) {
    for (const NamedPower& power : line.sides.front()) {
      if (known.contains(power.name) || is_quoted(power.name)) continue;
      warnings.emplace_back(
          Severity::warning, power.name_span,
          fmt::format("'{}' is put in the start, but no rule names it", excerpt(power.name)),
          "a comment begins with '#'");
      return;
    }
  }
}

// A rule with an arrow that is not ours would only declare names.
void warn_of_other_arrow(const std::vector<RuleLine>& lines, Diagnostics& warnings) {
  const auto is_like_arrow = [](const NamedPower& power) {
    const auto holds = [&](const char* sign) { return power.name.find(sign) != std::string::npos; };
    // The arrows of Unicode begin with these bytes.
    return !is_quoted(power.name) &&
           (power.name.find_first_not_of("-<|~") == std::string::npos ||
            std::ranges::any_of(std::array{"\xE2\x86", "\xE2\x87", "\xE2\x9E", "\xE2\x9F"}, holds));
  };
  for (const RuleLine& line : lines) {
    if (line.kind != RuleLine::Kind::rule || line.sides.size() > 1) continue;
    const auto found = std::ranges::find_if(line.sides.front(), is_like_arrow);
    if (found == line.sides.front().end()) continue;
    warnings.emplace_back(Severity::warning, found->span,
                          "this is read as a name, so the line is no rule and only declares names",
                          "write '>' between what is taken and what is given");
    return;
  }
}

void warn_of_code_page(const std::vector<Label>& names, Diagnostics& warnings) {
  const auto guessed = std::ranges::find_if(names, [](const Label& label) {
    return label.span.source->has_guessed_encoding() &&
           count_characters(label.name) != label.name.size();
  });
  if (guessed == names.end()) return;
  warnings.emplace_back(Severity::warning, guessed->span,
                        "the file is not UTF-8, so this name is read as Latin-1",
                        "if it looks wrong, save the file as UTF-8");
}

constexpr const char* comment_hint =
    "on the XXIIVV wiki a rule with nothing on its left is a comment; here a comment begins with "
    "'#'";

void warn_if_always_applies(const List& list, Diagnostics& warnings) {
  const auto takes_nothing = [](const Item& item) {
    return std::get<Fraction>(item.action).denominator.is_one();
  };
  const auto found = std::ranges::find_if(list.items, takes_nothing);
  if (found == list.items.end()) return;
  warnings.emplace_back(Severity::warning, found->span,
                        found + 1 == list.items.end()
                            ? "this rule takes nothing, so the run never halts"
                            : "this rule takes nothing, so no rule below it is ever tried",
                        comment_hint);
}

// Such a comment is prose, which need not read as names at all.
Error with_comment_hint(const Error& error, const SourceText& text) {
  Diagnostics diagnostics = error.diagnostics();
  if (const std::optional<ShownPlace>& place = diagnostics.front().place) {
    const std::string_view line = text.line(text.line_at(place->offset));
    const std::size_t first = line.find_first_not_of(": \t");
    if (first != std::string_view::npos && line[first] == '>')
      diagnostics.front().hint = comment_hint;
  }
  return Error(std::move(diagnostics));
}

void add_rules(const RuleLine& line, const NameTable& names, List& list) {
  if (line.number && line.sides.size() != 2)
    throw Error(*line.number,
                "a fraction goes with one '>' between what is taken and what is given");
  for (std::size_t side = 1; side < line.sides.size(); ++side) {
    Fraction meant{names.product_of(line.sides[side]), names.product_of(line.sides[side - 1])};
    if (line.number) check_number(*line.number, meant);
    list.items.push_back({std::move(meant), line.span});
  }
}

Factored start_of(const RuleLine& line, const NameTable& names) {
  if (line.number && line.sides.front().empty())
    return parse_positive(*line.number, "the start value");
  Factored start = names.product_of(line.sides.front());
  if (line.number) check_number(*line.number, {start, {}});
  return start;
}

}  // namespace

bool has_named_rules(std::string_view text) {
  for (std::size_t at = text.find("::"); at != std::string_view::npos;
       at = text.find("::", at + 2)) {
    const std::size_t before = text.substr(0, at).find_last_not_of(" \t");
    if (before == std::string_view::npos || text[before] == '\n') return true;
  }
  return false;
}

void read_named_rules(const Span& text, Program& program, Diagnostics& warnings) try {
  const std::vector<RuleLine> lines = parse_rule_lines(text);
  const NameTable names(lines);
  for (const Role role : {Role::input, Role::output}) {
    for (const Label& label : names.labels()) program.labels.emplace_back(label).role = role;
    if (role == Role::input) check_labels(program);
  }
  Factored start;
  for (const RuleLine& line : lines) {
    if (line.kind == RuleLine::Kind::start) start *= start_of(line, names);
    if (line.kind == RuleLine::Kind::rule) add_rules(line, names, program.main());
  }
  program.main().start = start.sorted();
  program.keeps_tests = true;
  program.hides_zeros = true;
  warn_of_code_page(names.labels(), warnings);
  warn_of_stray_word(lines, warnings);
  warn_of_other_arrow(lines, warnings);
  warn_if_always_applies(program.main(), warnings);
  if (program.item_count() == 0)
    warnings.emplace_back(Severity::warning, Span{text.source, text.begin, text.begin},
                          "no rule here has a '>', so a run halts at once");
} catch (const Error& error) {
  throw with_comment_hint(error, *text.source);
}

}  // namespace fractran::notation
