// The instructions of x86-64 for one block, with the calling convention of System V.
//
// Values are the bits of Integers, so twice their worth, and overflow is just that of the
// processor. A block reads the register file in place, holds its temporaries and results in machine
// registers while those last, and writes only when nothing can fail any more.
#pragma once

#include <xbyak/xbyak.h>

#include "runtime/engine/cruise/block.hpp"

namespace fractran::cruise {

class Assembler : public Xbyak::CodeGenerator {
 public:
  using Address = const std::uint8_t*;
  using Entrance = Block* (*)(Allowance* allowance, Address code);
  // A jump to another block, which ends at `end` with its distance.
  struct Link {
    const Block* target;
    std::size_t end;
  };
  static constexpr std::size_t bytes_of_distance = 4;
  static constexpr std::size_t bytes_of_exit = 16;

  Assembler(void* memory, std::size_t size) : CodeGenerator(size, memory) {}

  // This comes first.
  Entrance add_entrance(const Registers& registers);
  // Code that stops the run, with `block` as the next.
  Address add_exit(const Block& block);
  // Returns the jumps that are still to be aimed.
  const std::vector<Link>& add_block(const Block& block, Address own_exit, Address exit_of_next);
  void aim(std::size_t end_of_jump, Address target);

  static std::size_t most_bytes_of(const Arithmetic& arithmetic);

 private:
  // A machine register, or past those a place on the stack.
  using Place = std::size_t;

  template <class Use>
  void with_place(Place place, const Use& use);
  template <class Use>
  void with_operand(const Part& part, const Use& use);
  template <class Use>
  void with_number(std::int64_t number, const Use& use);
  Xbyak::Address file(RegisterId reg);
  Place keep(const Xbyak::Reg64& value);
  void note_reads(const Sum& sum);
  void note_read(RegisterId reg);
  void check_reads();
  void scale(const Xbyak::Reg64& result, const Xbyak::Operand& operand, std::int64_t factor);
  void load(const Xbyak::Reg64& result, const Sum& sum, std::optional<RegisterId> added_to = {});
  void add_comparison(const Instruction& instruction);
  void add_cap(const Instruction& instruction);
  void add_test(const Instruction& instruction);
  void add_division(const Instruction& instruction);
  void add_computation(const Instruction& instruction);
  void add_ending(const Arithmetic& arithmetic);

  Address leaving_ = nullptr;
  // Of the block in hand.
  Address own_exit_ = nullptr;
  std::vector<Link> links_;
  std::array<Place, Arithmetic::most_temporaries> temporaries_{};
  Place places_used_ = 0;
  // The register that the last instruction compared, and left in rdx.
  std::optional<RegisterId> compared_;
  // The registers that it reads. The first so many are known to be words.
  std::vector<RegisterId> reads_;
  std::size_t checked_reads_ = 0;
};

}  // namespace fractran::cruise
