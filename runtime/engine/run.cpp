#include "runtime/engine/run.hpp"

namespace fractran {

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

Run::Run(const Program& program, const std::optional<Factored>& start, RunOptions options,
         Console& console)
    : options_(std::move(options)), began_(std::chrono::steady_clock::now()) {
  try {
    machine_ = make_machine(program, start, options_.machine, console);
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
    const Pause pause = machine_->advance(stops_sooner ? until : options_.max_steps);
    if (pause != Pause::limit || !stops_sooner) status_ = status_after(pause);
  } catch (const RunFailure& failure) {
    status_ = Status::failed;
    failure_ = failure.diagnostics();
  } catch (const NumberTooLarge& error) {
    throw Error(fmt::format("the run cannot go on: {}", error.what()));
  } catch (const InputAbandoned&) {
    status_ = outside_reason_to_stop().value_or(Status::timeout);
  }
  if (!status_) status_ = outside_reason_to_stop();
  if (!status_ && options_.on_progress) {
    options_.on_progress(machine_->steps(), std::chrono::steady_clock::now() - began_);
  }
  return !status_;
}

bool Run::advance_to(const Integer& step) {
  const StepLimit until = step;
  while (machine_->steps() < step && advance(until)) {
  }
  return machine_->steps() >= step;
}

RunResult Run::finish() {
  while (advance()) {
  }
  return {status_.value_or(Status::halted), machine_->steps(), machine_->number(),
          machine_->is_endless(),           failure_,          machine_->leap_counts()};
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
    case Pause::rule:
      break;
  }
  return std::nullopt;
}

std::optional<Status> Run::outside_reason_to_stop() const {
  if (options_.interrupt != nullptr && *options_.interrupt) return Status::interrupted;
  if (options_.timeout && std::chrono::steady_clock::now() - began_ >= *options_.timeout) {
    return Status::timeout;
  }
  return std::nullopt;
}

}  // namespace fractran
