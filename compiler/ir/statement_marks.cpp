#include "compiler/ir/statement_marks.hpp"

namespace fractran::ir {

void mark_beginnings(Program& program, const StatementMarks& marks) {
  std::map<StateId, std::uint32_t> starts = marks.starts;
  for (const auto& [state, statement] : marks.starts) {
    // Edges now lead past a state that only jumps on, perhaps into the rest of its statement.
    const Edges& edges = program.states[state];
    if (edges.size() != 1 || !edges.front().is_plain()) continue;
    const Edges& next = program.states[edges.front().target];
    if (!next.empty() && next.front().begins == statement)
      starts.try_emplace(edges.front().target, statement);
  }
  for (Edges& edges : program.states) {
    for (Edge& edge : edges) {
      // A statement's own loops come back to its first state with its operands half drained.
      const auto start = starts.find(edge.target);
      const bool enters = start != starts.end() && start->second != edge.begins;
      edge.begins = enters ? start->second : no_statement;
    }
  }
}

}  // namespace fractran::ir
