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

std::optional<std::vector<Label>> labels_for(const std::vector<StartPower>& start,
                                             const std::vector<const Label*>& outputs) {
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
    const auto is_namesake = [&](const Label* output) {
      return output->name == label.name && (output->prime != label.prime || output->is_signed());
    };
    if (std::ranges::any_of(labels, clashes) || std::ranges::any_of(outputs, is_namesake))
      return std::nullopt;
    labels.push_back(label);
  }
  return labels;
}

}  // namespace

Interface::Interface(const Program& program, const ListClaimTexts& texts, bool unreduced)
    : claim_(only_inputs_of(program, texts), texts, unreduced),
      without_where_(only_inputs_of(program, {}), {texts.start}, unreduced),
      given_start_(texts.start) {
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
    labels_ = labels_for(*start, program.labels_of(Role::output));
    return;
  }
  bases_ = constant_ = program.main().start.value_or(Factored());
  for (const Label* input : program.labels_of(Role::input)) {
    bases_.multiply(input->prime, 1);
    if (input->is_signed()) bases_.multiply(input->negative_prime, 1);
  }
}

Program Interface::with_given_start(Program program) const {
  if (!has_given_start()) return program;
  const std::vector<Label> inputs = labels_.value_or(std::vector<Label>());
  std::erase_if(program.labels, [&](const Label& label) {
    const auto clashes = [&](const Label& input) {
      return input.prime == label.prime || input.name == label.name;
    };
    const bool only_names = label.role == Role::scratch || label.role == Role::state;
    return label.role == Role::input || (only_names && std::ranges::any_of(inputs, clashes));
  });
  program.labels.insert(program.labels.begin(), inputs.begin(), inputs.end());
  program.main().start = labels_ ? std::optional(constant_) : std::nullopt;
  if (!labels_) program.remarks[only_start_key] = given_start_->text();
  return program;
}

Interface::Starts Interface::starts(const Basis& basis, const Deadline& deadline) const try {
  try {
    return starts_of(claim_, basis, deadline);
  } catch (const GiveUp&) {
    if (!claim_.expectation().filter) throw;
    return {starts_of(without_where_, basis, deadline).cones, false};
  }
} catch (const GiveUp&) {
  throw GiveUp("its start is too large, has too many cases, or is not linear in the inputs");
}

Interface::Starts Interface::starts_of(const ListClaim& claim, const Basis& basis,
                                       const Deadline& deadline) {
  SymbolicTrial trial(claim.trial(), claim.expectation(), deadline);
  const SymbolicTrial::Runner runner(trial, claim.trial().subjects.front());
  Starts starts;
  Budget budget(work_for_starts);
  for (const Domain& domain : trial.domains()) {
    Case::for_each(domain.facts, trial.reasoner(), [&](Case& in_case) {
      const SymbolicValues registers =
          registers_over(basis, runner.first_powers(domain, in_case).value());
      std::ranges::move(cones_of(registers, in_case.facts(), budget),
                        std::back_inserter(starts.cones));
      if (!std::ranges::all_of(in_case.facts().stated(), is_affine)) starts.are_exact = false;
    });
  }
  if (starts.cones.empty()) throw Error("no input passes --where");
  return starts;
}

}  // namespace fractran::prover
