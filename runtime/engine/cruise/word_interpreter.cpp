#include "runtime/engine/cruise/word_interpreter.hpp"

namespace fractran::cruise {
namespace {

// Works on the bits of Integers, which are twice the value in a word, and odd otherwise.
class WordArithmetic {
 public:
  WordArithmetic(Integer* registers, Integer* temporaries) : files_{registers, temporaries} {}

  // The block that follows, or null if words or the allowance will not do.
  Block* run(const Block& block, Allowance& allowance) {
    const Arithmetic& arithmetic = block.arithmetic;
    for (const Instruction& instruction : arithmetic.instructions) {
      if (instruction.compares) {
        if (!holds(instruction.left)) return instruction.otherwise;
        continue;
      }
      const std::int64_t left = bits_of(instruction.left);
      if (instruction.kind != Instruction::Kind::test) compute(instruction, left);
      if (has_failed()) return nullptr;
      if (instruction.kind == Instruction::Kind::test && left < 0) return instruction.otherwise;
    }
    std::array<std::int64_t, Arithmetic::most_updates> results;
    std::int64_t* result = results.data();
    for (const Update& update : arithmetic.updates) {
      const std::int64_t old = files_[0][update.reg].bits();
      faults_ |= old;
      *result++ = bits_of(update.value, update.is_added ? old : 0);
    }
    const std::int64_t steps = bits_of(arithmetic.steps) / 2;
    if (has_failed() || steps > allowance.steps) return nullptr;
    allowance.steps -= steps;
    allowance.work -= arithmetic.work;
    result = results.data();
    for (const Update& update : arithmetic.updates) files_[0][update.reg].set_word_bits(*result++);
    return block.then;
  }

 private:
  bool has_failed() const { return (faults_ & 1) != 0; }

  const Integer& operand_of(const Part& part) const {
    return files_[part.is_temporary ? 1 : 0][part.index];
  }

  bool holds(const Sum& comparison) const {
    const Part& part = comparison.parts.front();
    const std::uint64_t value = operand_of(part).natural_or_huge();
    return part.coefficient > 0 ? value >= static_cast<std::uint64_t>(-comparison.constant)
                                : value <= static_cast<std::uint64_t>(comparison.constant);
  }

  std::int64_t plus(std::int64_t a, std::int64_t b) {
    if (__builtin_add_overflow(a, b, &a)) [[unlikely]]
      faults_ = 1;
    return a;
  }

  std::int64_t times(std::int64_t a, std::int64_t b) {
    if (__builtin_mul_overflow(a, b, &a)) [[unlikely]]
      faults_ = 1;
    return a;
  }

  // Machine code adds in the same order, so that both overflow in the same blocks.
  std::int64_t bits_of(const Sum& sum, std::int64_t total = 0) {
    for (const Part& part : sum.parts) {
      const std::int64_t bits = operand_of(part).bits();
      faults_ |= bits;
      total = plus(total, times(bits, part.coefficient));
    }
    return plus(total, 2 * sum.constant);
  }

  void compute(const Instruction& instruction, std::int64_t left) {
    const std::int64_t right = bits_of(instruction.right);
    if (has_failed()) return;
    Integer* result = &files_[1][instruction.result];
    if (instruction.kind == Instruction::Kind::divide) {
      result[0].set_word_bits(left / right * 2);
      result[1].set_word_bits(left % right);
    } else if (instruction.kind == Instruction::Kind::multiply) {
      result->set_word_bits(times(left, right / 2));
    } else {
      result->set_word_bits(std::min(left, right));
    }
  }

  std::array<Integer*, 2> files_;
  // It is odd once a value was no word, or has overflowed.
  std::int64_t faults_ = 0;
};

// Null if it is not sure to go well, which leaves the block to be run in general.
inline Block* run_plain(const Block& block, const PlainStep& plain, Integer* registers,
                        Allowance& allowance) {
  if (registers[plain.tested].natural_or_huge() < plain.need) return plain.otherwise;
  // A sum is odd if the register is long, and negative if it has overflowed.
  std::array<std::uint64_t, PlainStep::additions> sums;
  std::uint64_t all = 0;
  for (std::size_t i = 0; i < PlainStep::additions; ++i) {
    const auto old = static_cast<std::uint64_t>(registers[plain.changed[i]].bits());
    sums[i] = old + static_cast<std::uint64_t>(plain.amount_bits[i]);
    all |= old | sums[i];
  }
  const std::int64_t steps = block.arithmetic.steps.constant;
  if (std::rotl(all, 1) % 4 != 0 || steps > allowance.steps) [[unlikely]]
    return nullptr;
  for (std::size_t i = 0; i < PlainStep::additions; ++i)
    registers[plain.changed[i]].set_word_bits(static_cast<std::int64_t>(sums[i]));
  allowance.steps -= steps;
  allowance.work -= block.arithmetic.work;
  return block.then;
}

}  // namespace

Block* WordInterpreter::run(Block* block, Allowance& allowance) {
  Integer* registers = registers_.data();
  WordArithmetic arithmetic(registers, temporaries_.data());
  Allowance left = allowance;
  while (left.work > 0 && block->kind == Block::Kind::arithmetic && block->code == nullptr) {
    const std::optional<PlainStep>& plain = block->arithmetic.plain;
    Block* next = plain ? run_plain(*block, *plain, registers, left) : nullptr;
    if (next == nullptr) next = arithmetic.run(*block, left);
    if (next == nullptr) break;
    block = next;
  }
  allowance = left;
  return block;
}

}  // namespace fractran::cruise
