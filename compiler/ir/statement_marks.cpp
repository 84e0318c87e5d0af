#include "compiler/ir/statement_marks.hpp"

#include <set>

#include "compiler/ir/saves.hpp"

namespace fractran::ir {
namespace {

// Whether it goes on by a jump of another statement, such as that of a loop round its own.
bool leaves_its_statement(const Program& program, const Edge& edge) {
  std::set<StateId> passed;
  for (const Edge* jump = program.only_jump(edge.target);
       jump != nullptr && passed.insert(jump->target).second;
       jump = program.only_jump(jump->target)) {
    if (jump->begins != edge.begins) return true;
  }
  return false;
}

// Where the returns of a shared body close a cycle, skipping may stop partway along the empty
// states that a statement begins with.
std::map<StateId, std::uint32_t> empty_beginnings(const Program& program,
                                                  const StatementMarks& marks) {
  std::map<StateId, std::uint32_t> beginnings;
  for (const auto& [state, statement] : marks.starts) {
    for (const Edge* jump = program.only_jump(state); jump != nullptr;) {
      const Edge* next = program.only_jump(jump->target);
      if (next == nullptr || next->begins != statement ||
          !beginnings.try_emplace(jump->target, statement).second)
        break;
      jump = next;
    }
  }
  return beginnings;
}

// Edges lead past a state that only jumps on, perhaps into the rest of its statement.
std::map<StateId, std::uint32_t> starts_after_skipping(const Program& program,
                                                       const StatementMarks& marks) {
  std::map<StateId, std::uint32_t> starts = marks.starts;
  for (const auto& [state, statement] : marks.starts) {
    const Edge* jump = program.only_jump(state);
    if (jump == nullptr) continue;
    const Edges& next = program.states[jump->target];
    if (!next.empty() && next.front().begins == statement)
      starts.try_emplace(jump->target, statement);
  }
  return starts;
}

}  // namespace

void note_lost_values(const Program& program, const CallGraph& graph, StatementMarks& marks) {
  for (const auto& lost_in : find_lost_values(program, graph)) {
    const auto start = marks.starts.find(lost_in.first);
    if (start == marks.starts.end()) continue;
    const auto is_lost = [&](RegisterId reg) { return lost_in.second.contains(reg); };
    StatementMap::Statement& statement = marks.map.statements[start->second];
    for (const std::size_t variable : marks.map.in_scope_at(start->second)) {
      if (std::ranges::any_of(marks.registers[variable], is_lost))
        statement.lost.push_back(variable);
    }
  }
}

void skip_empty_states(Program& program, const StatementMarks& marks) {
  std::set<const Edge*> leaving;
  for (const Edges& edges : program.states) {
    for (const Edge& edge : edges) {
      if (leaves_its_statement(program, edge)) leaving.insert(&edge);
    }
  }
  std::map<StateId, std::uint32_t> beginnings = empty_beginnings(program, marks);
  skip_empty_states(program);
  std::map<StateId, std::uint32_t> starts = starts_after_skipping(program, marks);
  starts.merge(beginnings);
  for (Edges& edges : program.states) {
    for (Edge& edge : edges) {
      // A statement's own loops come back to its first state with its operands half drained.
      const auto start = starts.find(edge.target);
      const bool enters =
          start != starts.end() && (start->second != edge.begins || leaving.contains(&edge));
      edge.begins = enters ? start->second : no_statement;
    }
  }
}

}  // namespace fractran::ir
