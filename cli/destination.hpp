// Where a command writes its product. Every `-o` goes through here.
#pragma once

#include <optional>
#include <span>

#include "runtime/text/source_text.hpp"

namespace fractran::cli {

class Destination {
 public:
  // No path, or `-`, is standard output. Throws Error if the path leads to one of `inputs`, or to
  // the file on standard input.
  Destination(std::optional<std::string> path, std::span<const SharedText> inputs);

  // Throws Error if it is plain already that `write` would fail, so that no long work is in vain.
  void check() const;

  // A file is replaced in one step and keeps its mode, so a failure leaves the old one whole. Links
  // are followed. A device, a pipe or an open descriptor is written to as it is. Throws Error.
  void write(std::string_view content) const;

 private:
  std::optional<std::string> path_;
};

}  // namespace fractran::cli
