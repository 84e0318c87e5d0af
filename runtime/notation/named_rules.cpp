#include "runtime/notation/named_rules.hpp"

#include <set>
#include <unordered_map>

#include "runtime/notation/grammar.hpp"
#include "runtime/notation/header.hpp"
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
      for (const NamedPower& power : line.taken) note(power);
      for (const NamedPower& power : line.given) note(power);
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
      product.multiply(labels_[places_.at(power.name.text())].prime, power.exponent);
    return product.sorted();
  }

 private:
  void note(const NamedPower& power) {
    const auto [place, is_new] = places_.try_emplace(power.name.text(), labels_.size());
    if (is_new)
      labels_.push_back({Role::input, std::string(power.name.text()), 0, false, power.name});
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
    for (const NamedPower& power : line.taken) known.insert(power.name.text());
    for (const NamedPower& power : line.given) known.insert(power.name.text());
  }
  for (const RuleLine& line : lines) {
    for (const NamedPower& power : line.given) {
      if (known.contains(power.name.text())) continue;
      warnings.emplace_back(
          Severity::warning, power.name,
          fmt::format("'{}' is put in the start, but no rule names it", excerpt(power.name.text())),
          "a comment begins with '#'");
      return;
    }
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

void warn_if_always_applies(const List& list, Diagnostics& warnings) {
  const auto takes_nothing = [](const Item& item) {
    return std::get<Fraction>(item.action).denominator.is_one();
  };
  const auto found = std::ranges::find_if(list.items, takes_nothing);
  if (found == list.items.end() || found + 1 == list.items.end()) return;
  warnings.emplace_back(Severity::warning, found->span,
                        "this rule takes nothing, so no rule below it is ever tried",
                        "a comment begins with '#'");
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

void read_named_rules(const Span& text, Program& program, Diagnostics& warnings) {
  const std::vector<RuleLine> lines = parse_rule_lines(text);
  const NameTable names(lines);
  for (const Role role : {Role::input, Role::output}) {
    for (const Label& label : names.labels()) program.labels.emplace_back(label).role = role;
    if (role == Role::input) check_labels(program);
  }
  Factored start;
  for (const RuleLine& line : lines) {
    Fraction meant{names.product_of(line.given), names.product_of(line.taken)};
    const bool is_bare_number =
        line.kind == RuleLine::Kind::start && line.number && line.given.empty();
    if (is_bare_number) {
      meant.numerator = parse_positive(*line.number, "the start value");
    } else if (line.number) {
      check_number(*line.number, meant);
    }
    if (line.kind == RuleLine::Kind::start) start *= meant.numerator;
    if (line.kind == RuleLine::Kind::rule)
      program.main().items.push_back({std::move(meant), line.span});
  }
  program.main().start = start.sorted();
  program.keeps_tests = true;
  program.hides_zeros = true;
  warn_of_code_page(names.labels(), warnings);
  warn_of_stray_word(lines, warnings);
  warn_if_always_applies(program.main(), warnings);
}

}  // namespace fractran::notation
