// A running program's contact with its user: standard input, progress and Ctrl-C.
#pragma once

#include "runtime/run.hpp"

namespace fractran::cli {

class Terminal final : public Console {
 public:
  // Makes the run show its progress here, and stop on Ctrl-C once it has a state to show. With
  // `captures`, what it writes is kept and not printed.
  Terminal(RunOptions& options, bool captures);

  std::optional<char> read() override;
  void write(std::string_view text) override;
  void write_debug(std::string_view text) override;

  bool has_written() const { return has_written_; }
  const std::string& captured() const { return captured_; }

 private:
  void note_run_has_begun();
  void tick(const Integer& steps, Seconds elapsed);
  void wait_for_input() const;

  Deadline deadline_;
  bool catches_interrupts_ = false;
  bool captures_;
  bool has_written_ = false;
  std::string captured_;
  std::string input_;
  std::size_t position_ = 0;
  Seconds last_flush_{-1};
  Seconds next_status_{1};
};

}  // namespace fractran::cli
