#include "runtime/run.hpp"

#include "runtime/engine/plain_machine.hpp"
#include "runtime/next_place.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/plusplus/plus_plus_machine.hpp"

namespace fractran {
namespace {

bool is_cut_short(Status status) {
  return status == Status::step_limit || status == Status::timeout || status == Status::interrupted;
}

// The size of a number is seen after a leap, which may have been the last of the run.
Span place_of_overflow(const Program& program, Machine& machine) {
  const Span next = next_place(program, machine.number());
  const std::vector<Item>& items = program.main().items;
  const bool has_last = machine.last_item() < items.size();
  return next.source == nullptr && has_last ? items[machine.last_item()].span : next;
}

}  // namespace

std::string_view status_name(Status status) {
  switch (status) {
    case Status::halted:
      return "halted";
    case Status::stopped:
      return "stopped";
    case Status::step_limit:
      return "step-limit";
    case Status::timeout:
      return "timeout";
    case Status::interrupted:
      return "interrupted";
    case Status::never_halts:
      return "never-halts";
    case Status::failed:
      break;
  }
  return "error";
}

Factored RunResult::factors() const { return factorise(number, usual_effort, deadline); }

const ShownPlace* RunResult::cut_short_at() const {
  // A proof may have changed the status since the place was found.
  return place && is_cut_short(status) ? &*place : nullptr;
}

Run::Run(const Program& program, const std::optional<Factored>& start, RunOptions options,
         Console& console)
    : program_(program),
      options_(std::move(options)),
      deadline_(options_.timeout, options_.interrupt) {
  try {
    machine_ = program.dialect == Dialect::plus_plus
                   ? make_plus_plus_machine(program, start, options_.machine, console)
                   : make_plain_machine(program, start.value(), options_.machine);
  } catch (const NumberTooLarge& error) {
    const bool is_bigint = options_.machine.engine == EngineKind::bigint;
    throw Error(error.what(), is_bigint ? "the other engines never multiply N out" : "");
  }
  if (options_.count == 0) status_ = Status::stopped;
}

bool Run::advance(const StepLimit& until) {
  if (status_) return false;
  const bool stops_sooner = until && (!options_.max_steps || *until < *options_.max_steps);
  try {
    const DeadlineScope scope(deadline_);
    const Pause pause = machine_->advance(stops_sooner ? until : options_.max_steps);
    if (pause != Pause::limit || !stops_sooner) status_ = status_after(pause);
  } catch (const RunFailure& failure) {
    status_ = Status::failed;
    failure_ = failure.diagnostics();
  } catch (const NumberTooLarge& error) {
    throw Error(options_.finds_place ? place_of_overflow(program_, *machine_) : Span(),
                fmt::format("the run cannot go on: {}", error.what()));
  } catch (const Abandoned&) {
    status_ = outside_reason_to_stop().value_or(Status::timeout);
  }
  if (!status_) status_ = outside_reason_to_stop();
  if (!status_ && options_.on_progress) {
    options_.on_progress(machine_->steps(), deadline_.elapsed());
  }
  return !status_;
}

bool Run::advance_to(const Integer& step) {
  const StepLimit until = step;
  while (machine_->steps() < step && advance(until)) {
  }
  return machine_->steps() >= step;
}

bool Run::advance_to_stop(const StepLimit& until, const Deadline& patience) {
  while (!status_ && (!until || machine_->steps() < *until) && !patience.has_passed()) {
    advance(until);
    if (machine_->is_at_stop() && status_ != Status::failed) return true;
  }
  return false;
}

RunResult Run::finish() {
  while (advance()) {
  }
  RunResult result{status_.value_or(Status::halted),
                   machine_->steps(),
                   machine_->number(),
                   machine_->is_endless(),
                   failure_,
                   machine_->leap_counts(),
                   deadline_};
  if (options_.finds_place && is_cut_short(result.status))
    result.place = Diagnostic(Severity::note, next_place(program_, result.number), "").place;
  return result;
}

std::optional<Status> Run::status_after(Pause pause) {
  switch (pause) {
    case Pause::halted:
      return Status::halted;
    case Pause::limit:
      return Status::step_limit;
    case Pause::endless:
      return Status::never_halts;
    case Pause::power:
      if (options_.on_power) options_.on_power(machine_->power());
      if (options_.count == (powers_seen_ += 1)) return Status::stopped;
      break;
    case Pause::busy:
      WorkClock::charge(Seconds(0.001));
      break;
    case Pause::rule:
      break;
  }
  return std::nullopt;
}

std::optional<Status> Run::outside_reason_to_stop() const {
  if (!deadline_.has_passed()) return std::nullopt;
  return deadline_.is_interrupted() ? Status::interrupted : Status::timeout;
}

}  // namespace fractran
