// What the reader makes of a text, in a form that is easy to compare.
#pragma once

#include <gmock/gmock.h>

#include "runtime/notation/reader.hpp"
#include "runtime/views/writer.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {

using ::testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

// As in "5/2 5/3 from 18", or the error.
inline std::string reading_of(const std::string& text, const ReadOptions& options = {}) try {
  Diagnostics warnings;
  const Program program = read_list(make_text("list", text), options, warnings);
  std::string reading;
  for (const Item& item : program.main().items) reading += item_text(item) + ' ';
  return program.main().start ? reading + "from " + program.main().start->to_compact_string()
                              : reading.substr(0, reading.size() - 1);
} catch (const Error& error) {
  return error.what();
}

inline std::string warnings_of(const std::string& text, const ReadOptions& options = {}) {
  Diagnostics warnings;
  error_of([&] { read_list(make_text("list", text), options, warnings); });
  return render(warnings);
}

}  // namespace fractran::testing
