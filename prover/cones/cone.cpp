#include "prover/cones/cone.hpp"

#include <algorithm>

#include "prover/symbolic/rational_polynomial.hpp"
#include "runtime/assert.hpp"
#include "runtime/number/deadline.hpp"

namespace fractran::prover {

void add_multiple(Vector& sum, const Vector& addend, std::int64_t times, std::size_t offset) {
  FRACTRAN_ASSERT(std::abs(times) <= 4 * largest_entry, "the products fit in a word");
  for (std::size_t i = 0; i < addend.size(); ++i) {
    if (std::abs(sum[offset + i] += addend[i] * times) > largest_entry)
      throw GiveUp("a register grows too large");
  }
}

Vector slice(const Vector& vector, std::size_t offset, std::size_t width) {
  return {vector.data() + offset, vector.data() + offset + width};
}

bool is_all_zero(const Vector& vector) {
  return std::ranges::all_of(vector, [](std::int64_t entry) { return entry == 0; });
}

void Budget::spend(std::size_t work) {
  constexpr std::size_t between_looks = 512;
  if (work > left_) throw GiveUp("there are too many cases");
  if (left_ % between_looks < work) DeadlineScope::check();
  left_ -= work;
}

void Budget::spend_on_copy(const Cone& cone, std::size_t more_words) {
  constexpr std::size_t words_in_unit = 16;
  const std::size_t vectors = cone.periods.size() + 1;
  spend(vectors + (vectors * cone.width() + more_words) / words_in_unit);
}

bool Cone::is_fixed(std::size_t coordinate) const {
  return std::ranges::all_of(periods,
                             [&](const Vector& period) { return period[coordinate] == 0; });
}

Cone Cone::cut_off_face(std::size_t period) {
  Cone face = *this;
  face.periods.erase(face.periods.begin() + static_cast<std::ptrdiff_t>(period));
  add_multiple(base, periods[period], 1);
  return face;
}

// The uses that the two periods have in common become uses of their sum.
Cone Cone::cut_off_wedge(std::size_t more, std::size_t less) {
  Cone wedge = *this;
  add_multiple(wedge.base, periods[more], 1);
  add_multiple(wedge.periods[less], periods[more], 1);
  add_multiple(periods[more], periods[less], 1);
  return wedge;
}

std::vector<Cone> Cone::cut_off_residues(std::size_t period, std::int64_t modulus) {
  const Vector once = periods[period];
  add_multiple(periods[period], once, modulus - 1);
  std::vector<Cone> others;
  for (std::int64_t residue = 1; residue < modulus; ++residue)
    add_multiple(others.emplace_back(*this).base, once, residue);
  return others;
}

void Cone::append(const Cone& from, std::size_t offset, std::size_t count) {
  const auto extend = [&](Vector& vector, const Vector& source) {
    vector.reserve(vector.size() + count);
    for (std::size_t i = offset; i < offset + count; ++i) vector.push_back(source[i]);
  };
  extend(base, from.base);
  for (std::size_t i = 0; i < periods.size(); ++i) extend(periods[i], from.periods[i]);
}

Cone Cone::part(std::size_t offset, std::size_t count) const {
  Cone narrow{{}, std::vector<Vector>(periods.size())};
  narrow.append(*this, offset, count);
  return narrow;
}

void Cone::tidy() {
  std::erase_if(periods, is_all_zero);
  std::ranges::sort(periods);
  periods.erase(std::unique(periods.begin(), periods.end()), periods.end());
}

// This is Elliott's reduction. Each wedge puts the sum of the highest and the lowest entry in place
// of one of them, so in the end all entries have one sign.
std::vector<Cone> where_at_least(std::vector<Cone> cones, std::size_t coordinate,
                                 std::int64_t least, Budget& budget) {
  const auto entry_of = [&](const Vector& period) { return period[coordinate]; };
  std::vector<Cone> kept;
  while (!cones.empty()) {
    Cone& cone = cones.back();
    budget.spend();
    const auto extremes = std::ranges::minmax_element(cone.periods, {}, entry_of);
    const auto lowest = static_cast<std::size_t>(extremes.min - cone.periods.begin());
    const auto highest = static_cast<std::size_t>(extremes.max - cone.periods.begin());
    const bool falls = !cone.periods.empty() && entry_of(*extremes.min) < 0;
    const bool rises = !cone.periods.empty() && entry_of(*extremes.max) > 0;
    const bool holds_at_base = cone.base[coordinate] >= least;
    if (holds_at_base ? falls : rises) budget.spend_on_copy(cone);
    if (falls && rises) {
      cones.push_back(cone.cut_off_wedge(lowest, highest));
    } else if (!holds_at_base && rises &&
               std::ranges::count(cone.periods, 0, entry_of) + 1 == std::ssize(cone.periods)) {
      // No other period helps, so all the faces up to the bound would be dropped.
      const std::int64_t lack = least - cone.base[coordinate];
      add_multiple(cone.base, *extremes.max, (lack - 1) / entry_of(*extremes.max) + 1);
    } else if (holds_at_base ? falls : rises) {
      cones.push_back(cone.cut_off_face(falls ? lowest : highest));
    } else {
      if (holds_at_base) kept.push_back(std::move(cone));
      cones.pop_back();
    }
  }
  return kept;
}

}  // namespace fractran::prover
