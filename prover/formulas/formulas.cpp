#include "prover/formulas/formulas.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "prover/claims/symbolic_trial.hpp"
#include "prover/formulas/formula_text.hpp"

namespace fractran::prover {
namespace {

using Paths = std::vector<const Ending*>;
using Quantity = std::function<RationalPolynomial(const State&)>;

// Paths on which one formula is right.
struct Group {
  RationalPolynomial formula;
  Paths paths;
};

class FormulaFinder {
 public:
  FormulaFinder(Reasoner& reasoner, Symbols& symbols, std::vector<std::string> outputs)
      : reasoner_(reasoner), symbols_(symbols), writer_(symbols, std::move(outputs)) {}

  // A line for each formula. Each but the last has a condition, and the first that holds counts.
  std::string lines_for(const std::string& name, const Quantity& quantity, const Paths& paths) {
    std::vector<Group> groups = groups_of(quantity, paths);
    std::string text;
    for (const bool has_cases = groups.size() > 1; !groups.empty();) {
      const Group group = std::move(groups.back());
      groups.pop_back();
      Paths later;
      for (const Group& other : groups)
        later.insert(later.end(), other.paths.begin(), other.paths.end());
      const std::string when = !later.empty() ? "  if " + condition(group.paths, later)
                               : has_cases    ? "  otherwise"
                                              : "";
      const auto is_natural = [&](const RationalPolynomial& value) {
        return is_natural_on(group.paths, value);
      };
      text += fmt::format("{} = {}{}\n", name, writer_.amount(group.formula, is_natural), when);
    }
    return text;
  }

  // It holds on `paths`, and on none of `others`.
  std::string condition(const Paths& paths, const Paths& others) {
    Paths all = paths;
    all.insert(all.end(), others.begin(), others.end());
    std::map<const Ending*, std::vector<RationalPolynomial>> options;
    for (const Ending* path : paths)
      options[path] = guarded(own_condition(*path, paths, others), all);
    std::vector<std::string> alternatives;
    for (Paths rest = paths; !rest.empty();) {
      Paths fewest_left = rest;
      const Ending* best = rest.front();
      for (const Ending* owner : paths) {
        Paths left = rest;
        std::erase_if(left, [&](const Ending* path) {
          return path == owner || holds_on(*path, options[owner]);
        });
        if (left.size() >= fewest_left.size()) continue;
        fewest_left = std::move(left);
        best = owner;
      }
      alternatives.push_back(writer_.conjunction(options[best]));
      rest = std::move(fewest_left);
    }
    return fmt::format("{}", fmt::join(alternatives, " or "));
  }

  std::string name_of_steps() const { return writer_.unused_name("steps"); }
  std::string definitions() { return writer_.definitions(); }

 private:
  static bool holds_on(const Ending& path, const std::vector<RationalPolynomial>& facts) {
    return std::ranges::all_of(
        facts, [&](const RationalPolynomial& fact) { return path.facts.plainly_imply(fact); });
  }

  bool is_natural_on(const Paths& paths, const RationalPolynomial& value) {
    return std::ranges::all_of(paths, [&](const Ending* path) {
      const std::optional<RationalPolynomial> there = on_path(value, path->facts);
      return there && reasoner_.imply(path->facts, *there);
    });
  }

  // A condition is also read on paths that know nothing of its counts. It is false there whatever
  // their values, but it must not divide by 0.
  std::vector<RationalPolynomial> guarded(const std::vector<RationalPolynomial>& facts,
                                          const Paths& read_on) const {
    std::vector<RationalPolynomial> result = writer_.guards_for(facts);
    std::erase_if(result, [&](const RationalPolynomial& guard) {
      return std::ranges::all_of(read_on,
                                 [&](const Ending* path) { return holds_on(*path, {guard}); });
    });
    for (const RationalPolynomial& fact : facts) {
      if (std::ranges::count(result, fact) == 0) result.push_back(fact);
    }
    return result;
  }

