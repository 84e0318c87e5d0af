// The tape of a Turing machine, read back from the three registers that hold it.
//
// `symbol` is the cell under the head. `left` and `right` are the two halves, as numbers whose
// lowest digit is next to the head. The digit 0 is the blank.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <optional>

#include "runtime/number/integer.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran {

inline constexpr std::array<std::string_view, 3> tape_registers{"left", "symbol", "right"};

// The character of each digit. There are at least two.
using TapeSymbols = std::vector<std::string>;

enum class HeadMove { left, none, right };

struct TuringRule {
  // Without one, the cell stays as it is.
  std::optional<std::size_t> write;
  HeadMove move = HeadMove::none;
  // The index of a state.
  std::size_t next = 0;
  Span span;
};

struct TuringState {
  // Null where the machine halts.
  const TuringRule* rule_for(std::size_t symbol) const;
  bool always_halts() const { return rules.empty() && !otherwise; }

  std::string name;
  std::map<std::size_t, TuringRule> rules = {};
  std::optional<TuringRule> otherwise = {};
};

struct TuringTable {
  TapeSymbols symbols;
  std::vector<TuringState> states;
};

class Tape {
 public:
  // The symbols outlive the tape.
  Tape(const TapeSymbols& symbols, const Integer& left, const Integer& symbol,
       const Integer& right);

  std::size_t symbol() const { return cells_[head_]; }
  void apply(const TuringRule& rule);

  // From the first cell that is not blank to the last.
  std::string written() const;
  // The same, but as far as the head, whose cell stands between `open` and `close`.
  std::string around_head(std::string_view open, std::string_view close) const;
  // The character of each of those cells.
  std::vector<std::string> cells() const;
  // How many of them are before the head.
  std::size_t head() const { return head_; }

 private:
  std::string text(std::size_t begin, std::size_t end) const;
  void trim();

  const TapeSymbols* symbols_;
  // A cell at either end is blank only if the head is on it.
  std::deque<std::size_t> cells_;
  std::size_t head_ = 0;
};

}  // namespace fractran
