// Turns blocks into machine code. The build takes one of the files in `emitter`: x86_64.cpp, or
// absent.cpp where there is no such processor or no Xbyak.
#pragma once

#include "runtime/engine/cruise/block.hpp"

namespace fractran::cruise {

class Emitter {
 public:
  // Once the code is this long, further blocks are left to the interpreter.
  static constexpr std::size_t most_bytes = std::size_t{64} << 20U;

  static bool is_built_in();
  // Null if this build has none, or the system gives no memory for it.
  static std::unique_ptr<Emitter> make(Registers& registers, std::size_t room = most_bytes);

  virtual ~Emitter() = default;

  // Gives code to the arithmetic blocks, and takes it from the others. If the system refuses to run
  // it, this returns false, and no block has code any more.
  virtual bool update(std::span<Block* const> blocks) = 0;
  // Does what WordInterpreter::run does, from a block with code. If the block that it returns has
  // code and work is left, that block needs more than words or than the steps allowed.
  virtual Block* run(const Block& block, Allowance& allowance) = 0;
  virtual std::size_t bytes() const = 0;
};

}  // namespace fractran::cruise
