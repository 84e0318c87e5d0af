// The busy beaver community's form: `_` parts the states A, B, ..., which have three characters for
// each symbol.
#pragma once

#include <span>

#include "runtime/tape.hpp"

namespace fractran::turing {

// A row may break after a `_`. Throws Error.
TuringTable read_beaver(std::span<const Span> rows);

}  // namespace fractran::turing
