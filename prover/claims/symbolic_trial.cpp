#include "prover/claims/symbolic_trial.hpp"

#include <set>

namespace fractran::prover {
namespace {

// Each signed input doubles them.
constexpr std::size_t most_domains = 20'000;

Factored bases_of(const Subject& subject) {
  Factored bases;
  for (const StartPower& part : subject.start.value_or(std::vector<StartPower>()))
    bases *= part.base;
  return bases;
}

}  // namespace

const Subject& require_plain(const Subject& subject) {
  if (subject.program.dialect == Dialect::plus_plus)
    throw GiveUp("a program that reads or prints can be proved only over small ranges");
  return subject;
}

SymbolicTrial::SymbolicTrial(const Trial& trial, const ast::Expectation& expectation,
                             const Deadline& deadline)
    : trial_(trial), expectation_(expectation), reasoner_(deadline) {
  for (const auto& range : expectation.ranges) inputs_.push_back(symbols_.add_input(range.name));
}

void SymbolicTrial::extend(const Domain& domain, bool is_negative, std::vector<Domain>& found) {
  const std::size_t index = domain.is_negative.size();
  const ast::Expectation::Range& range = expectation_.ranges[index];
  const RationalPolynomial distance = RationalPolynomial::symbol(inputs_[index]);
  const RationalPolynomial input = is_negative ? -distance : distance;
  const Scene scene{trial_.source, symbols_, domain.values, domain.values};
  const Facts facts = is_negative ? domain.facts.with(distance - 1) : domain.facts;
  Case::for_each(facts, reasoner_, [&](Case& in_case) {
    const RationalPolynomial first = value_of(range.first, scene, in_case);
    const RationalPolynomial last =
        range.last ? value_of(*range.last, scene, in_case) - (range.excludes_last ? 1 : 0) : first;
    if (!range.is_all_integers && !in_case.holds(input - first)) return;
    if (!range.is_open && !in_case.holds(last - input)) return;
    if (is_negative && !may_be_negative(trial_.source, range)) {
      throw GiveUp(fmt::format("'{}' is a natural number, but its range may go below 0",
                               excerpt(range.name)));
    }
    if (found.size() == most_domains) throw GiveUp("the inputs have too many cases");
    Domain& part = found.emplace_back(Domain{in_case.facts(), domain.values, domain.is_negative});
    part.values[range.slot] = range.is_open || range.last ? input : first;
    part.is_negative.push_back(is_negative);
  });
}

std::vector<Domain> SymbolicTrial::domains() try {
  std::vector<Domain> all{{{}, SymbolicValues(blank_case(trial_.source, expectation_).size())}};
  for (const ast::Expectation::Range& range : expectation_.ranges) {
    for (const Domain& domain : std::exchange(all, {})) {
      extend(domain, false, all);
      if (range.is_all_integers || range.first.is_signed) extend(domain, true, all);
    }
  }
  if (!expectation_.filter) return all;
  std::vector<Domain> passed;
  for (const Domain& domain : all) {
    const Scene scene{trial_.source, symbols_, domain.values, domain.values};
    Case::for_each(domain.facts, reasoner_, [&](Case& in_case) {
      if (!in_case.is_zero(value_of(*expectation_.filter, scene, in_case)))
        passed.push_back({in_case.facts(), domain.values, domain.is_negative});
    });
  }
  return passed;
} catch (const NoValue&) {
  throw GiveUp("for some inputs, a range or the 'where' has no value");
}

Values SymbolicTrial::case_in(const Domain& domain, const Valuation& example) const {
  Values values = blank_case(trial_.source, expectation_);
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    const Integer& distance = example.at(inputs_[i]);
    values[expectation_.ranges[i].slot] = domain.is_negative[i] ? -distance : distance;
  }
  return values;
}

bool SymbolicTrial::meets_claim(const ast::Expr& claim, const Domain& domain,
                                const SymbolicValues& outputs, Case& in_case,
                                Applications& applications) try {
  SymbolicValues last = domain.values;
  const std::vector<std::size_t> slots = trial_.source.output_slots();
  for (std::size_t i = 0; i < slots.size(); ++i) last[slots[i]] = outputs[i];
  const Scene scene{trial_.source, symbols_, last, domain.values, &applications};
  return !in_case.is_zero(value_of(claim, scene, in_case));
} catch (const NoValue&) {
  return false;
}

SymbolicTrial::Runner::Runner(SymbolicTrial& owner, const Subject& subject)
    : owner_(owner),
      subject_(subject),
      anatomy_(subject.program, bases_of(subject), owner.trial_.unreduced),
      explorer_(anatomy_, owner.reasoner_, owner.symbols_) {}

