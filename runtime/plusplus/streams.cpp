#include "runtime/plusplus/streams.hpp"

#include <fmt/ranges.h>

#include "runtime/limits.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

constexpr std::size_t listed_prime_bits = 24;

bool is_digit(std::optional<char> byte) { return byte >= '0' && byte <= '9'; }
bool is_blank(std::optional<char> byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

// The exponents of 2, 3, 5 and so on, up to the last that is not 0, or up to the first that is.
std::vector<Integer> exponents_in_order(const Factored& number, bool stop_at_zero,
                                        const Span& place) {
  std::vector<Integer> exponents;
  PrimeSequence primes;
  const Factored factors = factorise(number);
  for (const auto& [base, exponent] : factors.powers()) {
    if (!stop_at_zero && base.bit_length() > listed_prime_bits) {
      throw RunFailure(place, fmt::format("cannot list the exponents of N: its factor {} is past "
                                          "the limit of 2^{} for listed primes",
                                          abridged(base), listed_prime_bits));
    }
    while (base != primes.next()) {
      if (stop_at_zero) return exponents;
      exponents.emplace_back();
    }
    exponents.push_back(exponent);
  }
  return exponents;
}

}  // namespace

std::optional<char> Input::peek() {
  if (!peeked_ && !has_ended_) {
    peeked_ = console_.read();
    has_ended_ = !peeked_;
  }
  return peeked_;
}

char Input::take() {
  const char byte = peek().value_or(0);
  peeked_.reset();
  return byte;
}

void Input::reject_word(const Span& place) {
  std::string word;
  while (peek() && !is_blank(peek()) && word.size() < 100) word += take();
  throw RunFailure(place, fmt::format("expected a natural number on standard input, but read '{}'",
                                      excerpt(normalise_text(word).value_or(""))));
}

std::optional<Integer> Input::integer(const Span& place) {
  while (is_blank(peek())) take();
  if (!peek()) return std::nullopt;
  if (!is_digit(peek())) reject_word(place);
  std::string digits;
  while (is_digit(peek())) {
    digits += take();
    if (digits.size() > limits::number_bits * 3 / 10) throw NumberTooLarge();
  }
  return Integer::from_digits(digits);
}

std::optional<Integer> Input::character(const Span& place) {
  if (!peek()) return std::nullopt;
  std::string bytes(1, take());
  while (bytes.size() < sequence_length(bytes.front()) && peek()) bytes += take();
  std::string_view rest = bytes;
  if (const std::optional<char32_t> code = take_character(rest)) return std::int64_t{*code};
  throw RunFailure(place, fmt::format("standard input is not UTF-8: it has the byte {:#04x}",
                                      static_cast<unsigned char>(bytes.front())));
}

// Takes the line end, if it is next.
bool Input::at_line_end() {
  if (peek() == '\r') take();
  if (peek() && peek() != '\n') return false;
  take();
  return true;
}

std::optional<Factored> Input::line_of_exponents(Form form, const Span& place) {
  if (!peek()) return std::nullopt;
  Factored number;
  PrimeSequence primes;
  while (!at_line_end()) {
    if (form == Form::text) {
      number.multiply(primes.next(), character(place).value_or(0));
    } else if (is_blank(peek())) {
      take();
    } else {
      number.multiply(primes.next(), integer(place).value_or(0));
    }
  }
  return number;
}

std::optional<Factored> Input::number(Form form, const Span& place) {
  if (form == Form::exponents || form == Form::text) return line_of_exponents(form, place);
  const std::optional<Integer> value = form == Form::integer ? integer(place) : character(place);
  if (!value) return std::nullopt;
  if (value->is_zero()) throw RunFailure(place, "read 0 from standard input, but N cannot be 0");
  if (form == Form::integer) at_line_end();
  return Factored(*value);
}

std::string character_text(const Integer& code, const Span& place) {
  if (!code.is_word() || !is_character(code.word())) {
    throw RunFailure(
        place,
        fmt::format("cannot write {} as a character: it is no Unicode character", abridged(code)));
  }
  return to_utf8(static_cast<char32_t>(code.word()));
}

std::string number_text(const Factored& number, Form form, const Span& place) {
  if (form == Form::integer) return number.to_compact_string(limits::number_bits - 1) + '\n';
  if (form == Form::character) {
    if (number.bits() < 64) return character_text(number.value(), place);
    throw RunFailure(place, fmt::format("cannot write {} as a character: it is far too large",
                                        abridged(number)));
  }
  const std::vector<Integer> exponents = exponents_in_order(number, form == Form::text, place);
  if (form == Form::exponents) return fmt::format("{}\n", fmt::join(exponents, " "));
  std::string text;
  for (const Integer& code : exponents) text += character_text(code, place);
  return text;
}

}  // namespace fractran
