#include "prover/symbolic/case.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_cases = 20'000;

struct OpenQuestion {
  RationalPolynomial fact;
};

}  // namespace

void Case::for_each(const Facts& facts, Reasoner& reasoner,
                    const std::function<void(Case&)>& work) {
  std::vector<Facts> open{facts};
  for (std::size_t count = 0; !open.empty(); ++count) {
    if (count == most_cases) throw GiveUp("there are too many cases");
    reasoner.check_deadline();
    Case current(std::move(open.back()), reasoner);
    open.pop_back();
    try {
      work(current);
    } catch (const OpenQuestion& question) {
      open.push_back(current.facts_.with(question.fact));
      open.push_back(current.facts_.with(negated(question.fact)));
    }
  }
}

bool Case::holds(const RationalPolynomial& fact) {
  const RationalPolynomial asked = guards_ != nullptr ? fact.at_pass(0) : fact;
  const std::optional<bool> answer = reasoner_.decide(facts_, asked);
  if (!answer) throw OpenQuestion{asked};
  if (guards_ != nullptr && asked != fact) guards_->push_back(*answer ? fact : negated(fact));
  return *answer;
}

}  // namespace fractran::prover
