#include "prover/induction/task.hpp"

namespace fractran::prover {

Checker checker_for(const Task& task, const Cuts& cuts, Reasoner& reasoner,
                    Definitions& definitions) {
  std::vector<std::unique_ptr<Side>> sides;
  Symbols& symbols = definitions.symbols();
  for (const Runnable& side : task.sides) {
    const Stops& stops = cuts.at(sides.size());
    if (const auto* list = std::get_if<const Anatomy*>(&side)) {
      sides.push_back(std::make_unique<ListSide>(**list, stops, reasoner, symbols));
    } else {
      sides.push_back(std::make_unique<SourceSide>(*std::get<const Flowchart*>(side), stops,
                                                   reasoner, symbols));
    }
  }
  return {std::move(sides), task.start, task.goal, reasoner, definitions};
}

bool is_proof(const Argument& argument, const Task& task, Reasoner& reasoner,
              Definitions& definitions) try {
  Checker checker = checker_for(task, argument.cuts, reasoner, definitions);
  return checker.check(argument.invariants).empty() &&
         (!task.must_halt || falls_in_all(argument.measure, checker.transitions(), reasoner));
} catch (const Gap&) {
  return false;
}

}  // namespace fractran::prover
