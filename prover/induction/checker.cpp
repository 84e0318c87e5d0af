#include "prover/induction/checker.hpp"

#include "prover/induction/assertions.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t examples_of_flaw = 12;
constexpr unsigned ceiling_of_examples = 20;

// A constant is printed as its digits are, and the compiler may have chosen either way.
std::vector<Exchange> spelt_out(const std::vector<Exchange>& exchanges, const Facts& facts) {
  std::vector<Exchange> spelt;
  for (const Exchange& exchange : exchanges) {
    const RationalPolynomial value(facts.in_new_variables(exchange.value.numerator()),
                                   exchange.value.denominator());
    if (exchange.command != Command::write_integer || !value.is_constant()) {
      spelt.push_back(exchange);
      continue;
    }
    for (const char digit : value.constant().to_string())
      spelt.push_back({Command::write_character, static_cast<int>(digit)});
  }
  return spelt;
}

}  // namespace

Checker::Checker(std::vector<std::unique_ptr<Side>> sides, const Start& start, const Goal& goal,
                 Reasoner& reasoner, Definitions& definitions)
    : sides_(std::move(sides)),
      start_(start),
      goal_(goal),
      reasoner_(reasoner),
      definitions_(definitions) {
  for (const std::unique_ptr<Side>& side : sides_) {
    for (std::size_t i = 0; i < side->width(); ++i)
      unknowns_.push_back(definitions.symbols().add_unknown());
  }
  unknowns_.insert(unknowns_.end(), start.inputs.begin(), start.inputs.end());
}

// Each side goes on under the facts of those before it.
void Checker::find_ways(Departure& departure, const std::vector<SymbolicValues>& states,
                        const Facts& facts) {
  const Reasoner::Haste haste(reasoner_);
  last_node_ = departure.node;
  last_start_ = {facts, states};
  departure.ways = {{facts, {}}};
  for (last_side_ = 0; last_side_ < sides_.size(); ++last_side_) {
    const std::optional<Position> from =
        departure.node ? std::optional((*departure.node)[last_side_]) : std::nullopt;
    for (const Way& way : std::exchange(departure.ways, {})) {
      SymbolicValues hints;
      for (const Leg& leg : way.legs) {
        std::ranges::remove_copy_if(leg.ending.state, std::back_inserter(hints),
                                    &RationalPolynomial::is_constant);
      }
      for (Leg& leg : sides_[last_side_]->legs(from, states[last_side_], way.facts, hints)) {
        departure.ways.push_back({std::move(leg.ending.facts), way.legs});
        departure.ways.back().legs.push_back(std::move(leg));
      }
    }
  }
}

const Checker::Departure& Checker::departure_from(const Node& node, const Invariant& invariant) {
  const auto known = departures_.find(node);
  if (known != departures_.end() && known->second.invariant == invariant) return known->second;
  Departure departure{node, invariant, unknowns_};
  // The inputs never change, so what is known of them holds at every node.
  Facts facts = start_.inputs.empty() ? Facts() : start_.facts;
  assume_linear(invariant, unknowns_.size() - start_.inputs.size(), departure.variables, facts);
  std::vector<SymbolicValues> states;
  auto next = departure.variables.begin();
  for (const std::unique_ptr<Side>& side : sides_) {
    const auto first = std::exchange(next, next + static_cast<std::ptrdiff_t>(side->width()));
    states.emplace_back(first, next);
  }
  if (reasoner_.are_possible(facts)) find_ways(departure, states, facts);
  return departures_.insert_or_assign(node, std::move(departure)).first->second;
}

// Adds the rest of the invariant to the facts of the way.
void Checker::for_each_case(const Departure& departure, const Way& way, const Work& work) {
  Case::for_each(way.facts, reasoner_, [&](Case& in_case) {
    Applications applications(definitions_, in_case);
    SymbolicValues values;
    try {
      values = with_terms(departure.variables, departure.invariant, in_case, applications);
    } catch (const NoValue&) {
      // The invariant says that this is no case.
      return;
    }
    for (const Assertion& assertion : departure.invariant.assertions) {
      if (!is_linear(assertion, departure.variables.size()))
        assume(assertion, values, in_case.facts(), definitions_.symbols());
    }
    if (!in_case.facts().are_contradictory()) work(in_case, applications);
  });
}

void Checker::require_impossible(const Departure& departure, const Way& way, Gap::Kind kind) {
  for_each_case(departure, way, [&](Case& in_case, Applications& /*applications*/) {
    if (reasoner_.are_possible(in_case.facts())) throw Gap{kind, departure.node, in_case.facts()};
  });
}

