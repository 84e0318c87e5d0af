// Numbers in messages.
#pragma once

#include "runtime/number/factored.hpp"

namespace fractran {

// As in "2,000,000".
std::string grouped(std::size_t number);

// In full up to 200 digits. A longer one is cut in the middle, or rounded if even that takes long.
std::string abridged(const Integer& number);
// As a product, with each base and exponent abridged.
std::string abridged(const Factored& number);

// How to write a number: `exactly` for results, and `abridged` for messages.
using NumberStyle = std::string (*)(const Integer&);
inline std::string exactly(const Integer& number) { return number.to_string(); }

}  // namespace fractran
