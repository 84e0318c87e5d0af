#include "compiler/ir/fate_search.hpp"

namespace fractran::ir {

bool Conversion::is_watched(const Terms& terms) const {
  const auto looks = [&](const Edge* edge) {
    return endless->shows(edge->target, terms) ||
           std::ranges::any_of(terms, [&](const Term& term) { return edge->observes(term.reg); });
  };
  return endless->shows(start, terms) || std::ranges::any_of(passed, looks);
}

// Flattened, as the calls would take longer than the tests that they make.
[[gnu::flatten]] bool FateSearch::walk(StateId state, RegisterId reg) {
  visited_.insert(state);
  pending_.push_back(state);
  while (!pending_.empty()) {
    const StateId current = pending_.back();
    pending_.pop_back();
    for (const Edge& edge : program_.states[current]) {
      if (edge.observes(reg)) {
        if (edge.target != current || edge.effect || (loop_ != nullptr && !loop_->acts_like(edge)))
          return false;
        loop_ = &edge;
        places_.push_back(current);
        break;
      }
      if (!budget_.spend()) return false;
      passed_.push_back(&edge);
      if (visited_.insert(edge.target)) pending_.push_back(edge.target);
    }
    // The halt looks at every register.
    if (current == program_.exit && (places_.empty() || places_.back() != current)) return false;
  }
  return true;
}

std::optional<Conversion> FateSearch::fate(StateId state, RegisterId reg) {
  if (program_.registers[reg].kind == Register::Kind::fault) return std::nullopt;
  budget_.begin_question();
  visited_.clear();
  pending_.clear();
  passed_.clear();
  places_.clear();
  loop_ = nullptr;
  if (!walk(state, reg)) return std::nullopt;
  Conversion conversion{loop_ != nullptr ? loop_->take : Terms{{reg}},
                        loop_ != nullptr ? loop_->give : Terms(),
                        {places_.begin(), places_.end()},
                        state,
                        {passed_.begin(), passed_.end()},
                        &endless_};
  if (conversion.take.overlaps(conversion.give) || conversion.is_watched(conversion.take))
    return std::nullopt;
  return conversion;
}

}  // namespace fractran::ir
