// A running program's contact with its user: standard input, progress and Ctrl-C.
#pragma once

#include "runtime/engine/run.hpp"

namespace fractran::cli {

// From now on, Ctrl-C sets the flag instead of ending the process.
const std::atomic<bool>* catch_interrupts();

class Terminal final : public Console {
 public:
  // Makes the run show its progress here. With `captures`, what it writes is kept and not printed.
  Terminal(RunOptions& options, bool captures);

  std::optional<char> read() override;
  void write(std::string_view text) override;
  void write_debug(std::string_view text) override;

  bool has_written() const { return has_written_; }
  const std::string& captured() const { return captured_; }

 private:
  void tick(const Integer& steps, Seconds elapsed);
  void wait_for_input() const;

  const RunOptions& options_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  bool captures_;
  bool has_written_ = false;
  std::string captured_;
  std::string input_;
  std::size_t position_ = 0;
  Seconds last_flush_{-1};
  Seconds next_status_{1};
};

}  // namespace fractran::cli
