#include "runtime/number/basis.hpp"

#include <cmath>

#include "runtime/number/splitting.hpp"

namespace fractran {
namespace {

// A list that uses the primes in order has none past this, and the sieve costs less than the list.
std::size_t sieve_bound_for(std::span<const Factored* const> numbers) {
  const std::size_t affordable = std::min<std::size_t>(numbers.size(), 1U << 23U) * 16 + 256;
  std::uint64_t largest = 0;
  for (const Factored* number : numbers) {
    number->powers().for_each([&](const Integer& base, const Integer& /*exponent*/) {
      largest = std::max(largest, base.natural_or_huge());
    });
    if (largest >= affordable) return affordable;
  }
  return static_cast<std::size_t>(largest) + 1;
}

}  // namespace

Basis::Basis(std::span<const Factored* const> numbers) {
  const Sieve sieve(sieve_bound_for(numbers));
  small_values_ = RankedSet(sieve.bound());
  for (const Factored* number : numbers) {
    number->powers().for_each([&](const Integer& base, const Integer& /*exponent*/) {
      if (sieve.has(base)) return small_values_.add(base);
      note_other_base(base);
    });
  }
  values_ = small_values_.list_members();
  if (other_bases_.empty()) return;

  const std::vector<Factored> products = split_bases(other_bases_, values_, sieve);
  std::vector<Integer> large;
  std::size_t part_count = 0;
  for (const Factored& product : products) {
    product.powers().for_each([&](const Integer& value, const Integer& /*times*/) {
      ++part_count;
      // Every value has had the small primes taken out.
      if (value >= trial_bound * trial_bound && !sieve.has(value)) has_only_known_primes_ = false;
      if (sieve.covers(value)) return small_values_.add(value);
      large.push_back(value);
    });
  }
  values_ = small_values_.list_members();
  add_large_values(std::move(large));

  parts_.reserve(part_count);
  first_parts_.reserve(products.size() + 1);
  for (const Factored& product : products) {
    first_parts_.push_back(parts_.size());
    product.powers().for_each([&](const Integer& value, const Integer& times) {
      parts_.push_back({register_of(value), static_cast<std::uint32_t>(times.word())});
    });
  }
  first_parts_.push_back(parts_.size());
}

void Basis::note_other_base(const Integer& base) {
  const auto fresh = static_cast<HashIndex::Id>(other_bases_.size());
  const auto is_it = [&](HashIndex::Id id) { return other_bases_[id] == base; };
  if (other_base_ids_.find_or_add(base.hash(), fresh, is_it) == fresh) other_bases_.push_back(base);
}

void Basis::add_large_values(std::vector<Integer> large) {
  // Sorting on the logarithm spares most comparisons a visit to the digits.
  std::vector<std::pair<double, Integer>> rising;
  HashIndex seen;
  for (Integer& value : large) {
    const auto fresh = static_cast<HashIndex::Id>(rising.size());
    const auto is_it = [&](HashIndex::Id id) { return rising[id].second == value; };
    if (seen.find_or_add(value.hash(), fresh, is_it) != fresh) continue;
    const double log = value.log2();
    rising.emplace_back(log, std::move(value));
  }
  std::ranges::sort(rising, [](const auto& a, const auto& b) {
    constexpr double rounding = 1e-6;
    const double gap = a.first - b.first;
    return std::abs(gap) > rounding ? gap < 0 : a.second < b.second;
  });
  large_values_ = HashIndex(rising.size());
  for (auto& [log, value] : rising) {
    large_values_.find_or_add(value.hash(), static_cast<RegisterId>(values_.size()),
                              [](RegisterId) { return false; });
    values_.push_back(std::move(value));
  }
}

RegisterId Basis::register_of(const Integer& value) const {
  if (small_values_.has(value)) return small_values_.rank_of(value);
  return large_values_.find(value.hash(), [&](RegisterId reg) { return values_[reg] == value; });
}

std::span<const Basis::Part> Basis::parts_of(const Integer& base) const {
  const HashIndex::Id id = other_base_ids_.find(
      base.hash(), [&](HashIndex::Id other) { return other_bases_[other] == base; });
  const std::size_t first = first_parts_.at(id);
  return {parts_.data() + first, first_parts_[id + 1] - first};
}

std::vector<Integer> Basis::RankedSet::list_members() {
  RegisterId count = 0;
  for (Block& block : blocks_) block.rank = std::exchange(count, count + count_bits(block.members));
  std::vector<Integer> members;
  members.reserve(count);
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    for (std::uint32_t rest = blocks_[i].members; rest != 0; rest &= rest - 1)
      members.emplace_back(32 * i + static_cast<std::size_t>(std::countr_zero(rest)));
  }
  return members;
}

Terms Basis::exponents(const Factored& number) const {
  boost::container::small_vector<Term, 8> unsorted;
  for_each_part(number, [&](RegisterId reg, const Integer& amount) {
    unsorted.push_back({reg, amount});
  });
  std::ranges::sort(unsorted, {}, &Term::reg);
  Terms result;
  for (const Term& term : unsorted) result.add(term.reg, term.amount);
  return result;
}

Registers Basis::registers(const Factored& number) const {
  Registers result(size());
  for_each_part(number, [&](RegisterId reg, const Integer& amount) { result[reg] += amount; });
  return result;
}

Factored Basis::number(const Terms& exponents) const {
  Factored result;
  for (const Term& term : exponents) result.multiply(values_[term.reg], term.amount);
  return result;
}

Factored Basis::number(const Registers& registers) const {
  Factored result;
  for (std::size_t reg = 0; reg < size(); ++reg) {
    if (!registers[reg].is_zero()) result.multiply(values_[reg], registers[reg]);
  }
  return result;
}

}  // namespace fractran
