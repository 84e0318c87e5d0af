#include "prover/shrink/interface.hpp"

#include "compiler/syntax/lexical.hpp"
#include "prover/claims/symbolic_trial.hpp"
#include "prover/cones/from_facts.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t work_for_starts = 4'000'000;

// A list of no fractions with the same start and inputs. Those that no `where` speaks of get names
// that can stand in a claim, whatever theirs are.
Program only_inputs_of(const Program& program, const ListClaimTexts& texts) {
  Program inputs;
  inputs.main().start = program.main().start;
  for (const Label* input : program.labels_of(Role::input)) {
    Label& label = inputs.labels.emplace_back(*input);
    if (!texts.where || !is_plain_name(label.name))
      label.name = fmt::format("input_number_{}", inputs.labels.size());
  }
  // Such a program asks for its start.
  if (program.dialect == Dialect::plus_plus && !inputs.main().start) inputs.main().start.emplace();
  return inputs;
}

std::optional<std::vector<Label>> labels_for(const std::vector<StartPower>& start) {
  std::vector<Label> labels;
  for (const auto& [base, exponent] : start) {
    if (exponent == nullptr || exponent->constant() != nullptr) continue;
    const ast::Variable* variable = variable_in(*exponent);
    if (variable == nullptr || base.bits() > limits::prime_bits || !is_prime(base.value()))
      return std::nullopt;
    const Label label{Role::input, std::string(variable->name.text()), base.value()};
    const auto clashes = [&](const Label& other) {
      return other.name == label.name || other.prime == label.prime;
    };
    if (std::ranges::any_of(labels, clashes)) return std::nullopt;
    labels.push_back(label);
  }
  return labels;
}

}  // namespace

Interface::Interface(const Program& program, const ListClaimTexts& texts, bool unreduced)
    : claim_(only_inputs_of(program, texts), texts, unreduced) {
  if (const auto& start = claim_.trial().subjects.front().start) {
    for (const auto& [base, exponent] : *start) {
      bases_ *= base;
      if (exponent == nullptr) constant_ *= base;
      if (exponent != nullptr && exponent->constant() != nullptr) {
        if (exponent->constant()->is_negative())
          throw Error(exponent->span, "an exponent of the start cannot be negative");
        constant_ *= base.raised_to(*exponent->constant());
      }
    }
    labels_ = labels_for(*start);
    return;
  }
  bases_ = constant_ = program.main().start.value_or(Factored());
  labels_.emplace();
  for (const Label* input : program.labels_of(Role::input)) {
    labels_->push_back(*input);
    bases_.multiply(input->prime, 1);
    if (input->is_signed()) bases_.multiply(input->negative_prime, 1);
  }
}

Interface::Starts Interface::starts(const Basis& basis, const Deadline& deadline) const {
  SymbolicTrial trial(claim_.trial(), claim_.expectation(), deadline);
  const SymbolicTrial::Runner runner(trial, claim_.trial().subjects.front());
  Starts starts;
  Budget budget(work_for_starts);
  for (const Domain& domain : trial.domains()) {
    Case::for_each(domain.facts, trial.reasoner(), [&](Case& in_case) {
      SymbolicValues registers(basis.size());
      const std::vector<SymbolicPower> powers = runner.first_powers(domain, in_case).value();
      for (const auto& [base, exponent] : powers) {
        for (const auto& [reg, amount] : basis.exponents(base)) registers[reg] += exponent * amount;
      }
      std::ranges::move(cones_of(registers, in_case.facts(), budget),
                        std::back_inserter(starts.cones));
      if (!std::ranges::all_of(in_case.facts().stated(), is_affine)) starts.are_exact = false;
    });
  }
  if (starts.cones.empty()) throw Error("no input passes --where");
  return starts;
}

}  // namespace fractran::prover
