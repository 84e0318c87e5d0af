#include "prover/claims/by_simulation.hpp"

#include "prover/cones/from_facts.hpp"
#include "prover/guess/widening.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t work_for_comparison = 2'000'000;

// A list with the outputs of those names first.
class Contender {
 public:
  Contender(const SymbolicTrial::Runner& runner, const std::vector<std::string>& names)
      : runner_(runner) {
    const Program& program = runner.subject().program;
    if (program.dialect != Dialect::fractran) throw GiveUp("it is Fractran++");
    const std::vector<const Label*> own = program.labels_of(Role::output);
    std::vector<const Label*> outputs;
    for (const std::string& name : names) {
      outputs.push_back(*std::ranges::find(own, name, &Label::name));
      are_signed.push_back(outputs.back()->is_signed());
    }
    const RegisterOrder registers = registers_of(runner.anatomy(), outputs);
    if (each_once(registers) != registers) throw GiveUp("two outputs are one register");
    results = registers.size();
    order_ = with_the_others(registers, runner.anatomy().basis().size());
    list = reordered(vector_list_of(runner.anatomy(), {}), order_);
  }

  void add_first_state(const Domain& domain, Case& in_case, SymbolicValues& state) const {
    const std::optional<SymbolicValues> registers = runner_.first_registers(domain, in_case);
    if (!registers) throw GiveUp("it takes no negative input");
    for (const std::size_t reg : order_) state.push_back((*registers)[reg]);
  }

  VectorList list;
  std::size_t results = 0;
  std::vector<bool> are_signed;

 private:
  const SymbolicTrial::Runner& runner_;
  RegisterOrder order_;
};

bool is_simulated(const Contender& first, const Contender& second, const Domain& domain,
                  Reasoner& reasoner) {
  std::vector<Cone> starts;
  Budget budget(work_for_comparison);
  Case::for_each(domain.facts, reasoner, [&](Case& in_case) {
    SymbolicValues state;
    first.add_first_state(domain, in_case, state);
    second.add_first_state(domain, in_case, state);
    std::ranges::move(cones_of(state, in_case.facts(), budget), std::back_inserter(starts));
  });
  const Pairing pairing{first.list, second.list, {first.results}, /*may_go_wrong=*/false};
  return prove_by_simulation(pairing, starts, work_for_comparison);
}

}  // namespace

bool go_alike(SymbolicTrial& trial, const SymbolicTrial::Runner& list,
              const SymbolicTrial::Runner& rival, const Domain& domain, bool both_ways) try {
  const Contender ours(list, list.output_names());
  const Contender theirs(rival, list.output_names());
  return ours.are_signed == theirs.are_signed &&
         is_simulated(ours, theirs, domain, trial.reasoner()) &&
         (!both_ways || is_simulated(theirs, ours, domain, trial.reasoner()));
} catch (const GiveUp&) {
  return false;
}

}  // namespace fractran::prover
