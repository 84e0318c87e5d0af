#include "runtime/notation/lowest_terms.hpp"

#include <map>
#include <set>

#include "runtime/number/primes.hpp"

namespace fractran {
namespace {

// Primes and names that the program does not use yet.
class TwinMaker {
 public:
  explicit TwinMaker(Program& program) : program_(program) {
    for (const Label& label : program.labels) {
      primes_.insert({label.prime, label.negative_prime});
      names_.insert(label.name);
    }
  }

  Integer make() {
    Integer prime = sequence_.next();
    while (primes_.contains(prime) ||
           !program_.main().start.value_or(Factored()).exponent_of(prime).is_zero())
      prime = sequence_.next();
    std::string name = fmt::format("kept{}", ++count_);
    while (names_.contains(name)) name += '\'';
    program_.labels.push_back({Role::state, std::move(name), prime});
    return prime;
  }

 private:
  Program& program_;
  PrimeSequence sequence_;
  std::set<Integer> primes_;
  std::set<std::string> names_;
  std::size_t count_ = 0;
};

}  // namespace

// A rule gives a twin in place of what it also takes. A fraction at the top of the list turns the
// twin back before any other rule is tried, so no rule sees a difference.
Program in_lowest_terms(Program program) {
  if (!std::exchange(program.keeps_tests, false)) return program;
  TwinMaker maker(program);
  std::map<std::string, Integer> twin_of;
  std::vector<Item> returns;
  std::vector<Item>& items = program.main().items;
  for (Item& item : items) {
    auto& [given, taken] = std::get<Fraction>(item.action);
    const std::vector<Power> tested(taken.powers().begin(), taken.powers().end());
    Factored kept;
    Factored rest;
    for (const auto& [prime, exponent] : given.powers())
      (std::ranges::binary_search(tested, prime, {}, &Power::base) ? kept : rest)
          .multiply(prime, exponent);
    if (kept.is_one()) continue;
    Integer& twin = twin_of[kept.to_string()];
    if (twin.is_zero())
      returns.push_back({Fraction{kept, Factored(twin = maker.make())}, item.span});
    given = rest * Factored(twin);
  }
  items.insert(items.begin(), returns.begin(), returns.end());
  return program;
}

}  // namespace fractran
