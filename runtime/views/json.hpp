// Programs, results and traces as JSON, one document a line. Counts and exponents are strings, as
// they outgrow 64 bits.
#pragma once

#include "runtime/endless/certificate.hpp"
#include "runtime/views/anatomy.hpp"
#include "runtime/views/tape_trace.hpp"
#include "runtime/views/trace.hpp"

namespace fractran {

// `items` are the program's items as text.
std::string write_json(const Program& program, const std::vector<std::string>& items);

std::string write_json(const endless::Certificate& certificate);

// What a run produced along the way. Each part is left out of the JSON if it is absent.
struct RunExtras {
  std::optional<std::size_t> line;
  std::optional<std::vector<Integer>> powers;
  std::optional<std::string> printed;
  std::optional<endless::Certificate> certificate;
};

std::string result_json(const Program& program, const RunResult& result, const RunExtras& extras);

std::string trace_json(const Anatomy& anatomy, const TraceRow& row);

std::string line_json(const LineRow& row);
std::string line_json(const TapeRow& row);

std::string error_json(std::size_t line, const Diagnostics& diagnostics);

}  // namespace fractran
