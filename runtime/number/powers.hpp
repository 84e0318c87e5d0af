// How a Factored keeps its powers.
#pragma once

#include <boost/container/small_vector.hpp>

#include <array>
#include <iterator>
#include <memory>

#include "runtime/number/integer.hpp"

namespace fractran {

struct Power {
  Integer base;
  Integer exponent = 1;

  bool operator==(const Power&) const = default;
};

// A row of powers, which it gives by value. A list may have millions of terms, nearly all of a few
// small powers, so those take no allocation.
class Powers {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Power;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Power;

    Iterator() = default;
    Iterator(const Powers& powers, std::size_t index) : powers_(&powers), index_(index) {}

    Power operator*() const { return (*powers_)[index_]; }
    Iterator& operator++() { return ++index_, *this; }
    Iterator operator++(int) { return {*powers_, index_++}; }
    bool operator==(const Iterator& other) const { return index_ == other.index_; }

   private:
    const Powers* powers_ = nullptr;
    std::size_t index_ = 0;
  };

  Powers() = default;
  Powers(const Powers& other) : packed_(other.packed_) {
    if (other.spilled_) copy_spilled(other);
  }
  Powers(Powers&&) = default;
  Powers& operator=(const Powers& other) { return *this = Powers(other); }
  Powers& operator=(Powers&&) = default;
  ~Powers() = default;

  bool empty() const { return !spilled_ && packed_[0] == 0; }
  std::size_t size() const { return spilled_ ? spilled_->size() : packed_count(); }
  Power operator[](std::size_t index) const {
    return spilled_ ? (*spilled_)[index] : unpacked(packed_[index]);
  }
  Power front() const { return (*this)[0]; }
  Power back() const { return (*this)[size() - 1]; }
  Iterator begin() const { return {*this, 0}; }
  Iterator end() const { return {*this, size()}; }
  // Calls visit(base, exponent) for each. It is quicker than the iterators, as it copies nothing.
  template <class Visit>
  void for_each(const Visit& visit) const {
    if (spilled_) {
      for (const Power& part : *spilled_) visit(part.base, part.exponent);
    }
    for (const std::uint32_t word : packed_) {
      if (word == 0) break;
      visit(Integer(word >> exponent_bits), Integer(word % (1U << exponent_bits)));
    }
  }

  // Both are positive.
  void push_back(Integer&& base, Integer&& exponent) {
    if (spilled_ || packed_.back() != 0 || !fits(base, 32 - exponent_bits) ||
        !fits(exponent, exponent_bits)) {
      spill({std::move(base), std::move(exponent)});
    } else {
      packed_[packed_count()] =
          static_cast<std::uint32_t>(base.word() << exponent_bits | exponent.word());
    }
  }

  bool operator==(const Powers& other) const;

 private:
  using Spilled = boost::container::small_vector<Power, 1>;
  static constexpr unsigned exponent_bits = 6;

  static bool fits(const Integer& value, unsigned bits) {
    return value.is_word() && value.word() >> bits == 0;
  }
  static Power unpacked(std::uint32_t word) {
    return {word >> exponent_bits, word % (1U << exponent_bits)};
  }
  std::size_t packed_count() const {
    std::size_t count = 0;
    for (const std::uint32_t word : packed_) count += word != 0 ? 1 : 0;
    return count;
  }
  void spill(Power last);
  void copy_spilled(const Powers& other);

  // Each is a base above an exponent, or 0 if it is not in use. None is once they have spilled.
  std::array<std::uint32_t, 4> packed_{};
  std::unique_ptr<Spilled> spilled_;
};

}  // namespace fractran
