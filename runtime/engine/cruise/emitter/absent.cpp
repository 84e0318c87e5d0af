// For a build that emits no machine code.
#include "runtime/engine/cruise/emitter.hpp"

namespace fractran::cruise {

bool Emitter::is_built_in() { return false; }

std::unique_ptr<Emitter> Emitter::make(Registers& /*registers*/, std::size_t /*room*/) {
  return nullptr;
}

}  // namespace fractran::cruise