void Checker::check_exchanges(const Departure& departure, const Way& way) {
  const std::vector<Exchange> ours = spelt_out(way.legs.front().ending.exchanges, way.facts);
  const std::vector<Exchange> theirs = spelt_out(way.legs.back().ending.exchanges, way.facts);
  if (!std::ranges::equal(ours, theirs, {}, &Exchange::command, &Exchange::command))
    return require_impossible(departure, way, Gap::Kind::out_of_step);
  for (std::size_t i = 0; i < ours.size(); ++i) {
    for (Facts& facts : cases_apart(ours[i].value, theirs[i].value, way.facts))
      require_impossible(departure, {std::move(facts), {}}, Gap::Kind::out_of_step);
  }
}

void Checker::check_end(const Departure& departure, const Way& way) {
  const Ending& ours = way.legs.front().ending;
  if (ours.kind != Ending::Kind::halts) {
    const bool differ = goal_.compares_failures && ours.failure != way.legs.back().ending.failure;
    if (differ || !goal_.may_go_wrong) require_impossible(departure, way, Gap::Kind::goes_wrong);
    return;
  }
  std::vector<SymbolicValues> states;
  for (const Leg& leg : way.legs) states.push_back(leg.ending.state);
  for_each_case(departure, way, [&](Case& in_case, Applications& applications) {
    for (const Facts& facts : goal_.wrong_cases(states, in_case, applications)) {
      if (reasoner_.are_possible(facts)) throw Gap{Gap::Kind::wrong_halt, departure.node, facts};
    }
  });
}

void Checker::check_arrival(const Departure& departure, const Way& way,
                            const Invariants& invariants, std::vector<Flaw>& flaws) {
  Node node;
  SymbolicValues variables;
  for (const Leg& leg : way.legs) {
    node.push_back(leg.position);
    variables.insert(variables.end(), leg.ending.state.begin(), leg.ending.state.end());
  }
  variables.insert(variables.end(), start_.inputs.begin(), start_.inputs.end());
  const auto note_if_possible = [&](const Facts& facts, const std::optional<Assertion>& assertion) {
    if (reasoner_.are_possible(facts))
      flaws.push_back(
          {node, assertion,
           reasoner_.some_values(facts, variables, examples_of_flaw, ceiling_of_examples)});
  };
  const auto found = invariants.find(node);
  if (found == invariants.end()) return note_if_possible(way.facts, std::nullopt);
  const Invariant& invariant = found->second;
  for_each_case(departure, way, [&](Case& in_case, Applications& applications) {
    try {
      const SymbolicValues values = with_terms(variables, invariant, in_case, applications);
      for (const Assertion& assertion : invariant.assertions) {
        const auto is_noted = [&](const Flaw& flaw) {
          return flaw.node == node && flaw.assertion == assertion;
        };
        if (std::ranges::any_of(flaws, is_noted)) continue;
        for (const Facts& facts :
             cases_against(assertion, values, in_case.facts(), definitions_.symbols()))
          note_if_possible(facts, assertion);
      }
    } catch (const NoValue&) {
      note_if_possible(in_case.facts(), std::nullopt);
    }
  });
  if (std::ranges::count(reached_, node) == 0) reached_.push_back(node);
  if (!departure.node) return;
  const auto number_of = [&](const Node& known) {
    return static_cast<std::size_t>(std::distance(invariants.begin(), invariants.find(known)));
  };
  transitions_.push_back(
      {number_of(*departure.node), number_of(node), way.facts, departure.variables, variables});
}

std::vector<Flaw> Checker::check(const Invariants& invariants) {
  if (!from_start_) {
    Departure departure{};
    find_ways(departure, start_.states, start_.facts);
    from_start_ = std::move(departure);
  }
  reached_.clear();
  transitions_.clear();
  std::vector<Flaw> flaws;
  std::vector<std::pair<const Departure*, const Way*>> ends;
  const auto follow = [&](const Departure& departure) {
    for (const Way& way : departure.ways) {
      const Ending::Kind kind = way.legs.front().ending.kind;
      if (kind != way.legs.back().ending.kind) {
        require_impossible(departure, way, Gap::Kind::out_of_step);
        continue;
      }
      check_exchanges(departure, way);
      if (kind == Ending::Kind::reaches_cut) {
        check_arrival(departure, way, invariants, flaws);
      } else {
        ends.emplace_back(&departure, &way);
      }
    }
  };
  follow(*from_start_);
  // Following a node adds those that it leads to.
  for (std::size_t next = 0; flaws.empty() && next < reached_.size(); ++next) {
    const Node node = reached_[next];
    follow(departure_from(node, invariants.at(node)));
  }
  if (!flaws.empty()) return flaws;
  for (const auto& [departure, way] : ends) check_end(*departure, *way);
  return {};
}

}  // namespace fractran::prover
