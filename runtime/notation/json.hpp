// Programs and results as JSON. Counts and exponents are strings, as they outgrow 64 bits.
#pragma once

#include "runtime/engine/run.hpp"
#include "runtime/notation/grammar.hpp"

namespace fractran::notation {

bool looks_like_json(std::string_view text);

// Fills in what a header would, and returns the items. Throws Error.
std::vector<Piece> read_json(const SourceText& source, Program& program);

// `items` are the program's items as text.
std::string write_json(const Program& program, const std::vector<std::string>& items);

// What a run produced along the way. Each part is left out of the JSON if it is absent.
struct RunExtras {
  std::optional<std::size_t> line;
  std::optional<std::vector<Integer>> powers;
  std::optional<std::string> printed;
};

std::string result_json(const Program& program, const RunResult& result, const RunExtras& extras);

std::string error_json(std::size_t line, const Diagnostics& diagnostics);

}  // namespace fractran::notation
