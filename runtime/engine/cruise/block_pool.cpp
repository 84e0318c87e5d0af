#include "runtime/engine/cruise/block_pool.hpp"

#include <cstdlib>

namespace fractran::cruise {
namespace {

// Emitting takes a few calls of the system, which grow dearer with the code, and more the first
// time. It waits until the interpreter has spent about as long.
constexpr std::int64_t work_before_first_emitting = 1 << 12;
constexpr std::int64_t work_before_emitting = 1 << 10;
constexpr std::size_t bytes_per_work = 1U << 10U;
constexpr std::int64_t work_between_looks = 64;

}  // namespace

bool BlockPool::may_emit() {
  const char* setting = std::getenv("FRACTRAN_JIT");
  return Emitter::is_built_in() && (setting == nullptr || std::string_view(setting) != "0");
}

BlockPool::BlockPool(Registers& registers, Emission emission)
    : registers_(registers),
      emission_(may_emit() ? emission : Emission::never),
      interpreter_(registers) {}

Block& BlockPool::add(EdgeId edge, Block::Kind kind) {
  return blocks_.emplace_back(
      Block{.kind = kind, .edge = edge, .number = static_cast<std::uint32_t>(blocks_.size())});
}

void BlockPool::note_change(Block& block) {
  if (emission_ == Emission::never) return;
  changed_.push_back(&block);
  has_stale_code_ = has_stale_code_ || block.code != nullptr;
}

void BlockPool::clear() {
  emitter_.reset();
  blocks_.clear();
  changed_.clear();
  has_stale_code_ = false;
  interpreted_work_ = 0;
}

Block* BlockPool::run(Block* block, Allowance& allowance) {
  while (allowance.work > 0 && block->kind == Block::Kind::arithmetic) {
    if (!changed_.empty() && is_time_to_emit()) emit_changes();
    const bool has_code = block->code != nullptr && !has_stale_code_;
    const bool goes_on = has_code ? run_code(block, allowance) : interpret(block, allowance);
    if (!goes_on) break;
  }
  return block;
}

bool BlockPool::run_code(Block*& block, Allowance& allowance) {
  const std::int64_t before = allowance.work;
  block = emitter_->run(*block, allowance);
  const auto spent = static_cast<std::size_t>(before - allowance.work);
  counts_.operations += spent;
  counts_.emitted += spent;
  return block->code == nullptr;
}

// Once there is machine code, the next block is likely to have some, unless all of it is stale.
bool BlockPool::interpret(Block*& block, Allowance& allowance) {
  const std::int64_t given =
      emitter_ ? std::min(allowance.work, has_stale_code_ ? work_between_looks : 1)
               : allowance.work;
  Allowance share{given, allowance.steps};
  block = interpreter_.run(block, share);
  const std::int64_t spent = given - share.work;
  allowance = {allowance.work - spent, share.steps};
  counts_.operations += static_cast<std::size_t>(spent);
  interpreted_work_ += spent;
  return share.work <= 0;
}

bool BlockPool::is_time_to_emit() const {
  if (emission_ == Emission::at_once) return true;
  if (!emitter_) return interpreted_work_ > work_before_first_emitting;
  return interpreted_work_ >
         work_before_emitting + static_cast<std::int64_t>(emitter_->bytes() / bytes_per_work);
}

void BlockPool::emit_changes() {
  if (!emitter_) emitter_ = Emitter::make(registers_);
  if (!emitter_ || !emitter_->update(changed_)) {
    emitter_.reset();
    emission_ = Emission::never;
  }
  changed_.clear();
  has_stale_code_ = false;
  interpreted_work_ = 0;
}

}  // namespace fractran::cruise