  // As few of the path's facts as set it apart. What the fewest of its group share goes first.
  std::vector<RationalPolynomial> own_condition(const Ending& path, const Paths& group,
                                                const Paths& others) {
    std::vector<RationalPolynomial> facts = path.facts.stated();
    std::ranges::stable_sort(facts, {}, [&](const RationalPolynomial& fact) {
      return std::ranges::count_if(group,
                                   [&](const Ending* peer) { return holds_on(*peer, {fact}); });
    });
    drop_needless(facts, others);
    return facts;
  }

  void drop_needless(std::vector<RationalPolynomial>& facts, const Paths& others) {
    for (std::size_t index = 0; index < facts.size();) {
      std::vector<RationalPolynomial> fewer = facts;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(index));
      const bool still_excludes = std::ranges::none_of(others, [&](const Ending* other) {
        Facts both = other->facts;
        for (const RationalPolynomial& fact : fewer) both.add(fact);
        return reasoner_.are_possible(both);
      });
      if (still_excludes) {
        facts = std::move(fewer);
      } else {
        ++index;
      }
    }
  }

  // A path on which an input is fixed counts for far less than one on which it is free.
  double weight_of(const Paths& paths) const {
    Polynomial inputs;
    for (Variable symbol = pass_index + 1; symbol < symbols_.definitions().size(); ++symbol) {
      if (!symbols_.definitions()[symbol].guard) inputs += Polynomial::variable(symbol);
    }
    double weight = 0;
    for (const Ending* path : paths)
      weight += std::pow(16, variables_of(path->facts.in_new_variables(inputs)).size());
    return weight;
  }

  // The formula that covers most comes first.
  std::vector<Group> groups_of(const Quantity& quantity, Paths rest) {
    std::vector<RationalPolynomial> candidates;
    for (const Ending* path : rest) {
      RationalPolynomial formula = with_plain_quotients(quantity(path->state), path->facts);
      if (std::ranges::count(candidates, formula) == 0) candidates.push_back(std::move(formula));
    }
    std::ranges::stable_sort(candidates, {}, [](const RationalPolynomial& one) {
      return std::pair(one.is_constant(), one.numerator().terms().size());
    });
    std::vector<Group> groups;
    while (!rest.empty()) {
      Group best{quantity(rest.front()->state), {}};
      for (const RationalPolynomial& candidate : candidates) {
        Group group{candidate, rest};
        std::erase_if(group.paths, [&](const Ending* path) {
          const std::optional<RationalPolynomial> there = on_path(candidate, path->facts);
          return !there || !reasoner_.imply_equal(path->facts, *there, quantity(path->state));
        });
        if (weight_of(group.paths) > weight_of(best.paths)) best = std::move(group);
      }
      if (best.paths.empty()) best.paths = {rest.front()};
      std::erase_if(rest,
                    [&](const Ending* path) { return std::ranges::count(best.paths, path) > 0; });
      groups.push_back(std::move(best));
    }
    return groups;
  }

  // A loop that is noticed in mid-pass counts (a - 1) / b, where a reader wants a / b.
  RationalPolynomial with_plain_quotients(RationalPolynomial formula, const Facts& facts) {
    for (const Variable variable : variables_of(formula.numerator())) {
      const std::optional<Division> division = division_of(symbols_.definitions()[variable]);
      if (!division) continue;
      const RationalPolynomial dividend = division->dividend - division->dividend.constant();
      const RationalPolynomial guard = quotient_guard(dividend, division->divisor);
      const std::optional<RationalPolynomial> plain = symbols_.known_first_negative(facts, guard);
      if (!plain || !(*plain - RationalPolynomial::symbol(variable)).is_constant()) continue;
      formula = formula.with(
          variable, symbols_.count_for(guard) - *plain + RationalPolynomial::symbol(variable));
    }
    return formula;
  }

