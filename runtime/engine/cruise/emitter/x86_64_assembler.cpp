#include "runtime/engine/cruise/emitter/x86_64_assembler.hpp"

#include <cstddef>

namespace fractran::cruise {
namespace {

namespace x86 = Xbyak::util;

// rax, rcx, rdx and r8 are scratch.
constexpr Xbyak::Reg64 register_file = x86::rbx;
constexpr Xbyak::Reg64 work_left = x86::r14;
constexpr Xbyak::Reg64 steps_left = x86::r15;
constexpr std::array places_in_registers{x86::rsi, x86::rdi, x86::rbp, x86::r9,
                                         x86::r10, x86::r11, x86::r12, x86::r13};
constexpr std::array saved_registers{x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};
constexpr std::uint32_t frame_bytes = 8 * (Arithmetic::most_temporaries + Arithmetic::most_updates);

bool fits_immediate(std::int64_t number) { return number > INT32_MIN && number <= INT32_MAX; }

}  // namespace

Assembler::Entrance Assembler::add_entrance(const Registers& registers) {
  // Some sanitizers look at the bytes before a function.
  nop(16);
  const auto entrance = getCurr<Entrance>();
  for (const Xbyak::Reg64& saved : saved_registers) push(saved);
  push(rdi);
  sub(rsp, frame_bytes);
  mov(register_file, reinterpret_cast<std::uintptr_t>(registers.data()));
  mov(work_left, qword[rdi + offsetof(Allowance, work)]);
  mov(steps_left, qword[rdi + offsetof(Allowance, steps)]);
  add(steps_left, steps_left);
  jmp(rsi);

  leaving_ = getCurr();
  add(rsp, frame_bytes);
  pop(rdi);
  sar(steps_left, 1);
  mov(qword[rdi + offsetof(Allowance, work)], work_left);
  mov(qword[rdi + offsetof(Allowance, steps)], steps_left);
  std::for_each(saved_registers.rbegin(), saved_registers.rend(),
                [&](const Xbyak::Reg64& saved) { pop(saved); });
  ret();
  return entrance;
}

Assembler::Address Assembler::add_exit(const Block& block) {
  const Address exit = getCurr();
  mov(rax, reinterpret_cast<std::uintptr_t>(&block));
  jmp(leaving_, T_NEAR);
  return exit;
}

void Assembler::aim(std::size_t end_of_jump, Address target) {
  const auto distance = static_cast<std::uint64_t>(target - (getCode() + end_of_jump));
  rewrite(end_of_jump - bytes_of_distance, distance, bytes_of_distance);
}

std::size_t Assembler::most_bytes_of(const Arithmetic& arithmetic) {
  constexpr std::size_t bytes_of_piece = 96;
  std::size_t pieces = 2 + arithmetic.steps.parts.size();
  for (const Instruction& instruction : arithmetic.instructions)
    pieces += 2 + instruction.left.parts.size() + instruction.right.parts.size();
  for (const Update& update : arithmetic.updates) pieces += 1 + update.value.parts.size();
  return bytes_of_piece * pieces;
}

Xbyak::Address Assembler::file(RegisterId reg) {
  return qword[Xbyak::RegExp(register_file) + sizeof(Integer) * reg];
}

template <class Use>
void Assembler::with_place(Place place, const Use& use) {
  if (place < places_in_registers.size()) return use(places_in_registers[place]);
  use(qword[rsp + 8 * (place - places_in_registers.size())]);
}

template <class Use>
void Assembler::with_operand(const Part& part, const Use& use) {
  if (part.is_temporary) return with_place(temporaries_[part.index], use);
  use(file(part.index));
}

// An immediate operand has 32 bits, which the processor extends by their sign.
template <class Use>
void Assembler::with_number(std::int64_t number, const Use& use) {
  if (fits_immediate(number)) return use(static_cast<std::uint32_t>(number));
  mov(rcx, static_cast<std::uint64_t>(number));
  use(rcx);
}

Assembler::Place Assembler::keep(const Xbyak::Reg64& value) {
  with_place(places_used_, [&](const Xbyak::Operand& place) { mov(place, value); });
  return places_used_++;
}

void Assembler::note_read(RegisterId reg) {
  if (std::ranges::find(reads_, reg) == reads_.end()) reads_.push_back(reg);
}

void Assembler::note_reads(const Sum& sum) {
  for (const Part& part : sum.parts) {
    if (!part.is_temporary) note_read(part.index);
  }
}

// The lowest bit of an Integer is set unless it is a word.
void Assembler::check_reads() {
  if (checked_reads_ == reads_.size()) return;
  mov(rax, file(reads_[checked_reads_++]));
  while (checked_reads_ < reads_.size()) or_(rax, file(reads_[checked_reads_++]));
  test(al, 1);
  jnz(own_exit_);
}

void Assembler::scale(const Xbyak::Reg64& result, const Xbyak::Operand& operand,
                      std::int64_t factor) {
  if (factor == 1) return mov(result, operand);
  if (fits_immediate(factor)) {
    imul(result, operand, static_cast<int>(factor));
  } else {
    mov(result, static_cast<std::uint64_t>(factor));
    imul(result, operand);
  }
  jo(own_exit_);
}

void Assembler::load(const Xbyak::Reg64& result, const Sum& sum,
                     std::optional<RegisterId> added_to) {
  if (added_to) mov(result, file(*added_to));
  bool is_begun = added_to.has_value();
  for (const Part& part : sum.parts) {
    with_operand(part, [&](const Xbyak::Operand& operand) {
      if (!std::exchange(is_begun, true)) return scale(result, operand, part.coefficient);
      if (part.coefficient == 1) {
        add(result, operand);
      } else if (part.coefficient == -1) {
        sub(result, operand);
      } else {
        scale(rcx, operand, part.coefficient);
        add(result, rcx);
      }
      jo(own_exit_);
    });
  }
  if (!is_begun) return mov(result, static_cast<std::uint64_t>(2 * sum.constant));
  if (sum.constant == 0) return;
  with_number(2 * sum.constant, [&](const auto& number) { add(result, number); });
  jo(own_exit_);
}

// The bits of a long operand are an address, and no object lies in the first page. So they are
// above any small bound as they stand, and above every bound once their lowest bit is turned to the
// top.
void Assembler::add_comparison(const Instruction& instruction) {
  constexpr std::int64_t smallest_page = 4096;
  const Part& part = instruction.left.parts.front();
  const std::int64_t bound = std::abs(instruction.left.constant);
  // A row of comparisons loads its register once.
  if (part.is_temporary || std::exchange(compared_, part.index) != part.index)
    with_operand(part, [&](const Xbyak::Operand& operand) { mov(rdx, operand); });
  if (part.is_temporary) compared_.reset();
  if (2 * bound < smallest_page) {
    cmp(rdx, static_cast<std::uint32_t>(2 * bound));
  } else {
    mov(rax, rdx);
    ror(rax, 1);
    with_number(bound, [&](const auto& number) { cmp(rax, number); });
  }
  part.coefficient > 0 ? jb(own_exit_) : ja(own_exit_);
  links_.push_back({instruction.otherwise, getSize()});
}

void Assembler::add_cap(const Instruction& instruction) {
  with_operand(instruction.left.parts.front(),
               [&](const Xbyak::Operand& operand) { mov(rax, operand); });
  ror(rax, 1);
  mov(r8, static_cast<std::uint64_t>(instruction.right.constant));
  cmp(rax, r8);
  cmova(rax, r8);
  add(rax, rax);
  temporaries_[instruction.result] = keep(rax);
}

void Assembler::add_test(const Instruction& instruction) {
  load(rax, instruction.left);
  test(rax, rax);
  js(own_exit_);
  links_.push_back({instruction.otherwise, getSize()});
}

// Twice the dividend over twice the divisor gives the quotient, and twice the remainder.
void Assembler::add_division(const Instruction& instruction) {
  const auto divisor = static_cast<std::uint64_t>(instruction.right.constant);
  load(rax, instruction.left);
  if (instruction.right.parts.empty() && std::has_single_bit(divisor)) {
    mov(rdx, 2 * divisor - 1);
    and_(rdx, rax);
    shr(rax, std::countr_zero(divisor) + 1);
  } else {
    load(r8, instruction.right);
    xor_(edx, edx);
    div(r8);
  }
  add(rax, rax);
  temporaries_[instruction.result] = keep(rax);
  temporaries_[instruction.result + 1] = keep(rdx);
}

void Assembler::add_computation(const Instruction& instruction) {
  load(rax, instruction.left);
  load(r8, instruction.right);
  if (instruction.kind == Instruction::Kind::multiply) {
    sar(r8, 1);
    imul(rax, r8);
    jo(own_exit_);
  } else {
    cmp(rax, r8);
    cmovg(rax, r8);
  }
  temporaries_[instruction.result] = keep(rax);
}

void Assembler::add_ending(const Arithmetic& arithmetic) {
  const auto is_plain = [](const Update& update) {
    return !update.is_added && update.value.parts.empty();
  };
  for (const Update& update : arithmetic.updates) {
    note_read(update.reg);
    note_reads(update.value);
  }
  note_reads(arithmetic.steps);
  check_reads();
  Place result = places_used_;
  for (const Update& update : arithmetic.updates) {
    if (is_plain(update)) continue;
    const bool is_direct = places_used_ < places_in_registers.size();
    load(is_direct ? places_in_registers[places_used_++] : rax, update.value,
         update.is_added ? std::optional(update.reg) : std::nullopt);
    if (!is_direct) keep(rax);
  }
  const auto take_steps = [&](const auto& steps) {
    cmp(steps_left, steps);
    jl(own_exit_);
    sub(steps_left, steps);
  };
  if (arithmetic.steps.parts.empty()) {
    with_number(2 * arithmetic.steps.constant, take_steps);
  } else {
    load(rax, arithmetic.steps);
    take_steps(rax);
  }
  for (const Update& update : arithmetic.updates) {
    const auto store = [&](const Xbyak::Operand& value) {
      if (value.isMEM()) mov(rax, value);
      mov(file(update.reg), value.isMEM() ? rax : value);
    };
    if (!is_plain(update)) {
      with_place(result++, store);
    } else if (fits_immediate(2 * update.value.constant)) {
      mov(file(update.reg), static_cast<std::uint64_t>(2 * update.value.constant));
    } else {
      load(rax, update.value);
      store(rax);
    }
  }
}

const std::vector<Assembler::Link>& Assembler::add_block(const Block& block, Address own_exit,
                                                         Address exit_of_next) {
  own_exit_ = own_exit;
  places_used_ = checked_reads_ = 0;
  reads_.clear();
  links_.clear();
  compared_.reset();
  for (const Instruction& instruction : block.arithmetic.instructions) {
    if (instruction.compares) {
      instruction.kind == Instruction::Kind::test ? add_comparison(instruction)
                                                  : add_cap(instruction);
      continue;
    }
    compared_.reset();
    note_reads(instruction.left);
    note_reads(instruction.right);
    check_reads();
    if (instruction.kind == Instruction::Kind::test) {
      add_test(instruction);
    } else if (instruction.kind == Instruction::Kind::divide) {
      add_division(instruction);
    } else {
      add_computation(instruction);
    }
  }
  add_ending(block.arithmetic);
  sub(work_left, static_cast<std::uint32_t>(block.arithmetic.work));
  jg(exit_of_next);
  links_.push_back({block.then, getSize()});
  jmp(exit_of_next, T_NEAR);
  return links_;
}

}  // namespace fractran::cruise
