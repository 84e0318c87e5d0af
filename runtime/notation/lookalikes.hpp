// Says what text that is not one list seems to be.
#pragma once

#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {

// A hint for text that could not be read at `place`, or nothing.
std::string lookalike_hint(const Span& place);

// The warning for a second list in one file.
Diagnostic several_lists(const Span& second);

}  // namespace fractran::notation
