#include "runtime/number/integer.hpp"

#include <bit>
#include <charconv>
#include <cmath>
#include <memory>
#include <vector>

#include "runtime/limits.hpp"

namespace fractran {

static_assert(sizeof(long) == 8 && sizeof(mp_limb_t) == 8, "a 64-bit platform is needed");

namespace {

std::uint64_t magnitude(std::int64_t word) { return static_cast<std::uint64_t>(std::abs(word)); }

bool fits_word(const mpz_class& value) {
  constexpr mp_limb_t bound = mp_limb_t{1} << 62U;
  const mp_limb_t lowest = mpz_getlimbn(value.get_mpz_t(), 0);
  return mpz_size(value.get_mpz_t()) <= 1 &&
         (lowest < bound || (lowest == bound && sgn(value) < 0));
}

// A register that is drained and refilled would otherwise allocate each time, and that costs more
// than the arithmetic.
class Spares {
 public:
  // The value is arbitrary.
  static mpz_class* take() {
    if (is_closed_ || instance().numbers_.empty()) return new mpz_class;
    Spares& spares = instance();
    mpz_class* number = spares.numbers_.back().release();
    spares.numbers_.pop_back();
    spares.limbs_ -= weight(*number);
    return number;
  }

  static void give(mpz_class* number) {
    std::unique_ptr<mpz_class> owned(number);
    if (is_closed_ || weight(*number) > heaviest || instance().limbs_ > capacity) return;
    instance().limbs_ += weight(*number);
    instance().numbers_.push_back(std::move(owned));
  }

  Spares(const Spares&) = delete;
  Spares& operator=(const Spares&) = delete;

 private:
  static constexpr int heaviest = 1 << 12;
  static constexpr int capacity = 1 << 19;
  static constexpr int overhead = 32;

  // The room is reserved so that giving, which destructors do, cannot throw.
  Spares() { numbers_.reserve(capacity / overhead + 1); }
  ~Spares() { is_closed_ = true; }
  static Spares& instance() {
    thread_local Spares spares;
    return spares;
  }
  static int weight(const mpz_class& number) { return overhead + number.get_mpz_t()->_mp_alloc; }

  // A static Integer may outlive its thread's spares.
  static inline thread_local bool is_closed_ = false;
  std::vector<std::unique_ptr<mpz_class>> numbers_;
  int limbs_ = 0;
};

void require_room_for_product(const Integer& a, const Integer& b) {
  // Counting limbs is quicker than counting bits.
  if ((a.limbs() + b.limbs() + 2) * GMP_NUMB_BITS <= limits::number_bits) return;
  if (a.bit_length() + b.bit_length() > limits::number_bits + 1) throw NumberTooLarge();
}

std::int64_t tagged(mpz_class* address) { return reinterpret_cast<std::int64_t>(address) + 1; }

}  // namespace

NumberTooLarge::NumberTooLarge()
    : std::runtime_error(fmt::format("this needs a number larger than the limit of 2^{} bits",
                                     std::countr_zero(limits::number_bits))) {}

// Shows either form to GMP without allocating.
class Integer::View {
 public:
  explicit View(const Integer& value) {
    if (value.is_word()) {
      limb_ = magnitude(value.word());
      storage_ = {0, value.is_negative() ? -1 : value.is_zero() ? 0 : 1, &limb_};
      pointer_ = &storage_;
    } else {
      pointer_ = value.big().get_mpz_t();
    }
  }
  View(const View&) = delete;
  View& operator=(const View&) = delete;
  mpz_srcptr get() const { return pointer_; }

 private:
  mp_limb_t limb_ = 0;
  __mpz_struct storage_{};
  mpz_srcptr pointer_;
};

Integer Integer::from_digits(std::string_view digits, int base) {
  if (digits.size() <= 18 && base == 10) {
    std::int64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
  }
  return Integer(mpz_class(std::string(digits), base));
}

std::size_t Integer::bit_length() const {
  return is_word() ? static_cast<std::size_t>(std::bit_width(magnitude(word())))
                   : mpz_sizeinbase(big().get_mpz_t(), 2);
}

double Integer::log2() const {
  if (is_word()) return std::log2(static_cast<double>(word()));
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, big().get_mpz_t());
  return std::log2(mantissa) + static_cast<double>(exponent);
}

