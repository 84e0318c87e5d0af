#include "compiler/sema/mentions.hpp"

#include <map>

namespace fractran {
namespace {

using ast::VariableInfo;

// A mention, with what it refers to.
struct Occurrence : Mention {
  const VariableInfo& parameter_info() const { return callee->variables[parameter]; }
  // A fn has a copy of a number. So has a proc of what cannot be changed.
  bool changes_it() const {
    if (callee == nullptr || info->is_read_only || info->type.is_constant) return writes;
    return parameter_info().is_written &&
           !(callee->is_function && parameter_info().type.is_number());
  }

  ast::Routine* routine;
  VariableInfo* info;
};

// Returns whether anything is new.
bool learn_from(const Occurrence& occurrence) {
  VariableInfo& info = *occurrence.info;
  const auto before = std::pair(info.is_used, info.is_written);
  info.is_used = info.is_used || !occurrence.is_whole || occurrence.parameter_info().is_used;
  info.is_written = info.is_written || occurrence.changes_it();
  return std::pair(info.is_used, info.is_written) != before;
}

// What is new of a parameter may be so of its arguments.
void spread_to_arguments(const std::vector<Occurrence>& occurrences) {
  std::multimap<const VariableInfo*, const Occurrence*> passed_as;
  std::vector<const Occurrence*> pending;
  for (const Occurrence& occurrence : occurrences) {
    if (occurrence.callee != nullptr) passed_as.emplace(&occurrence.parameter_info(), &occurrence);
    pending.push_back(&occurrence);
  }
  while (!pending.empty()) {
    const Occurrence& occurrence = *pending.back();
    pending.pop_back();
    if (!learn_from(occurrence)) continue;
    const auto [first, last] = passed_as.equal_range(occurrence.info);
    for (auto entry = first; entry != last; ++entry) pending.push_back(entry->second);
  }
}

// A routine does to the top-level registers and the console whatever those that it calls do.
void spread_to_callers(std::span<ast::Routine* const> routines) {
  std::multimap<const ast::Routine*, ast::Routine*> callers;
  for (ast::Routine* routine : routines) {
    for (const ast::CallSite& call : routine->calls) callers.emplace(call.routine, routine);
  }
  for (std::vector<const ast::Routine*> pending(routines.begin(), routines.end());
       !pending.empty();) {
    const ast::Routine& callee = *pending.back();
    pending.pop_back();
    const auto [first, last] = callers.equal_range(&callee);
    for (auto entry = first; entry != last; ++entry) {
      ast::Routine& caller = *entry->second;
      const auto facts = [&] {
        return std::tuple(caller.globals.size(), caller.changes_globals, caller.reads_or_prints);
      };
      const auto before = facts();
      if (&caller != &callee) caller.globals.insert(callee.globals.begin(), callee.globals.end());
      caller.changes_globals = caller.changes_globals || callee.changes_globals;
      caller.reads_or_prints = caller.reads_or_prints || callee.reads_or_prints;
      if (facts() != before) pending.push_back(&caller);
    }
  }
}

void report_idle_calls(const ast::Routine& routine, Reporter& reporter) {
  for (const ast::CallSite& call : routine.calls) {
    const ast::Routine& callee = *call.routine;
    if (call.is_statement && callee.is_function && !callee.has_effects() && !callee.reads_or_prints)
      reporter.error(call.name, in_quotes(call.name) + " is a fn, so its value must be used",
                     "call it in an expression");
  }
}

}  // namespace

void follow_mentions(std::span<ast::Routine* const> routines, ast::Routine& main,
                     Mentions& mentions, Reporter& reporter) {
  std::vector<Occurrence> occurrences;
  for (ast::Routine* routine : routines) {
    for (const Mention& mention : mentions[routine]) {
      ast::Routine& owner = mention.variable.is_global ? main : *routine;
      occurrences.push_back({mention, routine, &owner.variables[mention.variable.id]});
    }
  }
  spread_to_arguments(occurrences);
  for (const Occurrence& occurrence : occurrences) {
    if (!occurrence.variable.is_global) continue;
    occurrence.info->is_shared = true;
    occurrence.routine->globals.insert(occurrence.variable.id);
    occurrence.routine->changes_globals =
        occurrence.routine->changes_globals || occurrence.changes_it();
  }
  spread_to_callers(routines);
  for (const ast::Routine* routine : routines) report_idle_calls(*routine, reporter);
}

}  // namespace fractran
