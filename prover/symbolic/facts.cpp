#include "prover/symbolic/facts.hpp"

#include <algorithm>

namespace fractran::prover {
namespace {

// A fact such as x * x >= 10^60 would raise x one unit at a time, for ever.
constexpr int most_replacements = 24;
// Past this, a replacement would make every later question slow.
constexpr std::size_t most_terms_in_meaning = 48;

bool is_plainly_false(const Polynomial& fact) { return (-fact - 1).is_plainly_natural(); }

Polynomial replaced(const Polynomial& polynomial, Variable variable, const Polynomial& value) {
  return RationalPolynomial(polynomial).with(variable, RationalPolynomial(value)).numerator();
}

}  // namespace

Polynomial Facts::in_new_variables(const Polynomial& polynomial) const {
  if (meanings_.empty() || polynomial.is_constant()) return polynomial;
  std::optional<Polynomial> changed = polynomial.substitute([&](Variable variable) {
    const auto meaning = meanings_.find(variable);
    return meaning != meanings_.end() ? meaning->second : Polynomial::variable(variable);
  });
  if (!changed) throw GiveUp("the formulas grow too long");
  return std::move(*changed);
}

bool Facts::plainly_imply(const RationalPolynomial& fact) const {
  if (are_contradictory_ || fact.numerator().is_plainly_natural()) return true;
  if (fact.is_constant()) return false;
  if (std::ranges::find(stated_, fact) != stated_.end()) return true;
  const Polynomial wanted = tightened(in_new_variables(fact.numerator()));
  return wanted.is_plainly_natural() || std::ranges::any_of(residue_, [&](const Polynomial& known) {
           return (wanted - known).is_plainly_natural();
         });
}

Facts Facts::with(const RationalPolynomial& fact) const {
  Facts more = *this;
  more.add(fact);
  return more;
}

void Facts::add(const RationalPolynomial& fact) {
  if (plainly_imply(fact)) return;
  stated_.push_back(fact);
  pending_ = {in_new_variables(fact.numerator())};
  for (int replacements = 0; !pending_.empty();) {
    const Polynomial next = tightened(pending_.back());
    pending_.pop_back();
    if (next.is_plainly_natural()) continue;
    const auto clashes = [&](const Polynomial& known) { return is_plainly_false(next + known); };
    if (is_plainly_false(next) || std::ranges::any_of(residue_, clashes)) {
      are_contradictory_ = true;
      return;
    }
    // A replacement makes the whole residue pending again, this fact included.
    std::erase_if(residue_,
                  [&](const Polynomial& known) { return (known - next).is_plainly_natural(); });
    residue_.push_back(next);
    if (replacements < most_replacements && absorb(next)) ++replacements;
  }
}

// Each replacement loses no solution of the fact, and brings in no negative value.
bool Facts::absorb(const Polynomial& fact) {
  const std::vector<Variable> variables = variables_of(fact);
  // x >= p, where p is natural and free of x, so x is p and something more.
  const bool has_room = std::ranges::all_of(meanings_, [](const auto& meaning) {
    return meaning.second.terms().size() <= most_terms_in_meaning;
  });
  for (const Variable variable : variables) {
    if (!has_room) break;
    const Polynomial least = Polynomial::variable(variable) - fact;
    if (!least.is_plainly_natural() || RationalPolynomial(least).degree_in(variable) > 0) continue;
    replace(variable, Polynomial::variable(variable) + least);
    return true;
  }
  for (const Variable variable : variables) {
    const Polynomial one_more = Polynomial::variable(variable) + 1;
    const bool must_be_zero = is_plainly_false(replaced(fact, variable, one_more));
    if (!must_be_zero && !is_plainly_false(replaced(fact, variable, 0))) continue;
    replace(variable, must_be_zero ? 0 : one_more);
    return true;
  }
  return false;
}

void Facts::replace(Variable variable, const Polynomial& value) {
  meanings_.try_emplace(variable, Polynomial::variable(variable));
  for (auto& [symbol, meaning] : meanings_) meaning = replaced(meaning, variable, value);
  pending_.insert(pending_.end(), residue_.begin(), residue_.end());
  residue_.clear();
  for (Polynomial& fact : pending_) fact = replaced(fact, variable, value);
}

}  // namespace fractran::prover
