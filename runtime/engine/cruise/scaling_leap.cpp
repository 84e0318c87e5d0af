#include "runtime/engine/cruise/scaling_leap.hpp"

#include "runtime/limits.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::cruise {
namespace {

// A leap adds at most so many bits to the register, or else doubles its length.
constexpr std::size_t usual_growth = 1U << 16U;

// The digits of `number` in `base`, added up. It has at most `digits` of them.
Integer sum_of_digits(const Integer& number, std::int64_t base, std::size_t digits) {
  if (number.is_word()) {
    std::int64_t rest = number.word();
    if (base == 2) return std::popcount(static_cast<std::uint64_t>(rest));
    std::int64_t sum = 0;
    for (; rest > 0; rest /= base) sum += rest % base;
    return sum;
  }
  Integer high;
  Integer low;
  Integer::divide(number, power(base, digits / 2), high, low);
  return sum_of_digits(low, base, digits / 2) + sum_of_digits(high, base, digits - digits / 2);
}

// A sum of the block, as multiples of what differs from pass to pass. Over many passes, it is also
// the totals of those.
struct Mixture {
  Integer fixed;
  Integer scaled;
  Integer quotient;
  Integer remainder;

  bool is_fixed() const { return scaled.is_zero() && quotient.is_zero() && remainder.is_zero(); }
  // As a test, this holds for as long as the divisions are exact.
  bool is_minus_remainder() const {
    return fixed.is_zero() && scaled.is_zero() && quotient.is_zero() && remainder.is_negative();
  }
  Integer times(const Mixture& totals) const {
    return fixed * totals.fixed + scaled * totals.scaled + quotient * totals.quotient +
           remainder * totals.remainder;
  }
};

class ScalingLoop {
 public:
  ScalingLoop(const Arithmetic& arithmetic, StateGraph& graph, const Update& scaled)
      : arithmetic_(arithmetic), values_(graph.values()), clock_(graph.clock()), scaled_(scaled) {}

  std::size_t take(const StepLimit& limit) {
    if (!find_scale() || !find_amounts()) return 0;
    for (std::size_t passes = count_passes(); passes > 1; passes /= 2) {
      Integer last;
      const Mixture totals = divides_ ? divide(passes, last) : multiply(passes, last);
      if (limit && values_[clock_] + amounts_.at(clock_).times(totals) > *limit) continue;
      for (const auto& [reg, amount] : amounts_) values_[reg] += amount.times(totals);
      values_[scaled_.reg] = std::move(last);
      return passes;
    }
    return 0;
  }

 private:
  // A scratch register is set to the constant that it holds already.
  bool stays(const Update& update) const {
    return !update.is_added && update.value.parts.empty() &&
           values_[update.reg] == update.value.constant;
  }

  bool stays(RegisterId reg) const {
    const auto update = std::ranges::find(arithmetic_.updates, reg, &Update::reg);
    return update == arithmetic_.updates.end() || stays(*update);
  }

  // Nothing if the sum depends on some other register that changes.
  std::optional<Mixture> mixture_of(const Sum& sum) const {
    Mixture mixture{sum.constant};
    for (const auto& [coefficient, index, is_temporary] : sum.parts) {
      if (is_temporary) {
        (index % 2 == 0 ? mixture.quotient : mixture.remainder) = coefficient;
      } else if (index == scaled_.reg) {
        mixture.scaled = coefficient;
      } else if (stays(index)) {
        mixture.fixed.add_product(coefficient, values_[index]);
      } else {
        return std::nullopt;
      }
    }
    return mixture;
  }

  // The register becomes x / scale, or scale * x + offset, and the block computes nothing else.
  bool find_scale() {
    for (const Instruction& instruction : arithmetic_.instructions) {
      if (instruction.kind == Instruction::Kind::test) continue;
      const std::optional<Mixture> dividend = mixture_of(instruction.left);
      if (divides_ || instruction.kind != Instruction::Kind::divide ||
          !instruction.right.parts.empty() || !dividend || dividend->scaled != 1 ||
          !dividend->fixed.is_zero())
        return false;
      divides_ = true;
      scale_ = instruction.right.constant;
    }
    const std::optional<Mixture> next = mixture_of(scaled_.value);
    if (!next) return false;
    offset_ = next->fixed;
    if (!divides_) scale_ = next->scaled.word();
    const bool is_quotient = next->quotient == 1 && next->remainder.is_zero() &&
                             next->scaled.is_zero() && offset_.is_zero();
    return scale_ >= 2 && (divides_ ? is_quotient : !offset_.is_negative()) &&
           values_[scaled_.reg].is_positive();
  }

