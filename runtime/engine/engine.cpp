#include "runtime/engine/engine.hpp"

#include "runtime/engine/bigint_engine.hpp"
#include "runtime/engine/leap_engine.hpp"
#include "runtime/engine/step_engine.hpp"

namespace fractran {

std::unique_ptr<Engine> make_engine(const Basis& basis, RuleTable rules, const EngineSetup& setup) {
  switch (setup.kind) {
    case EngineKind::bigint:
      return std::make_unique<BigintEngine>(basis, rules.unpacked(), setup.watched);
    case EngineKind::step:
      return std::make_unique<StepEngine>(basis.size(), std::move(rules), setup);
    case EngineKind::leap:
    case EngineKind::cruise:
      break;
  }
  return std::make_unique<LeapEngine>(basis.size(), std::move(rules), setup);
}

}  // namespace fractran
