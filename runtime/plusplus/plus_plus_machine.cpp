#include "runtime/plusplus/plus_plus_machine.hpp"

#include "runtime/engine/power_watch.hpp"
#include "runtime/plusplus/world.hpp"

namespace fractran {
namespace {

// Threads leap together only after this many rounds without a command, and only while a slice of
// work for each of them is still a short time.
constexpr std::size_t quiet_rounds_before_leap = 32;
constexpr std::size_t most_leaping_threads = 64;

bool only_writes(const Instruction& instruction) {
  return !instruction.orders.empty() && instruction.fault == nullptr &&
         std::ranges::all_of(instruction.orders, [](const Order& order) {
           return order.command == Command::write_integer ||
                  order.command == Command::write_character;
         });
}

// An engine that is abandoned has taken some steps, and they must be counted before the run ends.
Pause advance_or_give_way(Engine& engine, const StepLimit& limit) try {
  return engine.advance(limit);
} catch (const Abandoned&) {
  return Pause::busy;
}

class PlusPlusMachine final : public Machine {
 public:
  PlusPlusMachine(const Program& program, const std::optional<Factored>& start,
                  const MachineOptions& options, Console& console)
      : world_(program, start, options, console),
        turn_(world_.threads().begin()),
        may_leap_(options.engine == EngineKind::leap) {}

  void set_stops(const std::vector<bool>& stops) override {
    if (engine_ != nullptr) leave_engine(*turn_);
    world_.code().set_stops(stops);
  }
  bool is_at_stop() const override { return is_at_stop_; }

  Pause advance(const StepLimit& limit) override {
    is_at_stop_ = false;
    world_.begin();
    std::list<Thread>& threads = world_.threads();
    if (threads.size() == 1 && world_.is_at_top(*turn_)) return run_alone(*turn_, limit);
    if (may_leap_ && turn_ == threads.begin() &&
        quiet_turns_ >= quiet_rounds_before_leap * threads.size()) {
      quiet_turns_ = 0;
      return leap_together(limit);
    }
    return take_turn(limit);
  }

  Factored number() override {
    if (engine_ != nullptr) copy_from(*engine_, *turn_);
    return world_.code().number_of(last_mover_ != nullptr ? last_mover_->value : turn_->value);
  }
  const Integer& steps() const override { return steps_; }
  const Integer& power() const override { return power_; }
  bool is_endless() const override {
    return is_endless_ || (engine_ != nullptr && engine_->is_endless());
  }
  std::size_t last_item() const override { return last_item_; }
  std::vector<Fold> take_folds() override {
    collect_folds();
    return std::exchange(folds_, {});
  }
  LeapCounts leap_counts() const override {
    return world_.code().leap_counts() += {.rounds = round_leaps_};
  }

 private:
  void copy_from(Engine& engine, Thread& thread) {
    const Registers& registers = engine.registers();
    std::copy_n(registers.begin(), thread.value.registers.size(), thread.value.registers.begin());
  }

  void collect_folds() {
    if (engine_ == nullptr) return;
    for (Fold& fold : engine_->take_folds()) {
      for (std::size_t& rule : fold.rules) rule += world_.code().first_index(turn_->list());
      folds_.push_back(std::move(fold));
    }
  }

  void leave_engine(Thread& thread) {
    copy_from(*engine_, thread);
    collect_folds();
    engine_ = nullptr;
  }

  Pause check_power(const Registers& registers, const Thread& thread) {
    const Code& code = world_.code();
    const std::optional<Integer> power =
        as_power_of(code.watched(), registers, code.basis().size());
    power_ = power.value_or(0);
    return power && thread.value.rest.is_one() ? Pause::power : Pause::busy;
  }

  // N stays in the engine for as long as the thread only computes and writes.
  Pause run_alone(Thread& thread, const StepLimit& limit) {
    if (engine_ == nullptr) {
      engine_ = &world_.code().engine(thread.list());
      engine_->load(thread.value.registers, steps_);
    }
    const Pause pause = advance_or_give_way(*engine_, limit);
    Code& code = world_.code();
    if (std::exchange(steps_, engine_->steps()) != steps_) {
      last_item_ = code.first_index(thread.list()) + engine_->last_rule();
      last_mover_ = &thread;
    }
    if (pause == Pause::halted) {
      leave_engine(thread);
      thread.position = code.size_of(thread.list());
      return take_turn(limit);
    }
    if (pause == Pause::power) return check_power(engine_->registers(), thread);
    if (pause != Pause::rule) return pause;

    const Instruction& instruction = code.instruction(thread.list(), engine_->last_rule());
    is_at_stop_ = code.is_stop(instruction);
    if (!only_writes(instruction)) {
      leave_engine(thread);
      return finish_turn(thread, instruction);
    }
    const Registers& registers = engine_->registers();
    for (const Order& order : instruction.orders) {
      world_.write(order, registers, instruction.item->span);
    }
    return check_power(registers, thread);
  }

