#include "compiler/sema/calls.hpp"

#include <numeric>

#include "compiler/sema/scope.hpp"
#include "compiler/strong_components.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

using ast::CallSite;
using ast::Routine;

// What recursion means goes by the source, so all instances of a routine are one node of it.
class CallGraph {
 public:
  explicit CallGraph(const std::vector<Routine*>& routines) : routines_(routines) {
    for (Routine* routine : routines) {
      index_.emplace(routine, index_.size());
      const auto [node, is_new] = nodes_.try_emplace(routine->origin, instances_.size());
      if (is_new) instances_.emplace_back();
      instances_[node->second].push_back(routine);
    }
  }

  std::size_t callee(const CallSite& call) const { return index_.at(call.routine); }
  const std::vector<Routine*>& all_instances(const Routine& routine) const {
    return instances_[nodes_.at(routine.origin)];
  }

  // The strongly connected component of each routine. Those of callees are numbered first.
  std::vector<std::size_t> components(bool procs_only) const {
    Successors graph(instances_.size());
    for (const Routine* caller : routines_) {
      for (const CallSite& call : caller->calls) {
        if (!procs_only || !call.routine->is_function)
          graph[nodes_.at(caller->origin)].push_back(nodes_.at(call.routine->origin));
      }
    }
    const std::vector<std::size_t> of_node = strong_components(graph);
    std::vector<std::size_t> of_routine;
    for (const Routine* routine : routines_)
      of_routine.push_back(of_node[nodes_.at(routine->origin)]);
    return of_routine;
  }

 private:
  const std::vector<Routine*>& routines_;
  std::unordered_map<const Routine*, std::size_t> index_;
  std::unordered_map<const Routine*, std::size_t> nodes_;
  std::vector<std::vector<Routine*>> instances_;
};

// An array is never copied, and neither is a stack that a fn is given.
bool is_always_reference(const Routine& routine, std::size_t position) {
  const ast::Type& type = routine.variables[position].type;
  return type.is_array() || (routine.is_function && type.kind == ast::Type::Kind::stack);
}

// Whether the argument is the same register or array at every depth of the recursion.
bool is_handed_on(const Routine& caller, const CallSite::Argument& argument, std::size_t position) {
  if (!argument.variable) return argument.is_table;
  const ast::Variable& variable = *argument.variable;
  if (variable.is_global || variable.id >= caller.parameters.size()) return variable.is_global;
  return is_always_reference(caller, variable.id) ||
         (variable.id == position && !caller.is_function && caller.must_be_shared &&
          !caller.variables[variable.id].is_copied);
}

// A shared body is bound to its references, so these must not change as it recurses. Any other
// parameter of a shared proc is a copy. Returns whether this call makes one so.
bool mark_copies(const Routine& caller, const CallSite& call, const CallGraph& graph) {
  const Routine& callee = *call.routine;
  bool changed = false;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (callee.is_function || !callee.must_be_shared || is_always_reference(callee, i) ||
        is_handed_on(caller, call.arguments[i], i))
      continue;
    for (Routine* instance : graph.all_instances(callee))
      changed = !std::exchange(instance->variables[i].is_copied, true) || changed;
  }
  return changed;
}

// The parameters that may be bound to something that is declared inside their recursion.
using InnerParameters = std::set<const ast::VariableInfo*>;

// What cannot be a copy must not be such a thing. Returns whether this call adds to `inner`.
bool check_references(const Routine& caller, const CallSite& call, InnerParameters& inner,
                      Reporter& reporter) {
  const std::size_t before = inner.size();
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const auto& [span, variable, is_table] = call.arguments[i];
    const ast::VariableInfo* own =
        variable && !variable->is_global ? &caller.variables[variable->id] : nullptr;
    if (own == nullptr ? variable || is_table
                       : own->is_parameter &&
                             (own->type.is_array() || (!own->is_copied && !inner.contains(own))))
      continue;
    const ast::VariableInfo& parameter = call.routine->variables[i];
    // All depths share an array of fixed size, which is harmless if nothing looks at it.
    if (!is_always_reference(*call.routine, i)) {
      inner.insert(&parameter);
    } else if (parameter.is_used || !parameter.type.is_fixed_array()) {
      reporter.error(span,
                     fmt::format("{} that is declared inside a recursion cannot be passed on in it",
                                 parameter.type.is_array() ? "an array" : "a stack"),
                     "declare it outside, and hand it on from call to call");
    }
  }
  return inner.size() > before;
}

