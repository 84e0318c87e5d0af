#include "cli/terminal.hpp"

#include <poll.h>
#include <unistd.h>

#include <cmath>
#include <system_error>

#include "cli/interrupt.hpp"
#include "cli/output.hpp"

namespace fractran::cli {
namespace {

constexpr Seconds flush_interval{0.01};
constexpr Seconds status_interval{0.2};
constexpr int poll_milliseconds = 20;

// From the logarithm, as the count may have a million digits.
std::string approximate(double log10) {
  if (log10 < 6) return fmt::format("{:.0f}", std::pow(10, log10));
  return fmt::format("{:.2f}e{:.0f}", std::pow(10, log10 - std::floor(log10)), std::floor(log10));
}

}  // namespace

Terminal::Terminal(RunOptions& options, bool captures)
    : deadline_(options.timeout, &interrupt_flag()), captures_(captures) {
  options.interrupt = &interrupt_flag();
  options.on_progress = [this](const Integer& steps, Seconds elapsed) { tick(steps, elapsed); };
}

// Loading a long list takes seconds, and until it is over Ctrl-C may as well end the process.
void Terminal::note_run_has_begun() {
  if (!std::exchange(catches_interrupts_, true)) catch_interrupts();
}

void Terminal::tick(const Integer& steps, Seconds elapsed) {
  note_run_has_begun();
  // Output appears as it is produced, without a system call for each character.
  if (elapsed - last_flush_ < flush_interval) return;
  last_flush_ = elapsed;
  flush_output();
  if (elapsed < next_status_) return;
  next_status_ = elapsed + status_interval;
  const double log10 = steps.log2() * std::log10(2);
  show_status(fmt::format("{} steps, {} steps/s, {:.0f} s", approximate(log10),
                          approximate(log10 - std::log10(elapsed.count())), elapsed.count()));
}

void Terminal::wait_for_input() const {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  while (poll(&input, 1, poll_milliseconds) <= 0) {
    if (deadline_.has_passed()) throw Abandoned();
  }
}

std::optional<char> Terminal::read() {
  if (position_ == input_.size()) {
    note_run_has_begun();
    flush_output();
    show_status("");
    wait_for_input();
    input_.resize(1U << 16U);
    const ssize_t count = ::read(STDIN_FILENO, input_.data(), input_.size());
    if (count < 0 && errno != EBADF) {
      throw RunFailure("cannot read standard input: " + std::generic_category().message(errno));
    }
    input_.resize(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    position_ = 0;
    // Time spent waiting is no sign of a long run.
    next_status_ = deadline_.elapsed() + Seconds(1);
  }
  return input_.empty() ? std::nullopt : std::optional(input_[position_++]);
}

void Terminal::write(std::string_view text) {
  has_written_ = true;
  if (captures_) {
    captured_ += text;
  } else {
    print(text);
  }
}

void Terminal::write_debug(std::string_view text) { inform(text); }

}  // namespace fractran::cli
