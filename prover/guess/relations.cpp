#include "prover/guess/relations.hpp"

#include <algorithm>

#include "runtime/number/deadline.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::prover {
namespace {

constexpr std::uint64_t field_size = (std::uint64_t{1} << 61) - 1;

std::uint64_t field_product(std::uint64_t a, std::uint64_t b) {
  const unsigned __int128 product = static_cast<unsigned __int128>(a) * b;
  // 2^61 is 1 here.
  const auto sum = static_cast<std::uint64_t>((product >> 61) + (product & field_size));
  return sum >= field_size ? sum - field_size : sum;
}

std::uint64_t field_inverse(std::uint64_t value) {
  std::uint64_t result = 1;
  for (std::uint64_t exponent = field_size - 2; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = field_product(result, value);
    value = field_product(value, value);
  }
  return result;
}

void subtract_times(std::vector<std::uint64_t>& from, const std::vector<std::uint64_t>& other,
                    std::uint64_t times) {
  for (std::size_t i = 0; i < other.size(); ++i) {
    const std::uint64_t part = field_product(other[i], times);
    from[i] = from[i] >= part ? from[i] - part : from[i] + field_size - part;
  }
}

// The numerator and the denominator, by Euclid's algorithm stopped half way.
std::optional<std::pair<Integer, Integer>> small_fraction(std::uint64_t residue) {
  constexpr std::int64_t largest = std::int64_t{1} << 29;
  std::pair<std::int64_t, std::int64_t> before{field_size, 0};
  std::pair<std::int64_t, std::int64_t> now{residue, 1};
  while (now.first >= largest) {
    const std::int64_t times = before.first / now.first;
    before =
        std::exchange(now, {before.first - times * now.first, before.second - times * now.second});
  }
  if (std::abs(now.second) >= largest) return std::nullopt;
  return std::pair(Integer(now.second < 0 ? -now.first : now.first), Integer(std::abs(now.second)));
}

}  // namespace

Column column_of(const Polynomial& amount, const std::vector<Row>& rows) {
  Column column;
  column.reserve(rows.size());
  for (const Row& row : rows)
    column.push_back(amount.evaluate([&](Variable variable) { return row[variable]; }));
  return column;
}

bool is_constant(const Column& column) {
  return std::ranges::adjacent_find(column, std::not_equal_to()) == column.end();
}

void add_distinct(std::vector<Row>& rows, std::vector<Row> more) {
  std::ranges::move(more, std::back_inserter(rows));
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
}

bool is_plausible(const Polynomial& relation) {
  constexpr std::size_t most_bits_in_all = 40;
  std::size_t bits = 0;
  for (const auto& [monomial, coefficient] : relation.terms())
    bits += monomial.empty() ? 0 : 1 + magnitude(coefficient).bit_length();
  return bits <= most_bits_in_all;
}

Relations::Relations(std::size_t rows) : rows_(rows) { add(1, Column(rows, 1)); }

bool Relations::has_room_for(std::size_t columns) const {
  return rank() + columns + spare_rows <= rows_;
}

bool Relations::add(const Polynomial& amount, const Column& column,
                    std::vector<Polynomial>* found) {
  DeadlineScope::check();
  Kept added{amount, column.at(0), {}, 0, Residues(kept_.size())};
  added.recipe.push_back(1);
  for (const Integer& value : column)
    added.reduced.push_back(static_cast<std::uint64_t>((value % field_size).word()));
  for (const Kept& earlier : kept_) {
    const std::uint64_t times = added.reduced[earlier.pivot];
    if (times == 0) continue;
    subtract_times(added.reduced, earlier.reduced, times);
    subtract_times(added.recipe, earlier.recipe, times);
  }
  while (added.pivot < rows_ && added.reduced[added.pivot] == 0) ++added.pivot;
  if (added.pivot == rows_) {
    if (std::optional<Polynomial> relation = found != nullptr ? relation_of(added) : std::nullopt)
      found->push_back(std::move(*relation));
    return true;
  }
  const std::uint64_t scale = field_inverse(added.reduced[added.pivot]);
  for (std::uint64_t& residue : added.reduced) residue = field_product(residue, scale);
  for (std::uint64_t& residue : added.recipe) residue = field_product(residue, scale);
  kept_.push_back(std::move(added));
  return false;
}

// The constant may be large, so it comes from the first row.
std::optional<Polynomial> Relations::relation_of(const Kept& dependent) const {
  Polynomial relation = dependent.amount - dependent.in_first_row;
  Integer scale = 1;
  for (std::size_t i = 1; i < kept_.size(); ++i) {
    if (dependent.recipe[i] == 0) continue;
    const auto fraction = small_fraction(dependent.recipe[i]);
    if (!fraction) return std::nullopt;
    const Integer more = fraction->second / gcd(scale, fraction->second);
    scale *= more;
    relation = relation * more + (kept_[i].amount - kept_[i].in_first_row) *
                                     (fraction->first * (scale / fraction->second));
  }
  return relation;
}

std::size_t dimension_of(const std::vector<Row>& rows, std::size_t first, std::size_t end) {
  Relations relations(rows.size());
  Column column(rows.size());
  for (std::size_t variable = first; variable < end; ++variable) {
    for (std::size_t row = 0; row < rows.size(); ++row) column[row] = rows[row][variable];
    if (!is_constant(column)) relations.add(0, column);
  }
  return relations.rank();
}

}  // namespace fractran::prover
