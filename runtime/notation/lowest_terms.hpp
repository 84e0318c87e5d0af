// From a list that tests its denominators as written to one that means the same by Conway's rule.
#pragma once

#include "runtime/program.hpp"

namespace fractran {

// Changes nothing unless the program `keeps_tests`. The result is the same, after more steps.
Program in_lowest_terms(Program program);

}  // namespace fractran
