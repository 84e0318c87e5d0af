// Views run a program twice: a scout finds out what happens, and a replay stops where it matters.
#pragma once

#include "runtime/run.hpp"

namespace fractran {

// The scout's console. It passes what it reads on to the replay's, which does the printing.
class ScoutConsole final : public Console {
 public:
  ScoutConsole(Console& input, StringConsole& replay) : input_(input), replay_(replay) {}

  std::optional<char> read() override {
    const std::optional<char> byte = input_.read();
    if (byte) replay_.add_input(*byte);
    return byte;
  }
  void write(std::string_view /*text*/) override {}
  void write_debug(std::string_view text) override { input_.write_debug(text); }

 private:
  Console& input_;
  StringConsole& replay_;
};

}  // namespace fractran
