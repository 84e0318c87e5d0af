#include "compiler/ir/saves.hpp"

#include "compiler/ir/ceilings.hpp"
#include "compiler/ir/liveness.hpp"
#include "runtime/assert.hpp"

namespace fractran::ir {
namespace {

// For the states of the main program, and those that cannot be reached.
constexpr SubroutineId no_subroutine = SIZE_MAX;

// The subroutine that each state is part of.
std::vector<SubroutineId> homes_of_states(const Program& program, const CallGraph& graph) {
  std::vector<SubroutineId> homes(program.states.size(), no_subroutine);
  for (SubroutineId id = 0; id < graph.subroutines.size(); ++id) {
    for (std::vector<StateId> pending{graph.subroutines[id].entry}; !pending.empty();) {
      const StateId state = pending.back();
      pending.pop_back();
      if (std::exchange(homes[state], id) == id) continue;
      for (const Edge& edge : program.states[state]) pending.push_back(edge.target);
    }
  }
  return homes;
}

class SaveFinder {
 public:
  SaveFinder(const Program& program, const CallGraph& graph)
      : program_(program),
        graph_(graph),
        footprints_(find_footprints(program, graph)),
        liveness_(program, graph),
        calls_in_(graph.subroutines.size()),
        reached_(graph.subroutines.size()),
        owners_(program.registers.size()),
        saves_(graph.calls.size()) {
    const std::vector<SubroutineId> homes = homes_of_states(program, graph);
    for (CallId id = 0; id < graph.calls.size(); ++id) {
      const SubroutineId home = homes[graph.calls[id].state];
      if (home != no_subroutine) calls_in_[home].push_back(id);
    }
    find_owners(homes);
  }

  std::vector<Saves> find() {
    for (RegisterId reg = 0; reg < owners_.size(); ++reg) {
      if (owners_[reg].empty()) continue;
      const Register& info = program_.registers[reg];
      if (info.kind == Register::Kind::array) {
        protect_array(reg);
      } else if (info.is_variable) {
        protect_variable(reg);
      } else {
        protect_scratch(reg);
      }
    }
    return std::move(saves_);
  }

  LostValues find_lost() {
    LostValues lost;
    for (RegisterId reg = 0; reg < owners_.size(); ++reg) {
      const Register& info = program_.registers[reg];
      if (!info.is_variable && info.kind != Register::Kind::array) continue;
      for (const StateId state : liveness_.states_until_cleared(reg, calls_that_lose(reg)))
        lost[state].insert(reg);
    }
    return lost;
  }

 private:
  void find_owners(const std::vector<SubroutineId>& homes) {
    for (SubroutineId id = 0; id < graph_.subroutines.size(); ++id) {
      owners_[graph_.subroutines[id].marker].insert(id);
      for (const RegisterId copy : graph_.subroutines[id].copies) owners_[copy].insert(id);
    }
    for (RegisterId reg = 0; reg < owners_.size(); ++reg) {
      for (const EdgeRef& writer : footprints_[reg].writers) {
        const SubroutineId home = homes[writer.state];
        if (home != no_subroutine && !graph_.subroutines[home].shares(reg))
          owners_[reg].insert(home);
      }
    }
  }

  // Those that can run during a call of it, itself included.
  const std::vector<bool>& reached_from(SubroutineId callee) {
    std::vector<bool>& is_reached = reached_[callee];
    if (!is_reached.empty()) return is_reached;
    is_reached.resize(graph_.subroutines.size());
    for (std::vector<SubroutineId> pending{callee}; !pending.empty();) {
      const SubroutineId next = pending.back();
      pending.pop_back();
      if (is_reached[next]) continue;
      is_reached[next] = true;
      for (const CallId call : calls_in_[next]) pending.push_back(graph_.calls[call].callee);
    }
    return is_reached;
  }

  bool reaches_owner(const Call& call, RegisterId reg) {
    if (std::ranges::count(call.arguments, reg, &Call::Argument::carrier) > 0) return false;
    const std::vector<bool>& is_reached = reached_from(call.callee);
    return std::ranges::any_of(owners_[reg], [&](SubroutineId owner) { return is_reached[owner]; });
  }

  // Only the bodies that own it have it in scope after such a call.
  std::vector<CallId> calls_that_lose(RegisterId reg) {
    std::set<CallId> calls;
    for (const SubroutineId owner : owners_[reg]) {
      for (const CallId id : calls_in_[owner]) {
        if (reaches_owner(graph_.calls[id], reg)) calls.insert(id);
      }
    }
    if (calls.empty()) return {};
    for (const CallId id : liveness_.calls_before_use(reg, footprints_[reg])) calls.erase(id);
    return {calls.begin(), calls.end()};
  }

  bool is_at_risk(RegisterId reg, CallId id) {
    const Call& call = graph_.calls[id];
    if (!reaches_owner(call, reg)) return false;
    // Sema makes a copy of any parameter that a cycle could bind to one of its own registers.
    FRACTRAN_ASSERT(!graph_.subroutines[call.callee].shares(reg),
                    "a callee does not both share a register and reach a body that owns it");
    FRACTRAN_ASSERT(!program_.registers[reg].is_output, "a halt finds no output on the call stack");
    return true;
  }

  void protect_array(RegisterId array) {
    for (const CallId call : liveness_.calls_before_use(array, footprints_[array])) {
      if (is_at_risk(array, call)) saves_[call].stacked.push_back(array);
    }
  }

  void protect_variable(RegisterId reg) {
    std::vector<CallId> calls = liveness_.calls_before_use(reg, footprints_[reg]);
    std::erase_if(calls, [&](CallId call) { return !is_at_risk(reg, call); });
    if (calls.empty()) return;
    std::vector<StateId> entries;
    for (const SubroutineId owner : owners_[reg])
      entries.push_back(graph_.subroutines[owner].entry);
    const std::set<CallId> find_it_set =
        calls_that_find_set(program_, graph_, reg, footprints_[reg], entries);
    for (const CallId call : calls)
      (find_it_set.contains(call) ? saves_[call].stacked : saves_[call].cleared).push_back(reg);
  }

  // The callee leaves scratch at 0, so none needs clearing.
  void protect_scratch(RegisterId reg) {
    std::vector<StateId> entries;
    for (const SubroutineId owner : owners_[reg]) {
      const Subroutine& subroutine = graph_.subroutines[owner];
      // The first call has the number 0.
      if (subroutine.marker == reg && subroutine.call_count > 1)
        entries.push_back(subroutine.entry);
    }
    for (const CallId call :
         calls_that_find_set(program_, graph_, reg, footprints_[reg], entries)) {
      if (is_at_risk(reg, call)) saves_[call].stacked.push_back(reg);
    }
  }

  const Program& program_;
  const CallGraph& graph_;
  std::vector<Footprint> footprints_;
  Liveness liveness_;
  std::vector<std::vector<CallId>> calls_in_;
  // Filled in on demand.
  std::vector<std::vector<bool>> reached_;
  // For each register, the subroutines that change it without sharing it with their callers.
  std::vector<std::set<SubroutineId>> owners_;
  std::vector<Saves> saves_;
};

}  // namespace

std::vector<Saves> find_saves(const Program& program, const CallGraph& graph) {
  if (graph.calls.empty()) return {};
  return SaveFinder(program, graph).find();
}

LostValues find_lost_values(const Program& program, const CallGraph& graph) {
  if (graph.calls.empty()) return {};
  return SaveFinder(program, graph).find_lost();
}

}  // namespace fractran::ir
