// What edges and loops are translated into. A block stands for a stretch of the run without
// branches. It tests and computes from the registers as it finds them, and changes them only at its
// end. So a block that fails a test, overflows a word or would pass the step limit has done
// nothing, and can be left to another block or to a slower way of running it.
#pragma once

#include <array>
#include <span>

#include "runtime/engine/cruise/loop_book.hpp"

namespace fractran::cruise {

// A multiple of a register, or of a temporary that an earlier instruction has worked out.
struct Part {
  std::int64_t coefficient;
  std::uint32_t index;
  bool is_temporary;
};

struct Sum {
  // No coefficient or constant is larger, so each can be doubled.
  static constexpr std::int64_t largest_number = std::int64_t{1} << 60;

  std::int64_t constant = 0;
  std::span<const Part> parts;
};

struct Block;

struct Instruction {
  enum class Kind : std::uint8_t {
    test,      // Goes to `otherwise` if `left` is negative.
    divide,    // `left` is natural and `right` positive. The remainder is temporary `result` + 1.
    multiply,  // The others set the temporary `result` alone.
    lesser,
  };

  Kind kind;
  // Whether it is a test of one operand against a natural bound, or the lesser of the two. That
  // needs no arithmetic, so a long operand does not stop a run on words.
  bool compares;
  std::uint32_t result;
  Sum left;
  Sum right;
  Block* otherwise;
};

struct Update {
  RegisterId reg;
  // Whether `value` is added to the register. If not, it replaces it.
  bool is_added;
  Sum value;
};

// Most blocks of a run without loops need a register and add a few constants. In this fixed shape
// the interpreter runs them several times as fast. Each is one unit of work.
struct PlainStep {
  static constexpr std::size_t additions = 3;

  std::uint64_t need = 0;
  Block* otherwise = nullptr;
  RegisterId tested = 0;
  // A block with fewer repeats one, which does no harm as all are worked out before any is stored.
  std::array<RegisterId, additions> changed{};
  std::array<std::int64_t, additions> amount_bits{};
  // A block of another shape or kind keeps more steps than are ever allowed, and so is told apart
  // by a test that has to be made anyway.
  std::int64_t steps = INT64_MAX;
};

struct Arithmetic {
  static constexpr std::size_t most_temporaries = 128;
  static constexpr std::size_t most_updates = 128;

  std::vector<Instruction> instructions;
  std::vector<Update> updates;
  Sum steps;
  // At least 1, and the same however the block is run.
  std::int64_t work = 1;
  // The same again, if it has that shape.
  PlainStep plain;
  // What the sums point into.
  std::unique_ptr<Part[]> parts;
};

struct Block {
  enum class Kind : std::uint8_t {
    arithmetic,
    loop,      // Tries a loop of the book, and goes to `declined` if it makes no pass.
    attended,  // Leaves one move to the state graph.
    outdated,  // The same. The run has come to an edge that it had never taken before.
    unknown,   // Is not translated yet.
  };

  Kind kind = Kind::unknown;
  // No earlier edge of its node applies when this block is reached.
  EdgeId edge = 0;
  Block* then = nullptr;
  // Its machine code, if it has any.
  const std::uint8_t* code = nullptr;
  Arithmetic arithmetic;
  LoopBook::Index loop = 0;
  Block* declined = nullptr;
  // Blocks are numbered from 0.
  std::uint32_t number = 0;
};

// What came of an attempt to go on from a block.
struct Progress {
  // Null if it was declined, and then nothing has changed.
  Block* next = nullptr;
  std::int64_t work = 0;
};

// What a run of blocks on words may still use.
struct Allowance {
  static constexpr std::size_t bits_of_steps = 61;
  static constexpr std::int64_t most_steps = std::int64_t{1} << bits_of_steps;

  std::int64_t work;
  std::int64_t steps;
};

}  // namespace fractran::cruise
