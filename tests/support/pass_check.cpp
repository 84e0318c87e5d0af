#include "tests/support/pass_check.hpp"

#include "compiler/backend/share_temporaries.hpp"
#include "compiler/ir/text.hpp"
#include "compiler/ir/verify.hpp"
#include "compiler/passes/optimise.hpp"
#include "tests/support/ir_run.hpp"
#include "tests/support/random_ir.hpp"

namespace fractran::testing {
namespace {

constexpr int inputs_per_program = 5;
constexpr std::size_t usual_steps = 150;
// No stage may make a run that ended take this long. Twins and state powers make it longer.
constexpr std::size_t ample_steps = 20'000;

class PassChecker {
 public:
  PassChecker(const ir::Program& program, Random& random) {
    for (int i = 0; i < inputs_per_program; ++i) {
      const Terms inputs = random_inputs(program, random);
      const Behaviour& wanted =
          cases_.emplace_back(inputs, run_ir(program, inputs, usual_steps)).second;
      report_.finished_runs += has_ended(wanted) ? 1U : 0U;
    }
  }

  void compare(std::string_view stage, const ir::Program& program) {
    report_.stages.push_back(stage);
    for (const auto& [inputs, wanted] : cases_) {
      if (!report_.fault.empty()) return;
      const Behaviour seen = run_ir(program, inputs, has_ended(wanted) ? ample_steps : usual_steps);
      if (seen.agrees_with(wanted) && (has_ended(seen) || !has_ended(wanted))) continue;
      report_.fault = fmt::format("after {}, from", stage);
      for (const auto& [reg, amount] : inputs) report_.fault += fmt::format(" r{}={}", reg, amount);
      report_.fault +=
          fmt::format(" it {}, but before it {}", seen.to_string(), wanted.to_string());
    }
  }

  void compare_pass(std::string_view pass, const ir::Program& program) {
    const std::string_view rule = broken_rule(program);
    if (report_.fault.empty() && !rule.empty())
      report_.fault = fmt::format("after {}, {}", pass, rule);
    compare(pass, program);
  }

  const PassReport& report() const { return report_; }

 private:
  static bool has_ended(const Behaviour& run) { return run.ending <= Behaviour::Ending::fails; }

  std::vector<std::pair<Terms, Behaviour>> cases_;
  PassReport report_;
};

}  // namespace

PassReport check_passes(const ir::Program& program, std::uint64_t seed,
                        std::span<const passes::Pass> passes) {
  Random random(~seed);
  PassChecker checker(program, random);
  Plan plan = random_plan(program, random);
  const auto coding = static_cast<backend::Coding>(random.between(0, 3));
  ir::Program changed = program;
  if (random.chance(40)) {
    const PassObserver observer = std::bind_front(&PassChecker::compare_pass, &checker);
    simplify(changed, observer);
    optimise(changed, plan, observer);
  } else {
    for (int count = random.between(0, 16); count > 0 && checker.report().fault.empty(); --count) {
      const auto index =
          static_cast<std::size_t>(random.between(0, static_cast<int>(passes.size()) - 1));
      ir::Flow flow(changed);
      if (passes[index].run(flow, plan)) checker.compare_pass(passes[index].name, changed);
    }
    compact(changed);
  }
  if (!checker.report().fault.empty()) return checker.report();
  const backend::Layout layout = lay_out(changed, coding);
  share_temporaries(changed, layout);
  checker.compare("encoding", as_program(encode(changed, layout)));
  return checker.report();
}

std::string shrunk_fault(const ir::Program& program, std::uint64_t seed,
                         std::span<const passes::Pass> passes) {
  const ir::Program smallest = shrunk(program, [&](const ir::Program& smaller) {
    return !check_passes(smaller, seed, passes).fault.empty();
  });
  return fmt::format("seed {}: {}\n{}", seed, check_passes(smallest, seed, passes).fault,
                     to_text(smallest));
}

}  // namespace fractran::testing
