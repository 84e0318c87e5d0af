// The laws and unfoldings of opaque functions, against their true values.
#include "prover/source/applications.hpp"

#include <fmt/ranges.h>

#include "prover/claims/claim_value.hpp"
#include "tests/prover/proving.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

// In some case, the facts have to allow the true value of each term.
void expect_true_values_allowed(const std::vector<std::string>& terms, Random& random) {
  const std::string fns =
      "fn digits(n) { reg sum; while n { sum += n % 3; n /= 3 }; return sum }\n"
      "fn falling(n, product) { if n == 0 { return product }; return falling(n - 1, product * n) }";
  const CheckedProgram source = source_with(fns, fmt::format("{}", fmt::join(terms, " and ")));
  const auto& parts =
      std::get<ast::Chain>(source.root().expectations[0].claim.value().node).operands;
  const Deadline never;
  prover::Reasoner reasoner(never);
  prover::Symbols symbols;
  prover::Definitions definitions(reasoner, symbols);
  const prover::SymbolicValues inputs{symbols.add_unknown(), symbols.add_unknown(), 0};
  std::vector<std::pair<prover::Facts, prover::SymbolicValues>> cases;
  prover::Case::for_each({}, reasoner, [&](prover::Case& in_case) {
    prover::Applications applications(definitions, in_case);
    prover::SymbolicValues values{inputs[0], inputs[1]};
    for (const ast::Expr& part : parts)
      values.push_back(value_of(part, {source, symbols, inputs, inputs, &applications}, in_case));
    cases.emplace_back(in_case.facts(), values);
  });
  for (int draw = 0; draw < 6; ++draw) {
    const Values given{random.between(0, 4), random.between(0, 3), 0};
    Values wanted{given[0], given[1]};
    for (const ast::Expr& part : parts) wanted.push_back(value_in_case(source, part, given, given));
    const auto allows_them = [&](auto one) {
      for (std::size_t i = 0; i < wanted.size(); ++i)
        one.first = one.first.with(one.second[i] - wanted[i]).with(wanted[i] - one.second[i]);
      return reasoner.are_possible(one.first);
    };
    EXPECT_TRUE(std::ranges::any_of(cases, allows_them))
        << fmt::format("{} for a={} b={}", fmt::join(terms, ", "), given[0], given[1]);
  }
}

TEST(RandomApplications, AllowTheTrueValues) {
  const WorkClock clock;
  for (const std::uint64_t seed : seeds(60)) {
    Random random(seed);
    const std::string form =
        random.pick({"gcd({0}, {1})", "gcd({0}, {1})", "({0}) ^ ({1})", "2 ^ ({0})",
                     "factorial({0})", "fibonacci({0})", "digits({0})", "falling({0}, {1})"});
    std::vector<std::string> terms;
    while (terms.size() < 3) {
      const auto amount = [&] {
        return random.pick({"a", "b", "a", "b", "a + 1", "a + b", "2 * b", "a * a", "a + 2 * b"});
      };
      const std::string first = amount();
      terms.push_back(fmt::format(fmt::runtime(form), first, amount()));
    }
    expect_true_values_allowed(terms, random);
  }
}

}  // namespace
}  // namespace fractran::testing
