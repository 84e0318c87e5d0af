#include "cli/interrupt.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace fractran::cli {
namespace {

// timeout(1) signals its child and then the whole group. No finger is that quick, so it counts
// once.
constexpr std::int64_t echo_milliseconds = 20;

std::atomic<bool> is_interrupted;
std::atomic<std::int64_t> first_interrupt_at;

// All that the handler calls is safe in one.
std::int64_t milliseconds_now() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
}

void die_of_interrupt() {
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

void on_interrupt(int /*signal*/) {
  const std::int64_t now = milliseconds_now();
  std::int64_t first = 0;
  if (first_interrupt_at.compare_exchange_strong(first, now)) {
    is_interrupted = true;
  } else if (now - first > echo_milliseconds) {
    die_of_interrupt();
  }
}

}  // namespace

const std::atomic<bool>& interrupt_flag() { return is_interrupted; }

void catch_interrupts() {
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  if (action.sa_handler == SIG_IGN) return;
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
}

void die_if_interrupted() {
  if (is_interrupted) die_of_interrupt();
}

}  // namespace fractran::cli
