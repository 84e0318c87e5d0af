#include "compiler/sema/mentions.hpp"

#include <map>

namespace fractran {
namespace {

using ast::VariableInfo;
using Argument = Mention::Argument;

// A mention, with what it refers to.
struct Occurrence : Mention {
  bool is_whole_argument() const {
    return callee != nullptr && argument <= Argument::repeated_variable;
  }
  const VariableInfo& parameter_info() const { return callee->variables[parameter]; }
  bool is_parameter() const {
    return info != nullptr && !variable.is_global && variable.id < routine->parameters.size();
  }
  // A fn has a copy of a number, and may not write an array.
  bool changes_it() const {
    return writes || (callee != nullptr && !callee->is_function && parameter_info().is_written);
  }

  ast::Routine* routine;
  // Null for a table or a value.
  VariableInfo* info;
};

// Calls `update` on each occurrence, and again on the arguments of a parameter whenever it says
// that it has changed what is known of that.
template <class Update>
void spread(const std::vector<Occurrence>& occurrences, const Update& update) {
  std::multimap<const VariableInfo*, const Occurrence*> passed_as;
  std::vector<const Occurrence*> pending;
  for (const Occurrence& occurrence : occurrences) {
    if (occurrence.info == nullptr) continue;
    if (occurrence.callee != nullptr) passed_as.emplace(&occurrence.parameter_info(), &occurrence);
    pending.push_back(&occurrence);
  }
  while (!pending.empty()) {
    const Occurrence& occurrence = *pending.back();
    pending.pop_back();
    if (!update(occurrence, *occurrence.info)) continue;
    const auto [first, last] = passed_as.equal_range(occurrence.info);
    for (auto entry = first; entry != last; ++entry) pending.push_back(entry->second);
  }
}

VariableKind kind_of(const VariableInfo& variable) {
  return variable.is_array   ? VariableKind::array
         : variable.is_stack ? VariableKind::stack
                             : VariableKind::number;
}

bool learn_from(const Occurrence& occurrence, VariableInfo& info) {
  const auto facts = [&] {
    return std::tuple(info.is_used, info.is_written, kind_of(info), info.rank);
  };
  const auto before = facts();
  const bool is_passed = occurrence.is_whole_argument();
  info.is_used = info.is_used || !is_passed || occurrence.parameter_info().is_used;
  info.is_written = info.is_written || occurrence.changes_it();
  if (occurrence.is_parameter()) {
    const VariableKind kind = is_passed ? kind_of(occurrence.parameter_info()) : occurrence.kind;
    info.is_stack =
        info.is_stack || (kind == VariableKind::stack && !occurrence.routine->is_function);
    info.is_array = info.is_array || kind == VariableKind::array;
    if (info.rank == 0) info.rank = is_passed ? occurrence.parameter_info().rank : occurrence.rank;
  }
  return facts() != before;
}

void check_kind(const Span& name, VariableKind is, VariableKind wanted, Reporter& reporter) {
  constexpr std::array nouns{"a register", "a stack", "an array"};
  constexpr std::array remedies{"", "use 'push', 'pop' or 'empty' on it",
                                "name one element, as in 'a[i]', or loop with 'for x in a'"};
  constexpr std::array declarations{"", "declare a stack with 'stack'",
                                    "declare an array with 'reg a[N]'"};
  if (is == wanted) return;
  const auto at = [](const auto& texts, VariableKind kind) {
    return texts[static_cast<std::size_t>(kind)];
  };
  reporter.error(name,
                 fmt::format("{} is {}, not {}", in_quotes(name), at(nouns, is), at(nouns, wanted)),
                 is == VariableKind::number ? at(declarations, wanted) : at(remedies, is));
}

void check_rank(const Span& name, std::size_t is, std::size_t wanted, Reporter& reporter) {
  if (is == 0 || wanted == 0 || is == wanted) return;
  reporter.error(name, fmt::format("{} has {}, but is used with {}", in_quotes(name),
                                   counted(is, "dimension"), wanted));
}

void check_argument(const Occurrence& occurrence, Reporter& reporter) {
  const Span& name = occurrence.variable.name;
  const VariableInfo& parameter = occurrence.parameter_info();
  const bool is_whole = occurrence.is_whole_argument();
  const VariableKind kind = is_whole                                 ? kind_of(*occurrence.info)
                            : occurrence.argument == Argument::table ? VariableKind::array
                                                                     : VariableKind::number;
  if (occurrence.argument == Argument::repeated_variable && kind != VariableKind::array)
    reporter.error(name, in_quotes(name) + " is passed twice",
                   "a proc's arguments are references, so they must differ");
  if (!parameter.is_used && !(occurrence.callee->is_function && kind == VariableKind::stack))
    return;
  if (!is_whole && kind == VariableKind::number && kind != kind_of(parameter))
    reporter.error(name, fmt::format("this is a number, but {} takes {} here",
                                     in_quotes(occurrence.callee->name),
                                     parameter.is_array ? "an array" : "a stack"));
  check_kind(name, kind, kind_of(parameter), reporter);
  if (kind == VariableKind::array)
    check_rank(name, is_whole ? occurrence.info->rank : occurrence.rank, parameter.rank, reporter);
  if (occurrence.argument == Argument::table && parameter.is_written)
    reporter.error(name, in_quotes(name) + " is a constant",
                   in_quotes(occurrence.callee->name) + " changes this argument");
}

void check_occurrence(const Occurrence& occurrence, Reporter& reporter) {
  if (occurrence.callee != nullptr) check_argument(occurrence, reporter);
  if (occurrence.info == nullptr) return;
  const VariableInfo& variable = *occurrence.info;
  const Span& name = occurrence.variable.name;
  if (!occurrence.is_whole_argument()) {
    check_kind(name, kind_of(variable), occurrence.kind, reporter);
    check_rank(name, variable.rank, occurrence.rank, reporter);
  }
  if (!occurrence.changes_it()) return;
  const std::string by_callee = occurrence.callee != nullptr
                                    ? in_quotes(occurrence.callee->name) + " changes this argument"
                                    : "";
  if (variable.is_read_only) {
    reporter.error(name, in_quotes(name) + " counts a 'for' loop, so it is read-only",
                   by_callee.empty() ? "copy it with 'reg'" : by_callee);
  }
  if (occurrence.routine->is_function &&
      (occurrence.variable.is_global || (variable.is_array && occurrence.is_parameter()))) {
    reporter.error(name, fmt::format("a fn may read {}, but not change it", in_quotes(name)),
                   by_callee.empty() ? "a proc may" : by_callee);
  }
}

// A routine does to the top-level registers whatever those that it calls do.
void spread_to_callers(std::span<ast::Routine* const> routines, Reporter& reporter) {
  std::multimap<const ast::Routine*, ast::Routine*> callers;
  for (ast::Routine* routine : routines) {
    for (const ast::Call* call : routine->calls) callers.emplace(call->routine, routine);
  }
  for (std::vector<const ast::Routine*> pending(routines.begin(), routines.end());
       !pending.empty();) {
    const ast::Routine& callee = *pending.back();
    pending.pop_back();
    const auto [first, last] = callers.equal_range(&callee);
    for (auto entry = first; entry != last; ++entry) {
      ast::Routine& caller = *entry->second;
      const auto before = std::pair(caller.globals.size(), caller.changes_globals);
      if (&caller != &callee) caller.globals.insert(callee.globals.begin(), callee.globals.end());
      caller.changes_globals =
          caller.changes_globals || (callee.changes_globals && !callee.is_function);
      if (std::pair(caller.globals.size(), caller.changes_globals) != before)
        pending.push_back(&caller);
    }
  }
  for (const ast::Routine* routine : routines) {
    for (const ast::Call* call : routine->calls) {
      if (routine->is_function && !call->routine->is_function && call->routine->changes_globals)
        reporter.error(call->name, in_quotes(call->name) +
                                       " changes a top-level register, so a fn cannot call it");
    }
  }
}

}  // namespace

void check_mentions(std::span<ast::Routine* const> routines, ast::Routine& main, Mentions& mentions,
                    Reporter& reporter) {
  std::vector<Occurrence> occurrences;
  for (ast::Routine* routine : routines) {
    for (const Mention& mention : mentions[routine]) {
      ast::Routine& owner = mention.variable.is_global ? main : *routine;
      occurrences.push_back(
          {mention, routine,
           mention.argument >= Argument::table ? nullptr : &owner.variables[mention.variable.id]});
    }
  }
  spread(occurrences, learn_from);
  for (const Occurrence& occurrence : occurrences) {
    check_occurrence(occurrence, reporter);
    if (!occurrence.variable.is_global) continue;
    occurrence.info->is_shared = true;
    occurrence.routine->globals.insert(occurrence.variable.id);
    occurrence.routine->changes_globals =
        occurrence.routine->changes_globals || occurrence.changes_it();
  }
  spread_to_callers(routines, reporter);
}

}  // namespace fractran
