// A run, step by step, with its long loops folded.
#pragma once

#include "runtime/run.hpp"

namespace fractran {

struct TraceOptions {
  bool shows_tries = false;
  bool unfolds = false;
};

// One step, or one folded loop. The first row has no items and shows the start; with tries, a halt
// adds a last row with no items, for the scan that fails.
struct TraceRow {
  // These two are as they stand after the row.
  Integer step;
  Factored number;
  // Counted through all lists.
  std::vector<std::size_t> items = {};
  std::optional<Integer> passes = {};
  // How many fractions were tried first and failed, and the N that they were tried on.
  std::size_t failed_tries = 0;
  Factored before = {};
  bool is_last_scan = false;
  std::optional<Integer> power = {};
  std::string printed = {};
};

struct TraceResult {
  RunResult run;
  // With tries only. It includes those inside folded loops.
  Integer failed_tries;
};

// Only the input of `console` is used; what the program prints is in the rows. Throws Error.
TraceResult trace(const Program& program, const std::optional<Factored>& start,
                  const RunOptions& run_options, const TraceOptions& options, Console& console,
                  const std::function<void(const TraceRow&)>& on_row);

}  // namespace fractran
