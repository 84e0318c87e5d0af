// Seeded choices that come out the same with every standard library.
#pragma once

#include <cstdlib>
#include <random>
#include <string>
#include <vector>

namespace fractran::testing {

class Random {
 public:
  explicit Random(std::uint64_t seed) : generator_(seed) {}

  // Both ends included.
  int between(int low, int high) {
    return low + static_cast<int>(generator_() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool chance(int percent) { return between(0, 99) < percent; }
  template <class T>
  T pick(const std::vector<T>& options) {
    return options[generator_() % options.size()];
  }
  std::string pick(std::initializer_list<const char*> options) {
    return std::data(options)[generator_() % options.size()];
  }

 private:
  std::mt19937_64 generator_;
};

// The seeds of a random test: FRACTRAN_SEEDS of them from FRACTRAN_FIRST_SEED, if those are set.
inline std::vector<std::uint64_t> seeds(std::size_t usual_count) {
  const char* count = std::getenv("FRACTRAN_SEEDS");
  const char* first = std::getenv("FRACTRAN_FIRST_SEED");
  std::vector<std::uint64_t> all(count != nullptr ? std::stoull(count) : usual_count);
  std::uint64_t seed = first != nullptr ? std::stoull(first) : 1;
  for (std::uint64_t& each : all) each = seed++;
  return all;
}

}  // namespace fractran::testing
