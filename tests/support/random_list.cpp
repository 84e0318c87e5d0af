#include "tests/support/random_list.hpp"

#include <fmt/format.h>

namespace fractran::testing {
namespace {

const std::vector<int> small_primes{2, 3, 5, 7, 11, 13};

std::string random_product(Random& random, int registers, int fewest, int most) {
  std::string text = "1";
  for (int count = random.between(fewest, most); count > 0; --count) {
    text += fmt::format("*{}",
                        small_primes[static_cast<std::size_t>(random.between(0, registers - 1))]);
  }
  return text;
}

}  // namespace

std::string random_list(Random& random) {
  const int registers = random.between(2, 6);
  std::string text;
  for (int count = random.between(2, 8); count > 0; --count) {
    text += random_product(random, registers, 0, 4) + '/';
    text += random_product(random, registers, 1, 3) + ' ';
  }
  return text;
}

std::string random_state_machine(Random& random) {
  std::vector<int> states{17, 19, 23, 29};
  const std::vector<int> twins{31, 37, 41, 43};
  states.resize(static_cast<std::size_t>(random.between(2, 4)));
  std::string text;
  for (std::size_t i = 0; i < states.size(); ++i) {
    const auto add = [&](int fewest_taken, int most_taken, int target) {
      text += random_product(random, 4, 0, 2) + fmt::format("*{}/", target);
      text += random_product(random, 4, fewest_taken, most_taken) + fmt::format("*{} ", states[i]);
    };
    text += fmt::format("{}/{} ", states[i], twins[i]);
    add(1, random.between(1, 2), twins[i]);
    if (random.chance(50)) add(1, 2, random.pick(states));
    const int next = states[(i + 1) % states.size()];
    add(0, next == states.front() ? 1 : 0, next);
  }
  return text;
}

std::string random_start(Random& random, std::initializer_list<const char*> bases, int spread) {
  std::string text = "1";
  const int largest = random.pick(small_primes);
  for (const int prime : small_primes) {
    if (prime > largest || !random.chance(70)) continue;
    const std::string base = random.pick(bases);
    text += fmt::format("*{}^({}+{})", prime, base, random.between(0, spread));
  }
  return text;
}

std::string random_loops(Random& random, int depth, std::vector<std::string> counters) {
  const std::string counter = random.pick(counters);
  if (depth == 0) {
    const std::string form =
        random.pick({"x += {}", "x += {}", "y += 2 * {}", "x -= {}", "x += {} / 3", "y += {} % 2",
                     "x += {0} * {0}", "if x > 90 * {} {{ inc y }}", "if {} % 3 == 0 {{ inc x }}"});
    return fmt::format(fmt::runtime(form), counter) + '\n';
  }
  std::string head = "repeat " + counter;
  if (random.chance(60)) {
    counters.push_back(fmt::format("i{}", depth));
    head = fmt::format("for {} in 1..{}", counters.back(), counter);
    counters.push_back(random.chance(70) ? counters.back()
                                         : fmt::format("(a - {})", counters.back()));
  }
  std::string body = random_loops(random, depth - 1, counters);
  if (random.chance(40)) body += random_loops(random, random.between(0, depth - 1), counters);
  return head + " {\n" + body + "}\n";
}

}  // namespace fractran::testing