  // With each count as this path knows it.
  std::optional<RationalPolynomial> on_path(const RationalPolynomial& formula, const Facts& facts) {
    RationalPolynomial result = formula;
    for (const Variable variable : variables_of(formula.numerator())) {
      const std::optional<RationalPolynomial> written = symbols_.definitions()[variable].guard;
      if (!written) continue;
      const std::optional<RationalPolynomial> guard = on_path(*written, facts);
      if (!guard || !facts.plainly_imply(negated(drift_of(*guard)))) return std::nullopt;
      const std::optional<RationalPolynomial> count = symbols_.known_first_negative(facts, *guard);
      if (!count || !reasoner_.imply(facts, *count)) return std::nullopt;
      result = result.with(variable, *count);
    }
    return result;
  }

  Reasoner& reasoner_;
  Symbols& symbols_;
  FormulaWriter writer_;
};

// The text relies on `-` stopping at 0, which it does not next to a signed name.
void require_naturals(const Program& program) {
  for (const Label& label : program.labels) {
    if (label.role <= Role::output && label.is_signed()) {
      throw GiveUp(fmt::format("'{}' is signed, and formulas are only for natural numbers",
                               excerpt(label.name)));
    }
  }
}

std::string text_of(const std::vector<Ending>& endings, const SymbolicTrial::Runner& runner,
                    FormulaFinder& finder) {
  Paths halting;
  for (const Ending& ending : endings) halting.push_back(&ending);
  std::string text;
  for (const Ending::Kind kind : {Ending::Kind::never_halts, Ending::Kind::fails}) {
    const auto is_other = [&](const Ending* path) { return path->kind != kind; };
    const auto first = std::stable_partition(halting.begin(), halting.end(), is_other);
    const Paths these(first, halting.end());
    halting.erase(first, halting.end());
    if (these.empty()) continue;
    text += kind == Ending::Kind::fails ? "it fails" : "it never halts";
    text += halting.empty() ? "\n" : " if " + finder.condition(these, halting) + '\n';
  }

  const Anatomy& anatomy = runner.anatomy();
  const std::vector<const Label*> outputs = anatomy.program().labels_of(Role::output);
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    const Quantity output = [&](const State& state) { return runner.outputs(state)[i]; };
    text += finder.lines_for(outputs[i]->name, output, halting);
  }
  for (RegisterId reg = 0; reg < anatomy.basis().size() && outputs.empty(); ++reg) {
    const std::string name = fmt::format("r{}", anatomy.basis().value(reg));
    const std::string lines = finder.lines_for(
        name, [&](const State& state) { return state[reg]; }, halting);
    if (lines != name + " = 0\n") text += lines;
  }
  text += finder.lines_for(
      finder.name_of_steps(), [](const State& state) { return state.back(); }, halting);
  return text + finder.definitions();
}

}  // namespace

FormulaReport find_formulas(ListClaim& list, const ProofOptions& options) {
  const Deadline deadline(options.timeout, options.interrupt);
  const DeadlineScope scope(deadline);
  SymbolicTrial trial(list.trial(), list.expectation(), deadline);
  try {
    require_naturals(list.trial().subjects.front().program);
    SymbolicTrial::Runner runner(trial, require_plain(list.trial().subjects.front()));
    std::vector<Ending> endings;
    for (const Domain& domain : trial.domains()) {
      Exploration part = runner.explore(domain);
      if (part.obstacle) throw GiveUp(*part.obstacle);
      std::ranges::move(part.endings, std::back_inserter(endings));
    }
    if (endings.empty()) return {"", "no input passes --where"};
    std::vector<std::string> outputs;
    for (const Label* label : runner.anatomy().program().labels_of(Role::output))
      outputs.push_back(label->name);
    FormulaFinder finder(trial.reasoner(), trial.symbols(), std::move(outputs));
    return {text_of(endings, runner, finder)};
  } catch (const GiveUp& reason) {
    return {"", trial.reasoner().explained(reason.what())};
  } catch (const Abandoned&) {
    return {"", trial.reasoner().explained(reason_for_stopping(deadline, options))};
  }
}

}  // namespace fractran::prover
