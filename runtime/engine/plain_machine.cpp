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
        setup_(make_setup(basis_, options)) {
    const Faults faults(program, basis_);
    std::vector<Rule> rules;
    for (const Item& item : items_) {
      Rule rule = make_rule(basis_, item, options.unreduced || program.keeps_tests);
      faults_.push_back(faults.reported_by(rule));
      rule.pauses = faults_.back() != nullptr;
      rules.push_back(std::move(rule));
    }
    engine_ = make_engine(basis_, std::move(rules), setup_);
    engine_->load(basis_.registers(start), 0);
  }

  Pause advance(const StepLimit& limit) override {
    const Pause pause = engine_->advance(limit);
    if (pause == Pause::rule) fail_with(*faults_[last_item()], items_[last_item()]);
    if (pause != Pause::power) return pause;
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
  const std::vector<Item>& items_;
  Basis basis_;
  EngineSetup setup_;
  std::vector<const Label*> faults_;
  std::unique_ptr<Engine> engine_;
  Integer power_;
};

}  // namespace

std::unique_ptr<Machine> make_plain_machine(const Program& program, const Factored& start,
                                            const MachineOptions& options) {
  return std::make_unique<PlainMachine>(program, start, options);
}

}  // namespace fractran
