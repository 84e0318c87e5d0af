// What the commands that run a program share: its start, its options, and how its end is reported.
#pragma once

#include "cli/loading.hpp"
#include "runtime/notation/inputs.hpp"
#include "runtime/run.hpp"

namespace fractran::cli {

// The inputs and the start from the command line.
struct GivenValues {
  std::vector<GivenInput> inputs;
  std::optional<Factored> start;
  // Keeps the spans valid.
  std::vector<SharedText> texts;
};

GivenValues given_values(const Arguments& arguments);

Integer natural_option(const std::string& name, const std::string& value);
RunOptions run_options(const Arguments& arguments);

struct Job {
  Program program;
  std::optional<Factored> start;
  RunOptions options;
};

Job prepare_job(const Arguments& arguments);

// The names after --show.
std::vector<std::string> shown_names(const Arguments& arguments);

Exit exit_for(Status status);
// For several programs. Running out of steps or time is the mildest way not to succeed.
Exit worse(Exit a, Exit b);

// Says on standard error how the run ended.
Exit report_ending(const RunResult& result);

}  // namespace fractran::cli