  Pause take_turn(const StepLimit& limit) {
    Thread& thread = *turn_;
    const Instruction* instruction = world_.next_instruction(thread);
    if (instruction == nullptr) return end_thread();
    if (limit && steps_ >= *limit) return Pause::limit;
    for (const Term& term : instruction->rule.change)
      thread.value.registers[term.reg] += term.amount;
    steps_ += 1;
    last_item_ = instruction->index;
    is_at_stop_ = world_.code().is_stop(*instruction);
    last_mover_ = &thread;
    return finish_turn(thread, *instruction);
  }

  Pause finish_turn(Thread& thread, const Instruction& instruction) {
    quiet_turns_ = instruction.rule.pauses ? 0 : quiet_turns_ + 1;
    world_.perform(thread, instruction);
    pass_turn_to(std::next(turn_));
    return check_power(thread.value.registers, thread);
  }

  // A new thread has its first turn in the next round, after all older ones.
  void pass_turn_to(std::list<Thread>::iterator next) {
    std::list<Thread>& threads = world_.threads();
    const bool ends_round = next == threads.end() || next->id > youngest_in_round_;
    turn_ = ends_round ? threads.begin() : next;
    if (ends_round) youngest_in_round_ = threads.back().id;
  }

  // The last thread stays, as its N is the result.
  Pause end_thread() {
    std::list<Thread>& threads = world_.threads();
    if (last_mover_ == &*turn_ || threads.size() == 1) last_mover_ = nullptr;
    if (threads.size() == 1) return Pause::halted;
    pass_turn_to(threads.erase(turn_));
    return Pause::busy;
  }

  // Threads cannot affect each other between commands, so whole rounds can be taken thread by
  // thread.
  Pause leap_together(const StepLimit& limit) {
    std::list<Thread>& threads = world_.threads();
    const auto is_ready = [&](const Thread& thread) { return world_.is_at_top(thread); };
    if (threads.size() > most_leaping_threads || !std::ranges::all_of(threads, is_ready)) {
      return Pause::busy;
    }
    StepLimit rounds;
    if (limit) rounds = (*limit - steps_) / threads.size();
    bool all_endless = true;
    for (const Thread& thread : threads) {
      Engine& engine = world_.code().engine(thread.list());
      engine.load(thread.value.registers, 0);
      const Pause pause = engine.advance(rounds);
      all_endless = all_endless && engine.is_endless();
      const bool went_too_far = pause == Pause::rule || pause == Pause::power;
      if (pause != Pause::endless) rounds = engine.steps() - (went_too_far ? 1 : 0);
    }
    is_endless_ = is_endless_ || all_endless;
    if (!rounds) return Pause::endless;
    // From here on the threads stand at different rounds, so the work cannot be abandoned.
    const Deadline never;
    const DeadlineScope to_the_end(never);
    round_leaps_ += rounds->is_positive() ? 1U : 0U;
    for (Thread& thread : threads) {
      Engine& engine = world_.code().engine(thread.list());
      engine.load(thread.value.registers, 0);
      while (engine.steps() < *rounds) engine.advance(rounds);
      copy_from(engine, thread);
      engine.take_folds();
    }
    steps_.add_product(*rounds, threads.size());
    return Pause::busy;
  }

  World world_;
  std::list<Thread>::iterator turn_;
  // The other engines take every turn, which is what leaps of whole rounds are tested against.
  bool may_leap_;
  std::size_t round_leaps_ = 0;
  std::size_t youngest_in_round_ = 0;
  // The engine that holds the N of the only thread, if any does.
  Engine* engine_ = nullptr;
  const Thread* last_mover_ = nullptr;
  Integer steps_;
  Integer power_;
  std::size_t last_item_ = 0;
  std::size_t quiet_turns_ = 0;
  bool is_endless_ = false;
  bool is_at_stop_ = false;
  std::vector<Fold> folds_;
};

}  // namespace

std::unique_ptr<Machine> make_plus_plus_machine(const Program& program,
                                                const std::optional<Factored>& start,
                                                const MachineOptions& options, Console& console) {
  return std::make_unique<PlusPlusMachine>(program, start, options, console);
}

}  // namespace fractran