// Calls `update` with each call within a cycle, until none of them changes anything.
template <class Update>
void settle_cycles(const std::vector<Routine*>& routines, const Update& update) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const Routine* caller : routines) {
      for (const CallSite& call : caller->calls) {
        if (call.routine->cycle && call.routine->cycle == caller->cycle)
          changed = update(*caller, call) || changed;
      }
    }
  }
}

void report_growth(const Routine& program, const CallGraph& graph,
                   const std::vector<std::size_t>& sizes, std::size_t limit, Reporter& reporter) {
  const auto size_of = [&](const CallSite& call) { return sizes[graph.callee(call)]; };
  if (program.size > limit || program.calls.empty()) {
    reporter.error(program.body.back().span, "the program has " + past_instruction_limit(limit));
    return;
  }
  const CallSite& largest = *std::ranges::max_element(program.calls, {}, size_of);
  // The routine that is too large although none of its callees is.
  const Routine* culprit = largest.routine;
  while (!culprit->calls.empty() && !culprit->cycle) {
    const CallSite& inner = *std::ranges::max_element(culprit->calls, {}, size_of);
    if (size_of(inner) <= limit) break;
    culprit = inner.routine;
  }
  reporter.error_with_note(largest.name, call_grew_too_large(largest.name, limit), culprit->name,
                           "the growth comes from " + in_quotes(culprit->name));
}

}  // namespace

std::string past_instruction_limit(std::size_t limit) {
  return fmt::format("more than the limit of {} instructions", grouped(limit));
}

std::string call_grew_too_large(const Span& name, std::size_t limit) {
  return fmt::format("with this call of {} expanded, the program has {}", in_quotes(name),
                     past_instruction_limit(limit));
}

std::size_t check_calls(const std::vector<Routine*>& routines, std::size_t limit,
                        Reporter& reporter) {
  const CallGraph graph(routines);
  const std::vector<std::size_t> component = graph.components(false);
  const std::vector<std::size_t> proc_component = graph.components(true);
  std::vector<std::size_t> order(routines.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {},
                    [&](std::size_t i) { return std::pair(component[i], proc_component[i]); });

  std::vector<std::size_t> sizes(routines.size());
  for (const std::size_t caller : order) {
    Routine& routine = *routines[caller];
    sizes[caller] = routine.size;
    for (const CallSite& call : routine.calls) {
      const std::size_t callee = graph.callee(call);
      const bool is_recursive = component[callee] == component[caller];
      if (is_recursive) routine.cycle = component[caller];
      const bool is_endless = is_recursive && (call.routine->is_function ||
                                               proc_component[callee] == proc_component[caller]);
      if (is_endless && !call.routine->must_be_shared) {
        for (Routine* instance : graph.all_instances(*call.routine))
          instance->must_be_shared = true;
      }
      // There is one body for all such calls.
      if (!is_endless) sizes[caller] = std::min(sizes[caller] + sizes[callee], limit + 1);
    }
  }
  settle_cycles(routines, [&](const Routine& caller, const CallSite& call) {
    return mark_copies(caller, call, graph);
  });
  InnerParameters inner;
  settle_cycles(routines, [&](const Routine& caller, const CallSite& call) {
    return check_references(caller, call, inner, reporter);
  });
  if (sizes.back() > limit) report_growth(*routines.back(), graph, sizes, limit, reporter);
  return sizes.back();
}

}  // namespace fractran
