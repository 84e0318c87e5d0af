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
      if (const Label* fault = reports_[last_item()]) fail_with(*fault, items_[last_item()]);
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
    std::vector<Rule> rules;
    reports_.clear();
    for (const Item& item : items_) {
      Rule rule = make_rule(basis_, item, unreduced_);
      reports_.push_back(faults_.reported_by(rule));
      rule.pauses = reports_.back() != nullptr || (!stops.empty() && stops[rules.size()]);
      rules.push_back(std::move(rule));
    }
    engine_ = make_engine(basis_, std::move(rules), setup_);
    engine_->load(registers, steps);
  }

  const std::vector<Item>& items_;
  Basis basis_;
  EngineSetup setup_;
  bool unreduced_;
  Faults faults_;
  // For each item, the fault that it reports.
  std::vector<const Label*> reports_;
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
