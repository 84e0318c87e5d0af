// The parts of Integer that are past words, with GMP.
#include "runtime/number/integer.hpp"

#include <cmath>
#include <memory>
#include <vector>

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

std::int64_t tagged(mpz_class* address) { return reinterpret_cast<std::int64_t>(address) + 1; }

}  // namespace

struct Integer::Backend {
  class View;
  using Operation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

  // The value in GMP's form, even if it would fit a word, until `narrow`.
  static mpz_ptr widen(Integer& value) {
    if (value.is_word()) [[unlikely]]
      value.bits_ = tagged(&(*Spares::take() = static_cast<long>(value.word())));
    return value.big().get_mpz_t();
  }

  static void narrow(Integer& value) {
    if (!fits_word(value.big())) return;
    const std::int64_t word = value.big().get_si();
    value.release();
    value.bits_ = word * 2;
  }

  static void update(Integer& result, Operation operation, const Integer& a, const Integer& b);
};

// Shows either form to GMP without allocating.
class Integer::Backend::View {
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

void Integer::Backend::update(Integer& result, Operation operation, const Integer& a,
                              const Integer& b) {
  const View left(a);
  const View right(b);
  operation(widen(result), left.get(), right.get());
  narrow(result);
}

Integer Integer::from_many_digits(std::string_view digits, int base) {
  return Integer(mpz_class(std::string(digits), base));
}

void Integer::add_big(const Integer& other) { Backend::update(*this, mpz_add, *this, other); }

void Integer::subtract_big(const Integer& other) { Backend::update(*this, mpz_sub, *this, other); }

void Integer::reduce_big(const Integer& divisor) {
  Backend::update(*this, mpz_fdiv_r, *this, divisor);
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

std::int64_t Integer::clone() const { return tagged(&(*Spares::take() = big())); }

void Integer::release() {
  Spares::give(&big());
  bits_ = 0;
}

void Integer::assign(mpz_class value) {
  bits_ = fits_word(value) ? value.get_si() * 2 : tagged(new mpz_class(std::move(value)));
}

void Integer::multiply_big(const Integer& other) {
  require_room_for_product(*this, other);
  Backend::update(*this, mpz_mul, *this, other);
}

void Integer::divide_big(const Integer& divisor) {
  // Halving is how stacks and tapes are popped, and a shift is several times quicker.
  if (divisor.is_word() && std::has_single_bit(magnitude(divisor.word()))) {
    const std::size_t shift = divisor.bit_length() - 1;
    mpz_ptr value = Backend::widen(*this);
    mpz_fdiv_q_2exp(value, value, shift);
    Backend::narrow(*this);
  } else if (divisor.is_word()) {
    const std::uint64_t by = magnitude(divisor.word());
    mpz_ptr value = Backend::widen(*this);
    mpz_fdiv_q_ui(value, value, by);
    Backend::narrow(*this);
  } else {
    Backend::update(*this, mpz_fdiv_q, *this, divisor);
  }
}

void Integer::divide(const Integer& dividend, const Integer& divisor, Integer& quotient,
                     Integer& remainder) {
  if (dividend.both_words(divisor)) {
    quotient = dividend.word() / divisor.word();
    remainder = dividend.word() % divisor.word();
    return;
  }
  const Backend::View whole(dividend);
  mpz_ptr result = Backend::widen(quotient);
  if (!divisor.is_word()) {
    mpz_tdiv_qr(result, Backend::widen(remainder), whole.get(), divisor.big().get_mpz_t());
    Backend::narrow(remainder);
  } else if (const std::uint64_t by = magnitude(divisor.word()); std::has_single_bit(by)) {
    remainder = mpz_getlimbn(whole.get(), 0) & (by - 1);
    mpz_tdiv_q_2exp(result, whole.get(), divisor.bit_length() - 1);
  } else {
    remainder = mpz_tdiv_q_ui(result, whole.get(), by);
  }
  Backend::narrow(quotient);
}

void Integer::add_big_product(const Integer& a, const Integer& b) {
  if (a.is_zero() || b.is_zero()) return;
  if (a == 1) {
    *this += b;
  } else if (a == -1) {
    *this -= b;
  } else {
    require_room_for_product(a, b);
    if (!a.is_word() || b.is_word() || this == &b) return Backend::update(*this, mpz_addmul, a, b);
    // This is how a loop moves a long register, and it is worth skipping the general way.
    if (is_zero()) {
      mpz_mul_si(Backend::widen(*this), b.big().get_mpz_t(), a.word());
    } else {
      const std::int64_t factor = a.word();
      (factor < 0 ? mpz_submul_ui : mpz_addmul_ui)(Backend::widen(*this), b.big().get_mpz_t(),
                                                   magnitude(factor));
    }
    Backend::narrow(*this);
  }
}

int Integer::compare_big(const Integer& other) const {
  if (other.is_word()) return sgn(big());
  if (is_word()) return -sgn(other.big());
  return cmp(big(), other.big());
}

}  // namespace fractran
