#include "prover/claims/by_induction.hpp"

#include <boost/range/adaptor/reversed.hpp>

#include "prover/claims/explanation.hpp"
#include "prover/induction/assertions.hpp"

namespace fractran::prover {
namespace {

using States = std::vector<SymbolicValues>;

void add_cases_apart(const SymbolicValues& ours, const SymbolicValues& theirs, const Facts& facts,
                     std::vector<Facts>& cases) {
  for (std::size_t i = 0; i < ours.size(); ++i)
    std::ranges::move(cases_apart(ours[i], theirs.at(i), facts), std::back_inserter(cases));
}

// The constants by which the claim takes remainders.
std::vector<Integer> moduli_in(const ast::Expr& claim) {
  std::vector<Integer> moduli;
  contains(claim, [&](const ast::Expr& part) {
    const auto* chain = std::get_if<ast::Chain>(&part.node);
    for (std::size_t i = 0; chain != nullptr && i < chain->operators.size(); ++i) {
      const Integer* divisor = chain->operands[i + 1].constant();
      if (chain->operators[i] == ast::Operator::remainder && divisor != nullptr && *divisor > 1 &&
          std::ranges::count(moduli, *divisor) == 0)
        moduli.push_back(*divisor);
    }
    return false;
  });
  return moduli;
}

// In the variables of a node. Nothing if it depends on more than the inputs.
std::optional<Polynomial> in_node_variables(const RationalPolynomial& value,
                                            const std::vector<Variable>& inputs,
                                            std::size_t first_input) {
  const auto is_input = [&](Variable symbol) { return std::ranges::count(inputs, symbol) > 0; };
  if (value.denominator() != 1 || !std::ranges::all_of(variables_of(value.numerator()), is_input))
    return std::nullopt;
  return value.numerator().substitute([&](Variable symbol) {
    const auto place = static_cast<std::size_t>(std::ranges::find(inputs, symbol) - inputs.begin());
    return Polynomial::variable(static_cast<Variable>(first_input + place));
  });
}

}  // namespace

std::vector<Pattern> Induction::patterns_of(const ast::Expr& claim, const Domain& domain,
                                            std::size_t first_input) {
  SymbolicValues outputs;
  for (std::size_t i = trial_.source().output_slots().size(); i > 0; --i)
    outputs.push_back(trial_.symbols().add_unknown());
  std::vector<Pattern> patterns;
  Case::for_each(domain.facts, trial_.reasoner(), [&](Case& in_case) {
    Applications applications(trial_.definitions(), in_case);
    trial_.meets_claim(claim, domain, outputs, in_case, applications);
    for (const auto& [fn, arguments] : applications.uses()) {
      Pattern pattern{fn, {}};
      for (const RationalPolynomial& argument : arguments)
        pattern.arguments.push_back(in_node_variables(argument, trial_.inputs(), first_input));
      if (std::ranges::count(patterns, pattern) == 0) patterns.push_back(std::move(pattern));
    }
  });
  return patterns;
}

void Induction::prove_claim(const Runner& list, const Domain& domain) {
  const ast::Expectation& expectation = trial_.expectation();
  Job job{{.sides = {&list.anatomy()}, .must_halt = true}};
  for (std::size_t i = 0; i < trial_.inputs().size(); ++i) {
    job.task.start.inputs.push_back(RationalPolynomial::symbol(trial_.inputs()[i]));
    const std::string old = fmt::format("old({})", expectation.ranges[i].name);
    job.input_names.push_back(domain.is_negative[i] ? "(-" + old + ")" : old);
  }
  if (expectation.claim) {
    job.leads.patterns = patterns_of(*expectation.claim, domain, list.anatomy().basis().size());
    job.leads.moduli = moduli_in(*expectation.claim);
  }
  job.task.goal.wrong_cases = [&](const States& states, Case& in_case, Applications& applications) {
    const bool is_met =
        !expectation.claim || trial_.meets_claim(*expectation.claim, domain,
                                                 list.outputs(states[0]), in_case, applications);
    return is_met ? list.unclean_cases(states[0], in_case.facts()) : std::vector{in_case.facts()};
  };
  prove_from_each_start(std::move(job), {&list}, domain);
}

void Induction::prove_in_step(const Runner& list, const Runner& rival, const Domain& domain,
                              bool sees_to_clean_halts) {
  Job job{{.sides = {&list.anatomy(), &rival.anatomy()}}};
  job.task.goal.wrong_cases = [&](const States& states, Case& in_case, Applications& /*unused*/) {
    std::vector<Facts> cases;
    add_cases_apart(list.outputs(states[0]), rival.outputs_named(list.output_names(), states[1]),
                    in_case.facts(), cases);
    if (!sees_to_clean_halts) return cases;
    std::ranges::move(list.unclean_cases(states[0], in_case.facts()), std::back_inserter(cases));
    std::ranges::move(rival.unclean_cases(states[1], in_case.facts()), std::back_inserter(cases));
    return cases;
  };
  prove_from_each_start(std::move(job), {&list, &rival}, domain);
}

void Induction::prove_against_source(const Runner& list, const Flowchart& source,
                                     const Domain& domain) {
  Job job{{.sides = {&list.anatomy(), &source}}};
  // A list from elsewhere may fail in words of its own.
  job.task.goal = {.may_go_wrong = true, .compares_failures = list.subject().must_halt_clean};
  std::vector<std::string> names;
  for (const ast::VariableId output : trial_.source().outputs)
    names.push_back(trial_.source().interface[output].shown_name());
  job.task.goal.wrong_cases = [&](const States& states, Case& in_case, Applications& /*unused*/) {
    SymbolicValues wanted;
    for (const Slot slot : source.results) wanted.push_back(states[1][slot]);
    std::vector<Facts> cases = list.unclean_cases(states[0], in_case.facts());
    add_cases_apart(wanted, list.outputs_named(names, states[0]), in_case.facts(), cases);
    return cases;
  };
  // The interface has no arrays, so its slots are those of the chart.
  job.task.start.states.push_back(domain.values);
  job.task.start.states.back().resize(source.slots.size());
  prove_from_each_start(std::move(job), {&list}, domain);
}

// The states of the lists go before any that the job has.
void Induction::prove_from_each_start(Job job, const std::vector<const Runner*>& lists,
                                      const Domain& domain) {
  for (const Rule& rule : rules_of(lists.front()->anatomy())) {
    std::ranges::copy_if(rule.needs, std::back_inserter(job.leads.tests),
                         [](const Term& need) { return need.amount > 2; });
  }
  std::vector<Start> starts;
  Case::for_each(domain.facts, trial_.reasoner(), [&](Case& in_case) {
    Start start = job.task.start;
    for (const Runner* list : boost::adaptors::reverse(lists)) {
      std::optional<SymbolicValues> registers = list->first_registers(domain, in_case);
      if (!registers) throw NoArgument("the list takes no negative input", in_case.facts());
      start.states.insert(start.states.begin(), std::move(*registers));
    }
    start.facts = in_case.facts();
    starts.push_back(std::move(start));
  });
  for (Start& start : starts) {
    job.task.start = std::move(start);
    Argument argument = find_argument(job.task, job.leads, trial_.reasoner(), trial_.definitions());
    if (!is_proof(argument, job.task, trial_.reasoner(), trial_.definitions()))
      throw GiveUp("an argument by induction did not hold when it was checked afresh");
    if (explanation_ == nullptr || argument.invariants.empty()) continue;
    trim(argument, job.task, trial_.reasoner(), trial_.definitions());
    const std::string& name = lists.front()->subject().name;
    *explanation_ += fmt::format("by induction{}{}:\n{}", name.empty() ? "" : ", ", name,
                                 explanation_of(argument, job.task, job.input_names));
  }
}

}  // namespace fractran::prover
