#include "runtime/engine/cruise/block_builder.hpp"

namespace fractran::cruise {
namespace {

constexpr EdgeId most_earlier_edges_read = 16;
constexpr std::size_t usual_operations = 12;
constexpr std::size_t usual_cells = 16;
// About so many parts and updates take the time of one unit of work.
constexpr std::size_t size_per_work = 8;

bool is_comparison(Instruction::Kind kind, const LinearForm& left, const LinearForm& right) {
  if (left.parts.size() != 1) return false;
  const Integer& sign = left.parts.front().amount;
  if (kind == Instruction::Kind::test)
    return (sign == 1 || sign == -1) && !(sign * left.constant).is_positive();
  return kind == Instruction::Kind::lesser && sign == 1 && left.constant.is_zero() &&
         right.is_constant() && !right.constant.is_negative();
}

std::optional<PlainStep> as_plain_step(const Arithmetic& arithmetic) {
  const auto& [instructions, updates] = std::tie(arithmetic.instructions, arithmetic.updates);
  const auto adds_constant = [](const Update& update) {
    return update.is_added && update.value.parts.empty();
  };
  if (instructions.size() > 1 || updates.size() > PlainStep::additions ||
      !arithmetic.steps.parts.empty() || !std::ranges::all_of(updates, adds_constant))
    return std::nullopt;
  PlainStep plain{.steps = arithmetic.steps.constant};
  for (const Instruction& test : instructions) {
    if (test.kind != Instruction::Kind::test || !test.compares ||
        test.left.parts.front().coefficient < 0)
      return std::nullopt;
    plain.tested = test.left.parts.front().index;
    plain.need = static_cast<std::uint64_t>(-test.left.constant);
    plain.otherwise = test.otherwise;
  }
  // With no update, it adds 0 to register 0.
  for (std::size_t i = 0; i < PlainStep::additions && !updates.empty(); ++i) {
    plain.changed[i] = updates[i % updates.size()].reg;
    plain.amount_bits[i] = 2 * updates[i % updates.size()].value.constant;
  }
  return plain;
}

// Turns forms into sums, whose parts lie in one array.
class SumWriter {
 public:
  SumWriter(Part* parts, Slot first_temporary) : next_(parts), first_temporary_(first_temporary) {}

  Sum write(const LinearForm& form) {
    const Part* first = next_;
    for (const auto& [slot, coefficient] : form.parts) {
      const bool is_temporary = slot >= first_temporary_;
      *next_++ = {small(coefficient), is_temporary ? slot - first_temporary_ : slot, is_temporary};
    }
    return {small(form.constant), {first, form.parts.size()}};
  }
  bool has_failed() const { return has_failed_; }

 private:
  std::int64_t small(const Integer& number) {
    if (number > Sum::largest_number || number < -Sum::largest_number) has_failed_ = true;
    return number.word();
  }

