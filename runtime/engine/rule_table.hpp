// The rules of a list, at eight bytes for each register that one mentions.
#pragma once

#include <span>
#include <vector>

#include "runtime/number/terms.hpp"

namespace fractran {

// A fraction, as exponents.
struct Rule {
  Terms needs;
  Terms change;
  // The engine hands control back after applying this rule, and never leaps over it.
  bool pauses = false;
};

class RuleTable {
 public:
  // What a rule needs of one register and how it changes it, of which one at least is not 0.
  class Mention {
   public:
    Mention(RegisterId reg, std::int16_t need, std::int16_t change)
        : reg_(reg), need_(need), change_(change) {}

    RegisterId reg() const { return reg_; }
    bool is_need() const { return need_ != 0; }
    bool is_change() const { return change_ != 0; }

   private:
    friend class RuleTable;
    // In place of an amount that does not fit, which the table keeps apart.
    static constexpr std::int16_t wide = INT16_MIN;

    RegisterId reg_;
    std::int16_t need_;
    std::int16_t change_;
  };

  RuleTable() = default;
  RuleTable(const std::vector<Rule>& rules);  // Implicit, as they are the same rules.

  void reserve(std::size_t rules, std::size_t mentions);
  void add(const Rule& rule);
  // These two add a rule with small amounts a register at a time, in rising order.
  void add_mention(RegisterId reg, std::int16_t need, std::int16_t change) {
    if (need != 0 || change != 0) mentions_.emplace_back(reg, need, change);
  }
  void end_rule(bool pauses) {
    first_mentions_.push_back(static_cast<std::uint32_t>(mentions_.size()));
    pauses_.push_back(pauses);
  }
  void make_pause(std::size_t rule) { pauses_[rule] = true; }

  std::size_t size() const { return pauses_.size(); }
  bool pauses(std::size_t rule) const { return pauses_[rule]; }
  std::span<const Mention> mentions(std::size_t rule) const {
    return {mentions_.data() + first_mentions_[rule],
            first_mentions_[rule + 1] - first_mentions_[rule]};
  }
  // These two take a mention where it stands in the table, and not a copy.
  Integer need(const Mention& mention) const {
    return mention.need_ != Mention::wide ? mention.need_ : widened(mention, wide_needs_);
  }
  Integer change(const Mention& mention) const {
    return mention.change_ != Mention::wide ? mention.change_ : widened(mention, wide_changes_);
  }
  // No need or change is further from 0.
  Integer amount_bound() const;

  std::vector<Rule> unpacked() const;

 private:
  // The place of each one's mention, in rising order, and the amount.
  using WideAmounts = std::vector<std::pair<std::size_t, Integer>>;

  std::int16_t narrowed(const Integer& amount, WideAmounts& wide) const;
  Integer widened(const Mention& mention, const WideAmounts& wide) const;

  std::vector<Mention> mentions_;
  std::vector<std::uint32_t> first_mentions_{0};
  std::vector<bool> pauses_;
  WideAmounts wide_needs_;
  WideAmounts wide_changes_;
};

}  // namespace fractran
