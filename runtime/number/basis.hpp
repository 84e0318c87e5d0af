// Pairwise coprime numbers that serve as registers. They need not be prime, so nothing has to be
// factored before a list can run.
//
// A base that a sieve shows to be prime is a register as it stands. The others are split
// (splitting.hpp), and their parts are kept.
#pragma once

#include <span>
#include <vector>

#include "runtime/number/factored.hpp"
#include "runtime/number/hash_index.hpp"
#include "runtime/number/terms.hpp"

namespace fractran {

using Registers = std::vector<Integer>;

class Basis {
 public:
  // A basis in which each of `numbers` can be written. Registers are in rising order of value.
  explicit Basis(std::span<const Factored* const> numbers);

  std::size_t size() const { return values_.size(); }
  const Integer& value(RegisterId reg) const { return values_[reg]; }
  // If not, they may be prime all the same.
  bool has_only_known_primes() const { return has_only_known_primes_; }

  // `number` is a product of the bases that this basis was made from.
  Terms exponents(const Factored& number) const;
  Registers registers(const Factored& number) const;
  // Calls visit(register, amount) for the parts of those exponents, in no order and not summed.
  template <class Visit>
  void for_each_part(const Factored& number, const Visit& visit) const {
    number.powers().for_each([&](const Integer& base, const Integer& exponent) {
      if (small_values_.has(base)) return visit(small_values_.rank_of(base), exponent);
      for (const Part& part : parts_of(base)) visit(part.reg, exponent * part.times);
    });
  }

  Factored number(const Terms& exponents) const;
  // Ignores registers past the basis.
  Factored number(const Registers& registers) const;

 private:
  // A set of numbers below a bound, a bit each, which also counts the members below one.
  class RankedSet {
   public:
    explicit RankedSet(std::size_t bound = 0) : blocks_(bound / 32 + 1) {}

    bool has(const Integer& number) const {
      const std::uint64_t word = number.natural_or_huge();
      return word / 32 < blocks_.size() && (block_of(word).members >> word % 32 & 1U) != 0;
    }
    void add(const Integer& number) {
      const auto word = static_cast<std::size_t>(number.word());
      blocks_[word / 32].members |= 1U << word % 32;
    }
    // In rising order. Ranks are known from then on.
    std::vector<Integer> list_members();
    RegisterId rank_of(const Integer& member) const {
      const std::uint64_t word = member.natural_or_huge();
      const Block& block = block_of(word);
      return block.rank + count_bits(block.members & ((1U << word % 32) - 1));
    }

   private:
    struct Block {
      std::uint32_t members = 0;
      RegisterId rank = 0;
    };
    const Block& block_of(std::uint64_t word) const {
      return blocks_[static_cast<std::size_t>(word / 32)];
    }
    // Without -mpopcnt, std::popcount is a call into the compiler's library.
    static RegisterId count_bits(std::uint32_t bits) {
      bits -= bits >> 1U & 0x55555555U;
      bits = (bits & 0x33333333U) + (bits >> 2U & 0x33333333U);
      return ((bits + (bits >> 4U)) & 0x0F0F0F0FU) * 0x01010101U >> 24U;
    }

    std::vector<Block> blocks_;
  };

  struct Part {
    RegisterId reg;
    std::uint32_t times;
  };

  void note_other_base(const Integer& base);
  void add_large_values(std::vector<Integer> large);
  RegisterId register_of(const Integer& value) const;
  std::span<const Part> parts_of(const Integer& base) const;

  std::vector<Integer> values_;
  bool has_only_known_primes_ = true;
  // Those that the sieve covered, which are the first registers.
  RankedSet small_values_;
  HashIndex large_values_;

  // The bases that are not small values, and where the parts of each begin.
  std::vector<Integer> other_bases_;
  HashIndex other_base_ids_;
  std::vector<std::size_t> first_parts_;
  std::vector<Part> parts_;
};

}  // namespace fractran
