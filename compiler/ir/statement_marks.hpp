// What lowering notes about statements, so that -O0 code can be followed line by line.
#pragma once

#include "compiler/ir/calls.hpp"

namespace fractran::ir {

struct StatementMarks {
  // All but the primes and the items, which the back end fills in.
  StatementMap map;
  // For each variable of the map, those that it is kept in.
  std::vector<std::vector<RegisterId>> registers;
  // The statement whose code begins in a state. Of several, it is the last.
  std::map<StateId, std::uint32_t> starts;
};

// Fills in which variables are lost at each statement. It is due while calls are still edges.
void note_lost_values(const Program& program, const CallGraph& graph, StatementMarks& marks);

// Lowering leaves in each edge's `begins` the statement that it is part of. Besides what its
// namesake does, this makes it the one that the edge leads into from outside. It is due before
// compact.
void skip_empty_states(Program& program, const StatementMarks& marks);

}  // namespace fractran::ir
