#include "prover/source/walker.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_visits = 8;
// Each try gets the slots right for sums of one degree more.
constexpr int most_tries_to_leap = 6;

bool varies_with_pass(const RationalPolynomial& value) { return value.degree_in(pass_index) > 0; }

}  // namespace

Walker::Walker(Setting setting, Case& in_case)
    : setting_(std::move(setting)),
      chart_(setting_.chart),
      case_(in_case),
      operators_(in_case, setting_.symbols, setting_.hints),
      times_passed_(chart_.actions.size()),
      leapt_from_(chart_.actions.size()) {}

Ending Walker::walk(std::size_t site, SymbolicValues slots, bool leaves_cut) {
  const auto end = [&](Ending::Kind kind) {
    return Ending{kind,
                  case_.facts(),
                  std::move(slots),
                  site,
                  chart_.actions[site].message,
                  std::move(exchanges_)};
  };
  for (;; leaves_cut = false) {
    if (setting_.is_cut[site] && !leaves_cut) return end(Ending::Kind::reaches_cut);
    if (chart_.is_head[site]) {
      count_visit(site);
      const Leap made = leap(site, slots);
      if (made == Leap::endless) return end(Ending::Kind::never_halts);
      if (made == Leap::made) continue;
    }
    if (chart_.actions[site].kind == Action::Kind::fail) return end(Ending::Kind::fails);
    if (chart_.actions[site].kind == Action::Kind::stop) return end(Ending::Kind::halts);
    ++times_passed_[site];
    site = perform(site, slots);
  }
}

void Walker::count_visit(std::size_t head) {
  case_.reasoner().check_deadline();
  visits_.erase(visits_.upper_bound(head), visits_.end());
  if (++visits_[head] <= (setting_.patience == Patience::scant ? most_visits / 2 : most_visits))
    return;
  std::vector<std::size_t> sites{head};
  for (std::size_t site = head + 1; site <= chart_.end_of_loop(head); ++site) {
    if (times_passed_[site] > 1 && leapt_from_[site].value_or(head) == head) sites.push_back(site);
  }
  throw LoopInTheWay("the loop at " + line_name(chart_.actions[head].span), std::move(sites));
}

RationalPolynomial Walker::value_of(const Operand& operand, const SymbolicValues& slots) const {
  const Slot* slot = std::get_if<Slot>(&operand);
  return slot != nullptr ? slots[*slot] : std::get<Integer>(operand);
}

std::size_t Walker::perform(std::size_t site, SymbolicValues& slots) {
  const Action& action = chart_.actions[site];
  SymbolicValues values;
  for (const Operand& operand : action.operands) values.push_back(value_of(operand, slots));
  if (action.jumps()) {
    const bool is_taken = action.kind == Action::Kind::jump || case_.is_zero(values[0]);
    return is_taken ? action.destination : site + 1;
  }
  if (action.kind == Action::Kind::compute) {
    // No run divides by 0 here, but a leg from a cut just before may not know that.
    if (divides(action.op) && case_.is_zero(values[1])) values[1] = 1;
    values = {operators_.combine(action.op, values[0], values[1], action.is_signed, action.span)};
  } else if (action.kind == Action::Kind::call) {
    values = setting_.call(*action.callee, values);
  } else if (action.kind == Action::Kind::exchange) {
    if (is_read(action.command)) values = {setting_.symbols.read_after(reads_among(exchanges_))};
    exchanges_.push_back({action.command, values[0]});
  }
  for (std::size_t i = 0; i < action.targets.size(); ++i) slots[action.targets[i]] = values[i];
  return site + 1;
}

std::optional<std::vector<std::size_t>> Walker::pass(std::size_t head, SymbolicValues& slots) {
  const std::size_t last = chart_.end_of_loop(head);
  const auto varies = [&](const Operand& operand) {
    return varies_with_pass(value_of(operand, slots));
  };
  std::vector<std::size_t> sites;
  for (std::size_t site = head; sites.empty() || site != head; site = perform(site, slots)) {
    const Action& action = chart_.actions[site];
    // A quotient is a symbol, which could not stand for one number in each pass.
    const bool is_plain = action.kind == Action::Kind::compute
                              ? !divides(action.op) || std::ranges::none_of(action.operands, varies)
                              : action.kind == Action::Kind::copy || action.jumps();
    if (!is_plain || site < head || site > last || setting_.is_cut[site] ||
        std::ranges::count(sites, site) > 0)
      return std::nullopt;
    sites.push_back(site);
  }
  return sites;
}

// Nothing if one may rise and fall.
std::optional<std::vector<RationalPolynomial>> Walker::falling(
    const std::vector<RationalPolynomial>& guards) {
  std::vector<RationalPolynomial> found;
  for (const RationalPolynomial& guard : guards) {
    if (case_.facts().plainly_imply(guard)) continue;
    const RationalPolynomial drift = drift_of(guard);
    // The pass index is free, so what the facts imply holds in every pass.
    const std::optional<bool> never_falls = varies_with_pass(drift)
                                                ? case_.reasoner().decide(case_.facts(), drift)
                                                : case_.holds(drift);
    if (never_falls == false) found.push_back(guard);
    if (!never_falls && !case_.reasoner().imply(case_.facts(), guard)) return std::nullopt;
  }
  return found;
}

Walker::Leap Walker::leap(std::size_t head, SymbolicValues& slots) {
  SymbolicValues in_pass = slots;
  std::vector<RationalPolynomial> guards;
  std::optional<std::vector<std::size_t>> sites;
  for (int tries = 0;; ++tries) {
    SymbolicValues after = in_pass;
    guards.clear();
    const Case::GuardScope scope(case_, guards);
    sites = pass(head, after);
    if (!sites || tries == most_tries_to_leap) return Leap::none;
    // These begin with the slots, and change by what the pass did. If they are those that it began
    // from, then by induction they are the slots in every pass that goes this way.
    SymbolicValues summed = slots;
    for (Slot slot = 0; slot < slots.size(); ++slot) {
      if (chart_.is_live[head][slot])
        summed[slot] += (after[slot] - in_pass[slot]).summed_over_passes();
      // Those of a loop that squares would soon be very long.
      if (summed[slot].degree_in(pass_index) > most_tries_to_leap) return Leap::none;
    }
    if (summed == in_pass) break;
    in_pass = std::move(summed);
  }
  const std::optional<std::vector<RationalPolynomial>> bounds = falling(guards);
  if (!bounds) return Leap::none;
  if (bounds->empty()) return Leap::endless;
  std::optional<RationalPolynomial> passes;
  for (const RationalPolynomial& guard : *bounds) {
    // It needs no count of its own if it holds in the last of the passes so far.
    if (passes && case_.holds(guard.at_pass(*passes - 1))) continue;
    passes = setting_.symbols.first_negative(case_.facts(), guard, setting_.hints);
  }
  for (Slot slot = 0; slot < slots.size(); ++slot)
    slots[slot] = in_pass[slot].at_pass(passes.value());
  for (const std::size_t site : sites.value()) {
    ++times_passed_[site];
    leapt_from_[site] = head;
  }
  return Leap::made;
}

}  // namespace fractran::prover
