// libFuzzer's way into the target that the build names.
#include <cstdint>

#include "tests/support/fuzz_targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fractran::testing::FRACTRAN_FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  return 0;
}
