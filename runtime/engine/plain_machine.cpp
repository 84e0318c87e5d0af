#include "runtime/engine/plain_machine.hpp"

#include "runtime/engine/power_watch.hpp"
#include "runtime/engine/rules.hpp"

namespace fractran {
namespace {

class PlainMachine final : public Machine {
 public:
  PlainMachine(const Program& program, const Factored& start, const MachineOptions& options)
      : items_(program.main().items),
        basis_(make_basis(program, options, start)),
        setup_(make_setup(basis_, options)),
        unreduced_(options.unreduced || program.keeps_tests),
        faults_(program, basis_) {
    make_engine_at(basis_.registers(start), 0, {});
  }

  void set_stops(const std::vector<bool>& stops) override {
    make_engine_at(Registers(engine_->registers()), Integer(engine_->steps()), stops);
  }
  bool is_at_stop() const override { return is_at_stop_; }

  Pause advance(const StepLimit& limit) override {
    const Pause pause = engine_->advance(limit);
    is_at_stop_ = pause == Pause::rule;
    if (is_at_stop_) {
      if (const auto report = reports_.find(last_item()); report != reports_.end())
        fail_with(*report->second, items_[last_item()]);
    } else if (pause != Pause::power) {
      return pause;
    }
    if (setup_.watched.empty()) return Pause::busy;
    const std::optional<Integer> power =
        as_power_of(setup_.watched, engine_->registers(), basis_.size());
    power_ = power.value_or(0);
    return power ? Pause::power : Pause::busy;
  }

  Factored number() override { return basis_.number(engine_->registers()); }
  const Integer& steps() const override { return engine_->steps(); }
  const Integer& power() const override { return power_; }
  bool is_endless() const override { return engine_->is_endless(); }
  std::size_t last_item() const override { return engine_->last_rule(); }
  std::vector<Fold> take_folds() override { return engine_->take_folds(); }
  LeapCounts leap_counts() const override { return engine_->leap_counts(); }

 private:
  void make_engine_at(const Registers& registers, const Integer& steps,
                      const std::vector<bool>& stops) {
    RuleTable rules = make_rules(
        basis_, items_, unreduced_ ? CommonFactors::are_tested : CommonFactors::cancel, faults_);
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (rules.pauses(i)) {
        const Label* fault = faults_.reported_by(make_rule(basis_, items_[i], unreduced_));
        if (fault != nullptr) reports_[i] = fault;
      }
      if (!stops.empty() && stops[i]) rules.make_pause(i);
    }
    engine_ = make_engine(basis_, std::move(rules), setup_);
    engine_->load(registers, steps);
  }

  const std::vector<Item>& items_;
  Basis basis_;
  EngineSetup setup_;
  bool unreduced_;
  Faults faults_;
  // The items that report a fault.
  std::map<std::size_t, const Label*> reports_;
  bool is_at_stop_ = false;
  std::unique_ptr<Engine> engine_;
  Integer power_;
};

}  // namespace

std::unique_ptr<Machine> make_plain_machine(const Program& program, const Factored& start,
                                            const MachineOptions& options) {
  return std::make_unique<PlainMachine>(program, start, options);
}

}  // namespace fractran
