// Reads what is given for an input: a number, or for an array a number for each element.
#pragma once

#include "runtime/program.hpp"

namespace fractran {

struct GivenInput {
  std::string name;
  // As in `17`, `-3` or `3,1,4`. An array may also have the brackets that it is shown with.
  Span value;
  Span whole;
};

// Throws Error.
std::vector<NamedValue> read_inputs(const Program& program, const std::vector<GivenInput>& given);

}  // namespace fractran
