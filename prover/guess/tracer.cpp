#include "prover/guess/tracer.hpp"

#include "compiler/sema/arithmetic.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_bits = 512;

bool is_too_long(const Integer& value) {
  return !value.is_word() && value.bit_length() > most_bits;
}

// In the visits of all runs.
constexpr std::size_t most_numbers_kept = 60'000'000;

std::size_t numbers_kept_of(const Tracer::Run& run) {
  std::size_t visits = 0;
  for (const auto& [site, at_site] : run.visits) visits += at_site.size();
  return visits * run.start.size();
}

class ListTracer final : public Tracer {
 public:
  ListTracer(const Anatomy& anatomy, const std::vector<std::size_t>& watched)
      : rules_(rules_of(anatomy)), orders_(orders_in(anatomy)) {
    const Faults faults(anatomy.program(), anatomy.basis());
    for (const Rule& rule : rules_) is_fault_.push_back(faults.reported_by(rule) != nullptr);
    if (watched.empty()) return;
    RuleTable table;
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      table.add(rules_[rule]);
      if (is_fault_[rule] || !orders_[rule].empty() || std::ranges::count(watched, rule) > 0)
        table.make_pause(rule);
    }
    engine_ = make_engine(anatomy.basis(), std::move(table), {.emission = Emission::never});
  }

  std::size_t site_count() const override { return rules_.size(); }

 private:
  std::optional<std::size_t> site_after(std::size_t last, Row& state) const override {
    return is_fault_[last] ? std::nullopt : first_site(state);
  }

  std::optional<std::size_t> first_site(Row& state) const override {
    if (engine_) return leap_to_watched(state);
    const auto is_met = [&](const Term& need) { return state[need.reg] >= need.amount; };
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      if (std::ranges::all_of(rules_[rule].needs, is_met)) return rule;
    }
    return std::nullopt;
  }

  void perform(std::size_t site, Moment& moment) const override {
    for (const auto& [reg, amount] : rules_[site].change) moment.state[reg] += amount;
    for (const auto& [command, reg] : orders_[site])
      moment.state[reg] = exchange(command, moment.state[reg], moment);
  }

  bool skips_steps() const override { return engine_ != nullptr; }

  std::optional<std::size_t> leap_to_watched(Row& state) const {
    constexpr int most_slices = 8;
    static const StepLimit step_limit = power(2, most_bits);
    if (std::ranges::any_of(state, is_too_long)) throw NumberTooLarge();
    engine_->load(state, 0);
    Pause pause = Pause::busy;
    for (int slice = 0; slice < most_slices && pause == Pause::busy; ++slice)
      pause = engine_->advance(step_limit);
    if (pause == Pause::halted) return std::nullopt;
    if (pause != Pause::rule) throw NumberTooLarge();
    std::copy_n(engine_->registers().begin(), state.size(), state.begin());
    for (const auto& [reg, amount] : rules_[engine_->last_rule()].change) state[reg] -= amount;
    return engine_->last_rule();
  }

  std::unique_ptr<Engine> engine_;
  std::vector<Rule> rules_;
  std::vector<bool> is_fault_;
  std::vector<std::vector<Order>> orders_;
};

class SourceTracer final : public Tracer {
 public:
  explicit SourceTracer(const Flowchart& chart) : chart_(chart) {}

  std::size_t site_count() const override { return chart_.actions.size(); }

  std::vector<std::size_t> copies_of(std::size_t site) const override {
    std::vector<std::size_t> copies;
    for (std::size_t other = 0; other < site_count(); ++other) {
      if (chart_.actions[other].original == chart_.actions[site].original) copies.push_back(other);
    }
    return copies;
  }

 private:
  static const Integer& value_of(const Operand& operand, const Row& state) {
    const Slot* slot = std::get_if<Slot>(&operand);
    return slot != nullptr ? state[*slot] : std::get<Integer>(operand);
  }

  std::optional<std::size_t> first_site(Row& /*state*/) const override { return 0; }

  std::optional<std::size_t> site_after(std::size_t last, Row& state) const override {
    const Action& action = chart_.actions[last];
    if (action.jumps() &&
        (action.operands.empty() || value_of(action.operands[0], state).is_zero()))
      return action.destination;
    return action.goes_on() ? std::optional(last + 1) : std::nullopt;
  }

  void perform(std::size_t site, Moment& moment) const override {
    const Action& action = chart_.actions[site];
    Integer value = action.operands.empty() ? 0 : value_of(action.operands[0], moment.state);
    if (action.kind == Action::Kind::exchange) value = exchange(action.command, value, moment);
    if (action.kind == Action::Kind::compute) {
      // A run that begins at a cut may have skipped the test of a divisor.
      const Integer& other = value_of(action.operands[1], moment.state);
      if (!divides(action.op) || !other.is_zero()) value = apply_operator(action.op, value, other);
      if (!action.is_signed && value.is_negative()) value = 0;
      if (is_too_long(value)) throw NumberTooLarge();
    }
    if (!action.targets.empty()) moment.state[action.targets[0]] = std::move(value);
  }

