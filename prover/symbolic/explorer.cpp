#include "prover/symbolic/explorer.hpp"

#include <set>

#include "runtime/engine/rules.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::prover {
namespace {

// A path with more moves or more facts than this is going round a loop that has no closed form.
constexpr std::size_t most_moves = 3000;
constexpr std::size_t most_facts = 80;
constexpr std::size_t most_endings = 5000;
// Inner counts are continued as polynomials through at most this many passes.
constexpr std::size_t most_passes_compared = 4;

// Most registers are constant, and these two need no arithmetic on polynomials.
bool lacks_constant(const Rule& rule, const State& state) {
  return std::ranges::any_of(rule.needs, [&](const Term& need) {
    return state[need.reg].is_constant() && state[need.reg].constant() < need.amount;
  });
}

bool surely_applies(const Rule& rule, const State& state) {
  return std::ranges::all_of(rule.needs, [&](const Term& need) {
    return state[need.reg].is_constant() && state[need.reg].constant() >= need.amount;
  });
}

// How often the last `period` shapes stand at the end.
std::size_t repeats_at_end(const Body& shapes, std::size_t period) {
  std::size_t length = period;
  while (length < std::min(shapes.size(), most_passes_compared * period) &&
         shapes[shapes.size() - 1 - length] == shapes[shapes.size() - 1 - length + period])
    ++length;
  return length / period;
}

// Also if it runs over the end and round to the start.
bool holds_stretch(const Body& body, const Body& stretch) {
  Body twice = body;
  twice.insert(twice.end(), body.begin(), body.end());
  return stretch.size() < body.size() &&
         std::search(twice.begin(), twice.end(), stretch.begin(), stretch.end()) != twice.end();
}

}  // namespace

Explorer::Explorer(const Anatomy& anatomy, Reasoner& reasoner, Symbols& symbols, Stops stops)
    : anatomy_(anatomy),
      shapes_(rules_of(anatomy)),
      workshop_{shapes_, reasoner, symbols},
      stops_(std::move(stops)),
      orders_(orders_in(anatomy)) {
  stops_.is_cut.resize(shapes_.rules().size());
  const Faults faults(anatomy.program(), anatomy.basis());
  for (const Rule& rule : shapes_.rules()) faults_.push_back(faults.reported_by(rule));
  for (RegisterId reg = 0; reg < anatomy.basis().size(); ++reg) {
    if (anatomy.is_state(anatomy.basis().value(reg))) state_registers_.push_back(reg);
  }
}

RationalPolynomial Explorer::exponent_of(const Integer& prime, const State& state) const {
  RationalPolynomial sum;
  for (RegisterId reg = 0; reg < anatomy_.basis().size(); ++reg)
    sum += state[reg] * Factored(anatomy_.basis().value(reg)).exponent_of(prime);
  return sum;
}

SymbolicValues registers_over(const Basis& basis, const std::vector<SymbolicPower>& start) {
  SymbolicValues registers(basis.size());
  for (const auto& [base, exponent] : start) {
    for (const auto& [reg, amount] : basis.exponents(base)) registers[reg] += exponent * amount;
  }
  return registers;
}

Exploration Explorer::explore_from(SymbolicValues registers, const Facts& facts,
                                   std::optional<std::size_t> first_rule) {
  Path first{.facts = facts, .state = std::move(registers), .first_rule = first_rule};
  first.state.emplace_back();
  try {
    // Starting again with each loop that is learnt makes for far fewer paths.
    for (has_learnt_ = true; has_learnt_ || !open_.empty();) {
      if (std::exchange(has_learnt_, false)) {
        open_ = {first};
        endings_.clear();
      }
      Path path = std::move(open_.back());
      open_.pop_back();
      move(std::move(path));
    }
  } catch (const LoopInTheWay& loop) {
    return {std::move(endings_), loop.what(), loop};
  } catch (const GiveUp& reason) {
    return {std::move(endings_), reason.what()};
  }
  return {std::move(endings_), std::nullopt};
}

void Explorer::move(Path path) {
  workshop_.reasoner.check_deadline();
  if (++path.moves > most_moves || path.facts.stated().size() > most_facts) throw loop_in(path);
  if (endings_.size() > most_endings)
    throw GiveUp(fmt::format("the list has more than {} paths", grouped(most_endings)));
  if (path.first_rule || (!take_repeated_stretch(path) && !take_known_loop(path)))
    fire_or_fork(std::move(path));
}