  bool find_amounts() {
    const auto note = [&](RegisterId reg, const Sum& sum) {
      std::optional<Mixture> amount = mixture_of(sum);
      if (amount) amounts_[reg] = std::move(*amount);
      return amount.has_value();
    };
    for (const Update& update : arithmetic_.updates) {
      if (&update == &scaled_ || stays(update)) continue;
      if (!update.is_added || !note(update.reg, update.value)) return false;
    }
    return note(clock_, arithmetic_.steps);
  }

  // A number of passes in which every test holds.
  std::size_t count_passes() const {
    const std::size_t bits = values_[scaled_.reg].bit_length();
    if (!divides_ && bits > limits::number_bits / 8) return 0;
    Integer passes = (divides_ ? bits : std::max(bits, usual_growth)) / bits_of_digit();
    for (const Instruction& instruction : arithmetic_.instructions) {
      if (instruction.kind != Instruction::Kind::test) continue;
      const std::optional<Integer> allowed = passes_allowed_by(instruction.left);
      if (allowed) passes = std::min(passes, *allowed);
    }
    return static_cast<std::size_t>(passes.word());
  }

  // Nothing if the test holds in all passes.
  std::optional<Integer> passes_allowed_by(const Sum& test) const {
    if (const std::optional<Mixture> mixture = mixture_of(test);
        mixture && mixture->is_minus_remainder()) {
      Integer rest = values_[scaled_.reg];
      return divide_out(rest, scale_);
    }
    Integer value = test.constant;
    Integer drift;
    Integer of_scaled;
    for (const auto& [coefficient, index, is_temporary] : test.parts) {
      if (is_temporary) return 0;
      value.add_product(coefficient, values_[index]);
      if (index == scaled_.reg) of_scaled = coefficient;
      const auto amount = amounts_.find(index);
      if (amount == amounts_.end()) continue;
      if (!amount->second.is_fixed()) return 0;
      drift.add_product(coefficient, amount->second.fixed);
    }
    if (value.is_negative()) return 0;
    // If the scaled register moves the way that helps, only the drift can spoil the test.
    if (of_scaled.is_zero() || of_scaled.is_negative() == divides_)
      return drift.is_negative() ? std::optional(value / -drift + 1) : std::nullopt;
    if (!divides_ || test.parts.size() > 1) return 0;
    // It holds while the register has more bits than the constant, and a pass takes a digit off.
    return monus(values_[scaled_.reg].bit_length(), Integer(test.constant).bit_length()) /
           bits_of_digit();
  }

  std::size_t bits_of_digit() const { return Integer(scale_ - 1).bit_length(); }

  // Over all passes, x = scale * q + r, and the q are the x but for the first and the last.
  Mixture divide(std::size_t passes, Integer& last) const {
    const Integer& first = values_[scaled_.reg];
    Integer dropped;
    Integer::divide(first, power(scale_, passes), last, dropped);
    const Integer remainders = sum_of_digits(dropped, scale_, passes);
    const Integer quotients = (first - last - remainders) / (scale_ - 1);
    return {passes, quotients + first - last, quotients, remainders};
  }

  // Each pass adds (scale - 1) * x + offset.
  Mixture multiply(std::size_t passes, Integer& last) const {
    const Integer& first = values_[scaled_.reg];
    const Integer factor = power(scale_, passes);
    last = first * factor + offset_ * (factor - 1) / (scale_ - 1);
    return {passes, (last - first - offset_ * passes) / (scale_ - 1)};
  }

  const Arithmetic& arithmetic_;
  Registers& values_;
  RegisterId clock_;
  const Update& scaled_;
  bool divides_ = false;
  std::int64_t scale_ = 0;
  Integer offset_;
  // What a pass adds to each other register that it changes.
  std::map<RegisterId, Mixture> amounts_;
};

}  // namespace

std::size_t take_scaling_leap(const Block& block, StateGraph& graph, const StepLimit& limit) {
  if (block.then != &block) return 0;
  for (const Update& update : block.arithmetic.updates) {
    if (!update.is_added && !update.value.parts.empty() && !graph.values()[update.reg].is_word())
      return ScalingLoop(block.arithmetic, graph, update).take(limit);
  }
  return 0;
}

}  // namespace fractran::cruise