  Position position_at(std::size_t site, Row& state) const override {
    Position position{site};
    for (Slot slot = 0; slot < state.size(); ++slot) {
      if (!chart_.is_live[site][slot]) state[slot] = 0;
      if (state[slot].is_negative()) position.negative_slots.push_back(slot);
      state[slot] = magnitude(state[slot]);
    }
    return position;
  }

  const Flowchart& chart_;
};

}  // namespace

std::unique_ptr<Tracer> Tracer::of(const Runnable& side, const std::vector<std::size_t>& watched) {
  if (const auto* list = std::get_if<const Anatomy*>(&side))
    return std::make_unique<ListTracer>(**list, watched);
  return std::make_unique<SourceTracer>(*std::get<const Flowchart*>(side));
}

Integer Tracer::exchange(Command command, const Integer& written, Moment& moment) {
  moment.exchanged += command == Command::write_integer ? written.to_string().size() : 1;
  if (!is_read(command)) return written;
  std::seed_seq seed{moment.run, moment.reads++};
  std::minstd_rand generator(seed);
  // A 0 is also the end of the input.
  if (generator() % 6 == 0) return 0;
  return command == Command::read_integer ? generator() % 16 : '\n' + generator() % 116;
}

void Tracer::add_run(const std::optional<Position>& from, Row state, std::size_t most_steps) {
  constexpr std::size_t steps_between_checks = 1024;
  for (const std::size_t slot : from.value_or(Position()).negative_slots)
    state[slot] = -state[slot];
  Moment moment{state, runs_.size()};
  Run& run = runs_.emplace_back(Run{std::move(state)});
  try {
    std::optional<std::size_t> site = from ? from->site : first_site(moment.state);
    for (; site && run.sites.size() < most_steps; site = site_after(*site, moment.state)) {
      if (run.sites.size() % steps_between_checks == 0) DeadlineScope::check();
      // Such a run cannot be played again from its sites.
      if (skips_steps()) note_visit(*site, run.sites.size(), moment, run.visits[*site]);
      perform(*site, moment);
      run.sites.push_back(static_cast<std::uint32_t>(*site));
      run.exchange_times.resize(moment.exchanged, run.sites.size());
    }
    run.has_ended = !site;
  } catch (const NumberTooLarge&) {
    run.has_ended = false;
  }
  run.has_read = moment.reads > 0;
}

void Tracer::prepare(const std::vector<std::size_t>& sites) {
  std::size_t numbers_kept = 0;
  for (std::size_t index = 0; index < runs_.size(); ++index) {
    Run& run = runs_[index];
    std::vector<std::vector<Visit>*> wanted(site_count());
    bool is_any_new = false;
    for (const std::size_t site : sites) {
      const auto [entry, is_new] = run.visits.try_emplace(site);
      if (is_new) wanted[site] = &entry->second;
      is_any_new = is_any_new || is_new;
    }
    if (!is_any_new || skips_steps()) continue;
    DeadlineScope::check();
    Moment moment{run.start, index};
    for (std::size_t time = 0; time < run.sites.size(); ++time) {
      const std::size_t site = run.sites[time];
      if (wanted[site] != nullptr) note_visit(site, time, moment, *wanted[site]);
      perform(site, moment);
    }
    if ((numbers_kept += numbers_kept_of(run)) > most_numbers_kept)
      throw GiveUp("the program has too many places at which a loop might be cut");
  }
}

void Tracer::note_visit(std::size_t site, std::size_t time, const Moment& moment,
                        std::vector<Visit>& visits) const {
  if (visits.size() == most_visits) return;
  Row state = moment.state;
  Position position = position_at(site, state);
  visits.push_back({time, moment.exchanged, std::move(position), std::move(state)});
}

std::vector<const Visit*> Tracer::visits(std::size_t run, const std::vector<std::size_t>& sites) {
  const auto is_prepared = [&](std::size_t site) { return runs_[run].visits.contains(site); };
  if (!std::ranges::all_of(sites, is_prepared)) prepare(sites);
  std::vector<const Visit*> found;
  // After the last visit that is kept of a busy site, some are missing.
  std::size_t end = runs_[run].sites.size();
  for (const std::size_t site : sites) {
    const std::vector<Visit>& at_site = runs_[run].visits[site];
    for (const Visit& visit : at_site) found.push_back(&visit);
    if (at_site.size() == most_visits) end = std::min(end, at_site.back().time);
  }
  std::erase_if(found, [&](const Visit* visit) { return visit->time > end; });
  std::ranges::sort(found, {}, &Visit::time);
  return found;
}

}  // namespace fractran::prover