std::string Integer::to_string() const {
  return is_word() ? std::to_string(word()) : big().get_str();
}

std::size_t Integer::hash() const {
  if (is_word()) return static_cast<std::size_t>(word());
  const auto* bytes = reinterpret_cast<const char*>(mpz_limbs_read(big().get_mpz_t()));
  return std::hash<std::string_view>{}({bytes, limbs() * sizeof(mp_limb_t)});
}

Integer& Integer::operator%=(const Integer& divisor) {
  if (both_words(divisor) && bits_ >= 0) {
    bits_ %= divisor.bits_;
  } else {
    update(mpz_fdiv_r, *this, divisor);
  }
  return *this;
}

std::int64_t Integer::clone() const { return tagged(&(*Spares::take() = big())); }

void Integer::release() {
  Spares::give(&big());
  bits_ = 0;
}

void Integer::assign(mpz_class value) {
  bits_ = fits_word(value) ? value.get_si() * 2 : tagged(new mpz_class(std::move(value)));
}

inline mpz_ptr Integer::widen() {
  if (is_word()) [[unlikely]]
    bits_ = tagged(&(*Spares::take() = static_cast<long>(word())));
  return big().get_mpz_t();
}

inline void Integer::narrow() {
  if (!fits_word(big())) return;
  const std::int64_t value = big().get_si();
  release();
  bits_ = value * 2;
}

void Integer::update(Operation operation, const Integer& a, const Integer& b) {
  const View left(a);
  const View right(b);
  operation(widen(), left.get(), right.get());
  narrow();
}

void Integer::multiply_big(const Integer& other) {
  require_room_for_product(*this, other);
  update(mpz_mul, *this, other);
}

void Integer::divide_big(const Integer& divisor) {
  // Halving is how stacks and tapes are popped, and a shift is several times quicker.
  if (divisor.is_word() && std::has_single_bit(magnitude(divisor.word()))) {
    const std::size_t shift = divisor.bit_length() - 1;
    mpz_ptr value = widen();
    mpz_fdiv_q_2exp(value, value, shift);
    narrow();
  } else if (divisor.is_word()) {
    const std::uint64_t by = magnitude(divisor.word());
    mpz_ptr value = widen();
    mpz_fdiv_q_ui(value, value, by);
    narrow();
  } else {
    update(mpz_fdiv_q, *this, divisor);
  }
}

void Integer::add_big_product(const Integer& a, const Integer& b) {
  if (a.is_zero() || b.is_zero()) return;
  if (a == 1) {
    *this += b;
  } else if (a == -1) {
    *this -= b;
  } else {
    require_room_for_product(a, b);
    if (!a.is_word() || b.is_word() || this == &b) return update(mpz_addmul, a, b);
    // This is how a loop moves a long register, and it is worth skipping the general way.
    if (is_zero()) {
      mpz_mul_si(widen(), b.big().get_mpz_t(), a.word());
    } else {
      const std::int64_t factor = a.word();
      (factor < 0 ? mpz_submul_ui : mpz_addmul_ui)(widen(), b.big().get_mpz_t(), magnitude(factor));
    }
    narrow();
  }
}

int Integer::compare_big(const Integer& other) const {
  if (other.is_word()) return sgn(big());
  if (is_word()) return -sgn(other.big());
  return cmp(big(), other.big());
}

void require_writable(const Integer& value) {
  if (!value.is_word() && value.bit_length() > limits::number_bits) throw NumberTooLarge();
}

Integer bitwise_and(const Integer& a, const Integer& b) {
  return a.is_word() && b.is_word() ? Integer(a.word() & b.word())
                                    : Integer(mpz_class(a.to_mpz() & b.to_mpz()));
}

Integer power(const Integer& base, const Integer& exponent) {
  if (exponent.is_zero()) return 1;
  if (base.is_negative()) {
    const Integer size = power(-base, exponent);
    return (exponent % 2).is_zero() ? size : -size;
  }
  if (base <= 1) return base;
  if (!exponent.is_word() ||
      base.log2() * static_cast<double>(exponent.word()) >= double{limits::number_bits}) {
    throw NumberTooLarge();
  }
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.to_mpz().get_mpz_t(), magnitude(exponent.word()));
  return Integer(std::move(result));
}

}  // namespace fractran