std::optional<std::vector<SymbolicPower>> SymbolicTrial::Runner::start_from_labels(
    const Domain& domain) const {
  std::vector<SymbolicPower> start{{subject_.program.main().start.value_or(Factored()), 1}};
  for (std::size_t i = 0; i < domain.is_negative.size(); ++i) {
    const ast::Expectation::Range& range = owner_.expectation_.ranges[i];
    const RationalPolynomial& value = domain.values[range.slot];
    for (const Label* label : subject_.program.labels_of(Role::input)) {
      if (label->name != range.name) continue;
      if (domain.is_negative[i] && !label->is_signed()) return std::nullopt;
      if (label->is_bit && !owner_.reasoner_.imply(domain.facts, 1 - value))
        throw GiveUp(fmt::format("'{}' is a bit, but its range goes past 1", excerpt(range.name)));
      start.push_back(domain.is_negative[i] ? SymbolicPower{Factored(label->negative_prime), -value}
                                            : SymbolicPower{Factored(label->prime), value});
    }
  }
  return start;
}

std::vector<SymbolicPower> SymbolicTrial::Runner::written_start(const Domain& domain,
                                                                Case& in_case) const {
  const Scene scene{owner_.trial_.source, owner_.symbols_, domain.values, domain.values};
  std::vector<SymbolicPower> start;
  for (const auto& [base, exponent] : subject_.start.value())
    start.push_back({base, exponent != nullptr ? natural_of(*exponent, scene, in_case) : 1});
  return start;
}

std::optional<std::vector<SymbolicPower>> SymbolicTrial::Runner::first_powers(const Domain& domain,
                                                                              Case& in_case) const
    try {
  return subject_.start ? written_start(domain, in_case) : start_from_labels(domain);
} catch (const NoValue&) {
  throw GiveUp("for some inputs, the start has no value");
}

std::optional<SymbolicValues> SymbolicTrial::Runner::first_registers(const Domain& domain,
                                                                     Case& in_case) const {
  const std::optional<std::vector<SymbolicPower>> start = first_powers(domain, in_case);
  return start ? std::optional(explorer_.registers_of(*start)) : std::nullopt;
}

Exploration SymbolicTrial::Runner::explore(const Domain& domain, Patience patience) {
  explorer_.set_patience(patience);
  Exploration all;
  Case::for_each(domain.facts, owner_.reasoner_, [&](Case& in_case) {
    std::optional<SymbolicValues> registers = first_registers(domain, in_case);
    if (!registers) return all.endings.push_back({Ending::Kind::fails, in_case.facts()});
    Exploration part = explorer_.explore_from(std::move(*registers), in_case.facts(), std::nullopt);
    std::ranges::move(part.endings, std::back_inserter(all.endings));
    if (part.obstacle) all.obstacle = part.obstacle;
    if (part.loop) all.loop = part.loop;
  });
  return all;
}

std::vector<std::string> SymbolicTrial::Runner::output_names() const {
  std::vector<std::string> names;
  for (const Label* label : subject_.program.labels_of(Role::output)) names.push_back(label->name);
  return names;
}

SymbolicValues SymbolicTrial::Runner::outputs_named(const std::vector<std::string>& names,
                                                    const State& state) const {
  const std::vector<std::string> own = output_names();
  const SymbolicValues all = outputs(state);
  SymbolicValues values;
  for (const std::string& name : names)
    values.push_back(all.at(static_cast<std::size_t>(std::ranges::find(own, name) - own.begin())));
  return values;
}

SymbolicValues SymbolicTrial::Runner::outputs(const State& state) const {
  SymbolicValues values;
  for (const Label* label : subject_.program.labels_of(Role::output)) {
    RationalPolynomial& value = values.emplace_back(explorer_.exponent_of(label->prime, state));
    if (label->is_signed()) value += -explorer_.exponent_of(label->negative_prime, state);
  }
  return values;
}

std::vector<Facts> SymbolicTrial::Runner::unclean_cases(const State& state,
                                                        const Facts& facts) const {
  std::vector<Facts> cases;
  if (!subject_.must_halt_clean) return cases;
  std::set<Integer> output_primes;
  const auto is_set = [&](const Integer& prime) { return explorer_.exponent_of(prime, state) - 1; };
  for (const Label* label : subject_.program.labels_of(Role::output)) {
    output_primes.insert(label->prime);
    if (!label->is_signed()) continue;
    output_primes.insert(label->negative_prime);
    cases.push_back(facts.with(is_set(label->prime)).with(is_set(label->negative_prime)));
  }
  for (RegisterId reg = 0; reg < anatomy_.basis().size(); ++reg) {
    if (!output_primes.contains(anatomy_.basis().value(reg)) && state[reg] != 0)
      cases.push_back(facts.with(state[reg] - 1));
  }
  return cases;
}

}  // namespace fractran::prover
