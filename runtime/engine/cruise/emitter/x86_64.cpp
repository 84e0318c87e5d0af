// Keeps the pages of machine code, and the jumps between blocks. A jump leads to its target's code
// if there is any, and otherwise to an exit, which hands the target back to the caller. The pages
// are writable during `update` and executable after it, but never both.
#include <sys/mman.h>

#include "runtime/engine/cruise/emitter.hpp"
#include "runtime/engine/cruise/emitter/x86_64_assembler.hpp"
#include "runtime/engine/cruise/list_table.hpp"

namespace fractran::cruise {
namespace {

// Changing what a page allows costs time, so old code is made writable in chunks, where it has to
// be.
constexpr std::size_t chunk_bytes = 1U << 17U;

class X86Emitter final : public Emitter {
 public:
  // Takes over the pages, which are writable.
  X86Emitter(Registers& registers, void* pages, std::size_t room)
      : pages_(pages),
        room_(room),
        assembler_(pages, room),
        entrance_(assembler_.add_entrance(registers)) {}
  X86Emitter(const X86Emitter&) = delete;
  X86Emitter& operator=(const X86Emitter&) = delete;
  ~X86Emitter() override { munmap(pages_, room_); }

  bool update(std::span<Block* const> blocks) override {
    is_unlocked_.assign(bytes() / chunk_bytes, false);
    unlock(is_unlocked_.size(), room_);
    for (Block* block : blocks) set_code(*block, nullptr);
    if (is_refused_) return give_up();
    // The exits go first, so that the code which runs most lies close together.
    std::vector<Block*> fitting;
    std::size_t promised = 0;
    for (Block* block : blocks) {
      if (block->kind != Block::Kind::arithmetic) continue;
      const std::size_t code_bytes = Assembler::most_bytes_of(block->arithmetic);
      const std::size_t exits = block->arithmetic.instructions.size() + 2;
      if (bytes() + promised + code_bytes + exits * Assembler::bytes_of_exit > room_) continue;
      promised += code_bytes;
      add_exits_for(*block);
      fitting.push_back(block);
    }
    for (Block* block : fitting) {
      if (block->code == nullptr) emit(*block);
    }
    return (!is_refused_ && mprotect(pages_, room_, PROT_READ | PROT_EXEC) == 0) || give_up();
  }

  Block* run(const Block& block, Allowance& allowance) override {
    return entrance_(&allowance, block.code);
  }

  std::size_t bytes() const override { return assembler_.getSize(); }

 private:
  struct Site {
    Block* block = nullptr;
    Assembler::Address exit = nullptr;
  };

  Site& site_of(const Block& block) {
    if (block.number >= sites_.size()) sites_.resize(block.number + 1);
    return sites_[block.number];
  }

  void add_exits_for(Block& block) {
    const auto add_exit = [&](Block& target) {
      Site& site = site_of(target);
      if (site.exit == nullptr) site = {&target, assembler_.add_exit(target)};
    };
    add_exit(block);
    add_exit(*block.then);
    for (const Instruction& instruction : block.arithmetic.instructions) {
      if (instruction.otherwise != nullptr) add_exit(*instruction.otherwise);
    }
  }

  void emit(Block& block) {
    set_code(block, assembler_.getCurr());
    for (const auto& [target, end] :
         assembler_.add_block(block, site_of(block).exit, site_of(*block.then).exit)) {
      arrivals_.add(target->number, static_cast<std::uint32_t>(end));
      aim(end, *target);
    }
  }

  void set_code(Block& block, Assembler::Address code) {
    if (std::exchange(block.code, code) == code) return;
    arrivals_.for_each(block.number, [&](std::uint32_t end) { aim(end, block); });
  }

  void aim(std::size_t end_of_jump, const Block& target) {
    for (const std::size_t byte : {end_of_jump - Assembler::bytes_of_distance, end_of_jump - 1}) {
      const std::size_t chunk = byte / chunk_bytes;
      if (chunk >= is_unlocked_.size() || is_unlocked_[chunk]) continue;
      is_unlocked_[chunk] = true;
      unlock(chunk, (chunk + 1) * chunk_bytes);
    }
    if (is_refused_) return;
    assembler_.aim(end_of_jump, target.code != nullptr ? target.code : site_of(target).exit);
  }

  void unlock(std::size_t first_chunk, std::size_t end) {
    const std::size_t begin = first_chunk * chunk_bytes;
    if (mprotect(static_cast<char*>(pages_) + begin, end - begin, PROT_READ | PROT_WRITE) != 0)
      is_refused_ = true;
  }

  bool give_up() {
    for (const Site& site : sites_) {
      if (site.block != nullptr) site.block->code = nullptr;
    }
    return false;
  }

  void* pages_;
  std::size_t room_;
  Assembler assembler_;
  Assembler::Entrance entrance_;
  // During `update`, for each full chunk. The pages after those are writable throughout.
  std::vector<bool> is_unlocked_;
  bool is_refused_ = false;
  // Both go by the number of the block. The second has the ends of the jumps to it.
  std::vector<Site> sites_;
  ListTable arrivals_;
};

}  // namespace

bool Emitter::is_built_in() { return true; }

std::unique_ptr<Emitter> Emitter::make(Registers& registers, std::size_t room) {
  // An instruction reaches a register by a distance of 32 bits.
  if (registers.size() > INT32_MAX / sizeof(Integer)) return nullptr;
  void* pages = mmap(nullptr, room, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (pages == MAP_FAILED) return nullptr;  // NOLINT(performance-no-int-to-ptr)
  return std::make_unique<X86Emitter>(registers, pages, room);
}

}  // namespace fractran::cruise
