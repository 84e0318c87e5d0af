#include "runtime/tape.hpp"

#include "runtime/assert.hpp"

namespace fractran {
namespace {

// Appends exactly `count` digits, the lowest first. Halving keeps a long tape from taking quadratic
// time.
void append_digits(const Integer& number, std::size_t base, std::size_t count,
                   std::deque<std::size_t>& digits) {
  if (number.is_word()) {
    for (auto rest = static_cast<std::uint64_t>(number.word()); count > 0; --count, rest /= base)
      digits.push_back(static_cast<std::size_t>(rest % base));
    return;
  }
  const Integer half = power(base, count / 2);
  append_digits(number % half, base, count / 2, digits);
  append_digits(number / half, base, count - count / 2, digits);
}

// At least one, and perhaps some zeros at the end.
std::deque<std::size_t> digits_of(const Integer& number, std::size_t base) {
  FRACTRAN_ASSERT(base >= 2, "a tape has a blank and another symbol");
  const std::size_t whole_bits_a_digit = Integer(base).bit_length() - 1;
  std::deque<std::size_t> digits;
  append_digits(number, base, number.bit_length() / whole_bits_a_digit + 1, digits);
  return digits;
}

}  // namespace

const TuringRule* TuringState::rule_for(std::size_t symbol) const {
  if (const auto own = rules.find(symbol); own != rules.end()) return &own->second;
  return otherwise ? &*otherwise : nullptr;
}

Tape::Tape(const TapeSymbols& symbols, const Integer& left, const Integer& symbol,
           const Integer& right)
    : symbols_(&symbols), cells_(digits_of(symbol + right * symbols.size(), symbols.size())) {
  for (const std::size_t digit : digits_of(left, symbols.size())) {
    cells_.push_front(digit);
    ++head_;
  }
  trim();
}

void Tape::apply(const TuringRule& rule) {
  cells_[head_] = rule.write.value_or(symbol());
  cells_.push_front(0);
  cells_.push_back(0);
  head_ += rule.move == HeadMove::left ? 0 : rule.move == HeadMove::none ? 1 : 2;
  trim();
}

void Tape::trim() {
  for (; head_ > 0 && cells_.front() == 0; --head_) cells_.pop_front();
  while (head_ + 1 < cells_.size() && cells_.back() == 0) cells_.pop_back();
}

std::string Tape::text(std::size_t begin, std::size_t end) const {
  std::string shown;
  for (std::size_t cell = begin; cell < end; ++cell) shown += (*symbols_)[cells_[cell]];
  return shown;
}

std::vector<std::string> Tape::cells() const {
  std::vector<std::string> characters;
  for (const std::size_t cell : cells_) characters.push_back((*symbols_)[cell]);
  return characters;
}

std::string Tape::written() const {
  std::size_t begin = 0;
  std::size_t end = cells_.size();
  while (begin < end && cells_[begin] == 0) ++begin;
  while (begin < end && cells_[end - 1] == 0) --end;
  return text(begin, end);
}

std::string Tape::around_head(std::string_view open, std::string_view close) const {
  return text(0, head_).append(open).append(text(head_, head_ + 1)).append(close) +
         text(head_ + 1, cells_.size());
}

}  // namespace fractran
