// The rows of a trace as an aligned table.
#pragma once

#include <array>

#include "runtime/views/anatomy.hpp"
#include "runtime/views/trace.hpp"

namespace fractran {

// Rows are held back and set in batches, as a column's width is not known until they have come.
class TraceTable {
 public:
  explicit TraceTable(const Anatomy& anatomy);

  void add(const TraceRow& row);
  std::size_t waiting_lines() const { return lines_.size(); }
  std::string take_text();

 private:
  using Line = std::array<std::string, 6>;

  const Anatomy& anatomy_;
  std::vector<Line> lines_;
  std::array<std::size_t, 6> widths_{};
};

}  // namespace fractran
