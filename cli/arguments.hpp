// The command line, read once into the options that the libraries take.
#pragma once

#include "compiler/loading.hpp"
#include "fractran/prover.hpp"
#include "runtime/driver/views.hpp"

namespace fractran::cli {

// The exit codes.
enum class Exit { success = 0, failure = 1, bad_input = 2, unfinished = 3, interrupted = 130 };

// A path, `-` for standard input, or the text after -e.
struct NamedProgram {
  std::string word;
  // That of --lang.
  std::optional<Language> language = {};
  bool is_text = false;
};

// What `compile` writes.
enum class Stage { source, ir, fractions };

struct Arguments {
  Exit (*command)(const Arguments&) = nullptr;
  // Only `check` and `prove` can have more than one.
  std::vector<NamedProgram> programs;
  LoadOptions loading;
  Settings settings;
  ViewOptions view;
  bool json = false;
  bool decide = false;
  std::optional<std::size_t> jobs;

  std::optional<std::string> output;
  std::optional<ListFormat> format;
  Stage stage = Stage::fractions;
  bool each_pass = false;

  std::optional<NamedProgram> against;
  bool against_source = false;
  bool verbose = false;
  Claim claim;
  bool formula = false;

  std::uint64_t seed = 0;
  bool accepts_unproved = false;
};

// Returns no command if it has dealt with --help or --version. Throws Error on bad usage.
Arguments parse_arguments(int count, const char* const* values);

Exit compile_command(const Arguments& arguments);
Exit run_command(const Arguments& arguments);
Exit check_command(const Arguments& arguments);
Exit prove_command(const Arguments& arguments);
Exit shrink_command(const Arguments& arguments);
Exit batch_command(const Arguments& arguments);
Exit trace_command(const Arguments& arguments);
Exit explain_command(const Arguments& arguments);
Exit graph_command(const Arguments& arguments);
Exit plot_command(const Arguments& arguments);
Exit encode_command(const Arguments& arguments);

}  // namespace fractran::cli
