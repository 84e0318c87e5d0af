// What register machines (counter/) and Turing machines (turing/) share.
//
// lines.hpp finds the lines that hold code. A reader makes a machine of those, and writes it as a
// source through a Translation, which notes the user's place for each line. Once that source is
// compiled, labelling.hpp uses the notes to put the list in the machine's own terms.
#pragma once

#include <set>

#include "compiler/sema/analyse.hpp"

namespace fractran {

// What a user may ask of a machine, or of a source, beside its text.
struct MachineRequest {
  // The first content of a Turing machine's tape, if any is given.
  SharedText tape;
  // Adds the output `instructions` to a register machine.
  bool counts_instructions = false;
  // The inputs that will be given. They only decide whether a warning is due.
  std::set<std::string> given_inputs;
  // See AnalysisOptions.
  bool traps_underflow = false;
};

class Translation {
 public:
  explicit Translation(SharedText original) : original_(std::move(original)) {}

  // Each line of the text stands for `origin`. Throws Error if the source grows too long.
  void add(std::string_view lines, const Span& origin);
  // A step of the machine begins so far into the next line.
  void begin_step(std::size_t column, std::size_t turing_state = 0);
  // The lines from now on are under this label of the machine's, or under none if it is empty.
  void set_label(std::string_view label);
  MachineNotes& notes() { return notes_; }

  // Throws Error, at the user's places.
  CheckedProgram analysed() &&;

 private:
  SharedText original_;
  std::string text_;
  std::vector<Span> origins_;
  std::string label_;
  MachineNotes notes_;
};

// These change the names that the source language cannot use, and keep them all distinct.
std::vector<std::string> as_source_names(std::vector<std::string> names);
std::vector<std::string> as_source_labels(std::vector<std::string> labels);

}  // namespace fractran
