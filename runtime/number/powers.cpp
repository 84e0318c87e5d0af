#include "runtime/number/powers.hpp"

namespace fractran {

// Powers spill only when they must, so equal ones are kept in the same way.
bool Powers::operator==(const Powers& other) const {
  if (spilled_ && other.spilled_) return *spilled_ == *other.spilled_;
  return !spilled_ && !other.spilled_ && packed_ == other.packed_;
}

void Powers::spill(Power last) {
  if (!spilled_) {
    spilled_ = std::make_unique<Spilled>();
    spilled_->reserve(packed_count() + 1);
    for (const std::uint32_t word : std::exchange(packed_, {})) {
      if (word != 0) spilled_->push_back(unpacked(word));
    }
  }
  spilled_->push_back(std::move(last));
}

void Powers::copy_spilled(const Powers& other) {
  spilled_ = std::make_unique<Spilled>(*other.spilled_);
}

}  // namespace fractran