  Part* next_;
  Slot first_temporary_;
  bool has_failed_ = false;
};

}  // namespace

BlockBuilder::BlockBuilder(const StateGraph& graph, EdgeId start)
    : first_temporary_(static_cast<Slot>(graph.values().size())), clock_(graph.clock()) {
  const EdgeId earlier_edges =
      std::min(start - graph.first_edge_of(start), most_earlier_edges_read);
  for (EdgeId earlier = start - earlier_edges; earlier < start; ++earlier) {
    const Terms& needs = graph.needs(earlier);
    if (needs.size() == 1) narrow_slot(needs.front().reg, {.high = needs.front().amount - 1});
  }
}

LinearForm BlockBuilder::at_start(RegisterId reg) const {
  const Range range = range_of_slot(reg);
  return range.is_point() ? LinearForm::of_constant(*range.low) : LinearForm::of_slot(reg);
}

LinearForm BlockBuilder::value(RegisterId reg) const {
  const auto found = cells_.find(reg);
  return found != cells_.end() ? found->second.form : at_start(reg);
}

BlockBuilder::Cell& BlockBuilder::cell(RegisterId reg) {
  auto found = cells_.find(reg);
  if (found == cells_.end()) found = cells_.emplace(reg, Cell{at_start(reg), {.low = 0}}).first;
  return found->second;
}

// Every temporary is natural. Of the registers, only gauges can be negative. No rule tests those
// and no amount depends on them, so nothing ever rests on their ranges.
Range BlockBuilder::range_of_slot(Slot slot) const {
  const auto found = slot_ranges_.find(slot);
  return found != slot_ranges_.end() ? found->second : Range{.low = 0};
}

Range BlockBuilder::range_of(const LinearForm& form) const {
  Range range{form.constant, form.constant};
  for (const auto& [slot, coefficient] : form.parts) range.add(coefficient, range_of_slot(slot));
  return range;
}

Range BlockBuilder::range_of(RegisterId reg) const {
  const auto found = cells_.find(reg);
  if (found == cells_.end()) return range_of_slot(reg);
  Range range = range_of(found->second.form);
  range.narrow_to(found->second.range);
  return range;
}

void BlockBuilder::narrow_slot(Slot slot, const Range& range) {
  Range& known = slot_ranges_.try_emplace(slot, Range{.low = 0}).first->second;
  known.narrow_to(range);
  if (!known.is_point()) return;
  const auto fill_in = [&](LinearForm& form) {
    form.constant.add_product(form.parts.remove(slot), *known.low);
  };
  for (auto& [reg, cell] : cells_) fill_in(cell.form);
  fill_in(steps_);
}

void BlockBuilder::require_natural(const LinearForm& form, Block& otherwise) {
  const Operation test{Instruction::Kind::test, form, {}, &otherwise};
  if (range_of(form).is_at_least(0)) return;
  result_of(test);
  if (form.parts.size() != 1) return;
  const auto& [slot, coefficient] = form.parts.front();
  if (coefficient == 1) narrow_slot(slot, {.low = -form.constant});
  if (coefficient == -1) narrow_slot(slot, {.high = form.constant});
}

void BlockBuilder::require_within(RegisterId reg, const Range& range, Block& otherwise) {
  const Range known = range_of(reg);
  if (range.low && !known.is_at_least(*range.low))
    require_natural(value(reg) + -*range.low, otherwise);
  if (range.high && !known.is_at_most(*range.high))
    require_natural(-value(reg) + *range.high, otherwise);
  const auto found = cells_.find(reg);
  if (found == cells_.end()) return;
  Cell& tested = found->second;
  tested.range.narrow_to(range);
  if (tested.range.is_point()) tested.form = LinearForm::of_constant(*tested.range.low);
}

Slot BlockBuilder::result_of(std::size_t operation) const {
  return first_temporary_ + 2 * static_cast<Slot>(operation);
}

Slot BlockBuilder::result_of(const Operation& operation) {
  const auto index =
      static_cast<std::size_t>(std::ranges::find(operations_, operation) - operations_.begin());
  if (index == operations_.size()) operations_.push_back(operation);
  return result_of(index);
}

// No division is needed if all but a part of known size is a multiple of the divisor.
std::optional<BlockBuilder::Division> BlockBuilder::divide_plainly(const LinearForm& dividend,
                                                                   const Integer& divisor) const {
  Division division{{}, LinearForm::of_constant(dividend.constant)};
  for (const auto& [slot, coefficient] : dividend.parts) {
    if ((coefficient % divisor).is_zero()) {
      division.quotient.parts.add(slot, coefficient / divisor);
    } else {
      division.remainder.parts.add(slot, coefficient);
    }
  }
  const Range rest = range_of(division.remainder);
  if (!rest.low || !rest.high || *rest.low / divisor != *rest.high / divisor) return std::nullopt;
  division.quotient.constant = *rest.low / divisor;
  division.remainder.constant.add_product(-divisor, division.quotient.constant);
  return division;
}

BlockBuilder::Division BlockBuilder::divide(const LinearForm& dividend, const LinearForm& divisor) {
  // After a test that cannot hold, the divisor may be anything.
  const bool is_fixed = divisor.is_constant() && divisor.constant.is_positive();
  if (is_fixed) {
    if (std::optional<Division> plain = divide_plainly(dividend, divisor.constant)) return *plain;
  }
  const Slot quotient = result_of({Instruction::Kind::divide, dividend, divisor});
  const Slot remainder = quotient + 1;
  if (is_fixed) {
    Range range = range_of(dividend);
    if (range.low) *range.low /= divisor.constant;
    if (range.high) *range.high /= divisor.constant;
    narrow_slot(quotient, range);
    narrow_slot(remainder, {.high = divisor.constant - 1});
  }
  return {LinearForm::of_slot(quotient), LinearForm::of_slot(remainder)};
}

LinearForm BlockBuilder::multiply_slots(Slot a, Slot b) {
  // A quotient times its divisor is the dividend less the remainder.
  for (std::size_t i = 0; i < operations_.size(); ++i) {
    const Operation& known = operations_[i];
    if (known.kind == Instruction::Kind::divide && result_of(i) == b &&
        known.right == LinearForm::of_slot(a))
      return known.left - LinearForm::of_slot(b + 1);
  }
  return LinearForm::of_slot(
      result_of({Instruction::Kind::multiply, LinearForm::of_slot(a), LinearForm::of_slot(b)}));
}

LinearForm BlockBuilder::multiply(const LinearForm& a, const LinearForm& b) {
  LinearForm product;
  product.add(b.constant, a);
  for (const Term& right : b.parts) {
    product.parts.add(right.reg, a.constant * right.amount);
    for (const Term& left : a.parts) {
      product.add(left.amount * right.amount,
                  multiply_slots(std::min(left.reg, right.reg), std::max(left.reg, right.reg)));
    }
  }
  return product;
}

LinearForm BlockBuilder::lesser(const LinearForm& a, const LinearForm& b) {
  const Range difference = range_of(a - b);
  if (difference.is_at_most(0)) return a;
  if (difference.is_at_least(0)) return b;
  const Slot least = result_of({Instruction::Kind::lesser, a, b});
  narrow_slot(least, {.high = range_of(a).high});
  narrow_slot(least, {.high = range_of(b).high});
  return LinearForm::of_slot(least);
}

void BlockBuilder::add(RegisterId reg, const Integer& factor, const LinearForm& amount) {
  if (reg == clock_) return steps_.add(factor, amount);
  if (factor.is_zero()) return;
  Cell& changed = cell(reg);
  changed.form.add(factor, amount);
  changed.range.add(factor, range_of(amount));
  changed.range.narrow_to({.low = 0});
  use_divisions(changed.form);
}

void BlockBuilder::set(RegisterId reg, LinearForm form) {
  cell(reg) = {std::move(form), {.low = 0}};
}

// A division by a constant gives an identity, dividend - divisor * quotient - remainder = 0. Adding
// a multiple of it puts a register together again, or spares a sum its dividend.
void BlockBuilder::use_divisions(LinearForm& form) const {
  for (std::size_t i = operations_.size(); i-- > 0;) {
    const Operation& division = operations_[i];
    const Slot quotient = result_of(i);
    if (division.kind != Instruction::Kind::divide || !division.right.is_constant() ||
        division.left.is_constant() || !form.parts.has(quotient))
      continue;
    LinearForm zero = division.left;
    zero.parts.add(quotient, -division.right.constant);
    zero.parts.add(quotient + 1, -1);
    // The remainder is small, so it is as good as free.
    const auto cost = [&](const LinearForm& sum) {
      return 2 * sum.parts.size() - (sum.parts.has(quotient + 1) ? 1 : 0);
    };
    const Slot leading = division.left.parts.front().reg;
    for (const Integer& factor : {form.parts[quotient + 1], -form.parts[leading]}) {
      LinearForm other = form;
      other.add(factor, zero);
      if (cost(other) < cost(form)) form = std::move(other);
    }
  }
}

bool BlockBuilder::is_full() const {
  return operations_.size() >= usual_operations || cells_.size() >= usual_cells;
}

std::optional<Arithmetic> BlockBuilder::finish() && {
  if (2 * operations_.size() > Arithmetic::most_temporaries ||
      cells_.size() > Arithmetic::most_updates)
    return std::nullopt;
  use_divisions(steps_);
  std::vector<bool> is_used(operations_.size());
  std::size_t size = 0;
  const auto note_uses = [&](const LinearForm& form) {
    size += form.parts.size();
    for (const Term& part : form.parts) {
      if (part.reg >= first_temporary_) is_used[(part.reg - first_temporary_) / 2] = true;
    }
  };
  note_uses(steps_);
  for (const auto& [reg, cell] : cells_) note_uses(cell.form);
  for (std::size_t i = operations_.size(); i-- > 0;) {
    if (operations_[i].kind == Instruction::Kind::test) is_used[i] = true;
    if (!is_used[i]) continue;
    note_uses(operations_[i].left);
    note_uses(operations_[i].right);
  }

  Arithmetic arithmetic{.parts = std::make_unique<Part[]>(size)};
  arithmetic.instructions.reserve(
      static_cast<std::size_t>(std::count(is_used.begin(), is_used.end(), true)));
  SumWriter writer(arithmetic.parts.get(), first_temporary_);
  for (std::size_t i = 0; i < operations_.size(); ++i) {
    const auto& [kind, left, right, otherwise] = operations_[i];
    if (!is_used[i]) continue;
    arithmetic.instructions.push_back({kind, is_comparison(kind, left, right),
                                       result_of(i) - first_temporary_, writer.write(left),
                                       writer.write(right), otherwise});
  }
  arithmetic.updates.reserve(cells_.size());
  for (auto& [reg, cell] : cells_) {
    if (cell.form == at_start(reg)) continue;
    const bool is_added = cell.form.parts[reg] == 1;
    if (is_added) cell.form.parts.remove(reg);
    arithmetic.updates.push_back({reg, is_added, writer.write(cell.form)});
  }
  arithmetic.steps = writer.write(steps_);
  if (writer.has_failed()) return std::nullopt;
  if (const std::optional<PlainStep> plain = as_plain_step(arithmetic)) {
    arithmetic.plain = *plain;
  } else {
    arithmetic.work +=
        static_cast<std::int64_t>((size + arithmetic.updates.size()) / size_per_work);
  }
  return arithmetic;
}

}  // namespace fractran::cruise