void Explorer::fire_or_fork(Path path) {
  for (std::size_t index = 0; index < shapes_.rules().size(); ++index) {
    const Rule& rule = shapes_.rules()[index];
    const auto is_plainly_short = [&](const Term& need) {
      return path.facts.plainly_imply(negated(path.state[need.reg] - need.amount));
    };
    if (lacks_constant(rule, path.state) || std::ranges::any_of(rule.needs, is_plainly_short))
      continue;
    bool applies = true;
    for (const auto& [reg, amount] : rule.needs) {
      const RationalPolynomial enough = path.state[reg] - amount;
      const std::optional<bool> has_enough = workshop_.reasoner.decide(path.facts, enough);
      if (!has_enough) {
        // The case of less comes first, as it ends sooner.
        open_.emplace_back(path).facts.add(enough);
        open_.emplace_back(std::move(path)).facts.add(negated(enough));
        return;
      }
      applies = *has_enough;
      if (!applies) break;
    }
    if (applies) return fire(std::move(path), index);
    if (path.first_rule == index) return;
  }
  if (!path.first_rule) end(std::move(path), Ending::Kind::halts);
}

void Explorer::fire(Path path, std::size_t rule) {
  const std::optional<std::size_t> wanted = std::exchange(path.first_rule, std::nullopt);
  if (wanted && wanted != rule) return;
  if (!wanted && stops_.is_cut[rule]) return end(std::move(path), Ending::Kind::reaches_cut, rule);
  if (stops_.patience != Patience::ample &&
      path.rounds.note({rule, control_of(path.state), path.state, path.facts}, stops_.patience))
    throw loop_in(path);
  for (const auto& [reg, amount] : shapes_.rules()[rule].change) path.state[reg] += amount;
  path.state.back() += 1;
  path.shapes.push_back(rule);
  path.counts.emplace_back();
  for (const auto& [command, reg] : orders_[rule]) {
    if (is_read(command))
      path.state[reg] = workshop_.symbols.read_after(reads_among(path.exchanges));
    path.exchanges.push_back({command, path.state[reg]});
  }
  if (faults_[rule] != nullptr) return end(std::move(path), Ending::Kind::fails, rule);
  // A leap would leave out the commands, so no loop may be learnt that holds this rule.
  if (!orders_[rule].empty()) {
    path.shapes.clear();
    path.counts.clear();
  }
  open_.push_back(std::move(path));
}

void Explorer::end(Path path, Ending::Kind kind, std::size_t rule) {
  endings_.push_back({kind, std::move(path.facts), std::move(path.state), rule,
                      kind == Ending::Kind::fails ? faults_[rule]->name : "",
                      std::move(path.exchanges)});
}

std::size_t Explorer::control_of(const State& state) const {
  std::size_t hash = 0;
  for (const RegisterId reg : state_registers_) hash = 31 * hash + state[reg].constant().hash();
  return hash;
}

bool Explorer::take_known_loop(const Path& path) {
  const std::vector<Rule>& rules = shapes_.rules();
  // No rule after this one can be the first that applies.
  const auto sure = std::ranges::find_if(
      rules, [&](const Rule& rule) { return surely_applies(rule, path.state); });
  // The later ones come first, as one of them may begin with an earlier one.
  for (auto loop = known_loops_.rbegin(); loop != known_loops_.rend(); ++loop) {
    ShapeId first = loop->body.front();
    while (!shapes_.is_rule(first)) first = shapes_.body_of(first).front();
    if (first > static_cast<std::size_t>(sure - rules.begin()) ||
        lacks_constant(rules[first], path.state))
      continue;
    std::optional<LoopCases> cases =
        leap_over(loop->body, loop->counts, path.state, path.facts, workshop_);
    if (!cases) continue;
    follow(path, loop->body, loop->counts, 0, std::move(*cases));
    return true;
  }
  return false;
}

