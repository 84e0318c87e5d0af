// The claim and the decision both need Z3, and the formula and the shrinking do not.
#include <fractran/prover.hpp>

#include <iostream>

int main() {
  const auto move = fractran::FractionList::parse("3/2");
  const auto proof =
      prove_claim(move, {"2^a * 5^b", "r3 * r3 + b * b >= 2 * a * b"}, {.timeout_seconds = 300});
  const auto formulas = find_formulas(move, {"2^a"});
  const auto decision = decide(fractran::FractionList::parse("1/12 75/7 49/33 2/5 77/2"),
                               {.start = "2", .max_steps = "9", .timeout_seconds = 300});
  const auto shrunk = shrink(fractran::FractionList::parse("3/2 3/4"), {.start = "2^a"});
  std::cout << shrunk.list.size() << ", " << proof.summary << ", "
            << formulas.text.substr(0, formulas.text.find('\n')) << ", " << decision.run.status
            << '\n';
}
