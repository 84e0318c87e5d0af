#include "compiler/sema/bit_packing.hpp"

#include <fmt/format.h>

#include "runtime/text/wording.hpp"

namespace fractran {

Diagnostic too_many_elements(const Span& place) {
  return {Severity::error, place,
          fmt::format("with this, the program has more than the limit of {} elements",
                      grouped(limits::elements)),
          fmt::format("{} count as one in a large array of bits: one that is no input or output, "
                      "and is declared ': bit' or only ever given 0 or 1",
                      limits::bits_per_register)};
}

}  // namespace fractran
