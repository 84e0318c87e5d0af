#include "runtime/engine/cruise/word_interpreter.hpp"

namespace fractran::cruise {
namespace {

// The registers and the temporaries. An index picks one without a branch.
using Files = std::array<Integer*, 2>;

// Works on the bits of Integers, which are twice the value in a word, and odd otherwise.
class WordArithmetic {
 public:
  WordArithmetic(const Files& files, std::int64_t* results) : files_(files), results_(results) {}

  // The block that follows, or null if words or the allowance will not do.
  Block* run(const Block& block, Allowance& allowance) {
    const Arithmetic& arithmetic = block.arithmetic;
    for (const Instruction& instruction : arithmetic.instructions) {
      if (instruction.compares) {
        if (instruction.kind == Instruction::Kind::lesser) {
          cap(instruction);
        } else if (!holds(instruction.left)) {
          return instruction.otherwise;
        }
        continue;
      }
      const std::int64_t left = bits_of(instruction.left);
      if (instruction.kind != Instruction::Kind::test) compute(instruction, left);
      if (has_failed()) return nullptr;
      if (instruction.kind == Instruction::Kind::test && left < 0) return instruction.otherwise;
    }
    std::int64_t* result = results_;
    for (const Update& update : arithmetic.updates) {
      const std::int64_t old = files_[0][update.reg].bits();
      faults_ |= old;
      *result++ = bits_of(update.value, update.is_added ? old : 0);
    }
    const std::int64_t steps = bits_of(arithmetic.steps) / 2;
    if (has_failed() || steps > allowance.steps) return nullptr;
    allowance.steps -= steps;
    allowance.work -= arithmetic.work;
    result = results_;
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

  void cap(const Instruction& instruction) {
    const std::uint64_t value = operand_of(instruction.left.parts.front()).natural_or_huge();
    const auto bound = static_cast<std::uint64_t>(instruction.right.constant);
    files_[1][instruction.result].set_word_bits(2 *
                                                static_cast<std::int64_t>(std::min(value, bound)));
  }

  std::int64_t plus(std::int64_t a, std::int64_t b) {
    if (__builtin_add_overflow(a, b, &a)) [[unlikely]]
      faults_ = 1;
    return a;
  }

  std::int64_t times(std::int64_t a, std::int64_t b) {
    if (product_overflows(a, b, a)) [[unlikely]]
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

  const Files& files_;
  std::int64_t* results_;
  // It is odd once a value was no word, or has overflowed.
  std::int64_t faults_ = 0;
};

// Runs plain steps for as long as they are sure to go well, and returns the block after them.
Block* run_plain_steps(Block* block, Integer* registers, Allowance& allowance) {
  auto [work, steps] = allowance;
  while (true) {
    const PlainStep& plain = block->arithmetic.plain;
    if (registers[plain.tested].natural_or_huge() < plain.need) {
      block = plain.otherwise;
      continue;
    }
    if (plain.steps > steps) break;
    // A sum is odd if the register is long, and negative if it has overflowed.
    std::array<std::uint64_t, PlainStep::additions> sums;
    std::uint64_t all = 0;
    for (std::size_t i = 0; i < PlainStep::additions; ++i) {
      const auto old = static_cast<std::uint64_t>(registers[plain.changed[i]].bits());
      sums[i] = old + static_cast<std::uint64_t>(plain.amount_bits[i]);
      all |= old | sums[i];
    }
    if (std::rotl(all, 1) % 4 != 0) [[unlikely]]
      break;
    for (std::size_t i = 0; i < PlainStep::additions; ++i)
      registers[plain.changed[i]].set_word_bits(static_cast<std::int64_t>(sums[i]));
    steps -= plain.steps;
    block = block->then;
    if (--work == 0) break;
  }
  allowance = {work, steps};
  return block;
}

}  // namespace

Block* WordInterpreter::run(Block* block, Allowance& allowance) {
  Integer* registers = registers_.data();
  const Files files{registers, temporaries_.data()};
  Allowance left = allowance;
  while (left.work > 0) {
    block = run_plain_steps(block, registers, left);
    if (left.work == 0 || block->kind != Block::Kind::arithmetic) break;
    Block* next = WordArithmetic(files, results_.data()).run(*block, left);
    if (next == nullptr) break;
    block = next;
  }
  allowance = left;
  return block;
}

}  // namespace fractran::cruise