bool Explorer::take_repeated_stretch(const Path& path) {
  const std::size_t length = path.shapes.size();
  for (std::size_t period = 1; 2 * period <= length; ++period) {
    const std::size_t seen = repeats_at_end(path.shapes, period);
    if (seen < 2) continue;
    const Body body(path.shapes.end() - static_cast<std::ptrdiff_t>(period), path.shapes.end());
    // The first of the passes may be irregular, so the guess with the fewest of them comes first.
    Counts last_guess;
    for (std::size_t compared = 2; compared <= seen; ++compared) {
      Counts counts;
      for (std::size_t place = length - period; place < length; ++place) {
        for (std::size_t inner = 0; inner < path.counts[place].size(); ++inner) {
          std::vector<RationalPolynomial> values;
          for (std::size_t back = compared; back-- > 0;)
            values.push_back(path.counts[place - back * period][inner]);
          const RationalPolynomial pass =
              RationalPolynomial::symbol(pass_index) + static_cast<int>(compared);
          counts.push_back(through(std::move(values)).at_pass(pass));
        }
      }
      if (compared > 2 && counts == last_guess) continue;
      last_guess = counts;
      std::optional<LoopCases> cases = leap_over(body, counts, path.state, path.facts, workshop_);
      // A flat loop is worth knowing even if it has just ended.
      has_learnt_ = (cases || counts.empty()) && learn(body, counts);
      if (has_learnt_) return true;
      if (!cases) continue;
      follow(path, body, counts, compared, std::move(*cases));
      return true;
    }
  }
  return false;
}

bool Explorer::learn(const Body& body, const Counts& counts) {
  const auto is_same = [&](const KnownLoop& loop) { return loop.body == body; };
  // A loop that is merely taken twice would be learnt round itself again and again.
  const bool is_one_loop = body.size() == 1 && !shapes_.is_rule(body.front());
  if (is_one_loop || !std::ranges::all_of(counts, &RationalPolynomial::is_constant) ||
      std::ranges::any_of(all_learnt_, is_same))
    return false;
  // Those are outer loops in which this one happened to make a single pass.
  std::erase_if(known_loops_,
                [&](const KnownLoop& loop) { return holds_stretch(loop.body, body); });
  known_loops_.push_back(all_learnt_.emplace_back(KnownLoop{body, counts}));
  return true;
}

void Explorer::follow(const Path& path, const Body& body, const Counts& counts,
                      std::size_t passes_seen, LoopCases cases) {
  if (cases.endless) {
    end({.facts = std::move(*cases.endless), .exchanges = path.exchanges},
        Ending::Kind::never_halts);
  }
  const bool grows = std::ranges::any_of(
      counts, [](const RationalPolynomial& count) { return count.degree_in(pass_index) > 0; });
  for (LoopCases::Exit& exit : cases.exits) {
    Path& next = open_.emplace_back(Path{std::move(exit.facts), std::move(exit.state)});
    next.moves = path.moves;
    next.exchanges = path.exchanges;
    next.rounds = path.rounds;
    // The proof of a loop needs inner loops whose passes are all alike.
    if (grows) continue;
    const auto kept = static_cast<std::ptrdiff_t>(path.shapes.size() - passes_seen * body.size());
    next.shapes.assign(path.shapes.begin(), path.shapes.begin() + kept);
    next.counts.assign(path.counts.begin(), path.counts.begin() + kept);
    next.shapes.push_back(shapes_.loop_of(body));
    next.counts.emplace_back(counts).push_back(exit.passes + static_cast<int>(passes_seen));
  }
  for (Facts& facts : cases.declined) open_.emplace_back(path).facts = std::move(facts);
}

LoopInTheWay Explorer::loop_in(const Path& path) const {
  const std::vector<std::size_t> looping = path.rounds.looping_rules();
  std::set<std::size_t> rules(looping.begin(), looping.end());
  // The second half of the history is likely to lie within the loop.
  Body pending(path.shapes.begin() + std::ssize(path.shapes) / 2, path.shapes.end());
  while (!pending.empty()) {
    const ShapeId shape = pending.back();
    pending.pop_back();
    if (shapes_.is_rule(shape)) {
      rules.insert(shape);
    } else {
      pending.insert(pending.end(), shapes_.body_of(shape).begin(), shapes_.body_of(shape).end());
    }
  }
  return {loop_name(anatomy_, rules), looping};
}

}  // namespace fractran::prover
