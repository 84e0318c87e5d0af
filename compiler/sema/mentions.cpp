#include "compiler/sema/mentions.hpp"

#include <map>

#include "compiler/sema/scope.hpp"

namespace fractran {
namespace {

using ast::VariableInfo;

VariableInfo& variable_of(const Mention& mention) {
  return mention.routine->variables[mention.variable.id];
}

const VariableInfo& parameter_of(const Mention& mention) {
  return mention.callee->variables[mention.parameter];
}

bool is_proc_parameter(const Mention& mention) {
  return !mention.routine->is_function && mention.variable.id < mention.routine->parameters.size();
}

// Sets `mark` on the variable of each mention that shows `sign`, and on what is passed as that.
void spread(const std::vector<Mention>& mentions, bool (*sign)(const Mention&),
            bool VariableInfo::*mark, bool parameters_only) {
  std::multimap<const VariableInfo*, const Mention*> passed_as;
  std::vector<const Mention*> pending;
  for (const Mention& mention : mentions) {
    if (mention.callee != nullptr) passed_as.emplace(&parameter_of(mention), &mention);
    if (sign(mention)) pending.push_back(&mention);
  }
  while (!pending.empty()) {
    const Mention& mention = *pending.back();
    pending.pop_back();
    if (parameters_only && !is_proc_parameter(mention)) continue;
    if (std::exchange(variable_of(mention).*mark, true)) continue;
    const auto [first, last] = passed_as.equal_range(&variable_of(mention));
    for (auto entry = first; entry != last; ++entry) pending.push_back(entry->second);
  }
}

void check_mention(const Mention& mention, Reporter& reporter) {
  const VariableInfo& variable = variable_of(mention);
  const Span& name = mention.variable.name;
  const bool is_passed = mention.callee != nullptr;
  if (is_passed && !parameter_of(mention).is_used) return;
  if (variable.is_stack != (is_passed ? parameter_of(mention).is_stack : mention.as_stack)) {
    reporter.error(
        name,
        in_quotes(name) +
            (variable.is_stack ? " is a stack, not a register" : " is a register, not a stack"),
        variable.is_stack ? "use 'push', 'pop' or 'empty' on it" : "declare a stack with 'stack'");
  }
  if (variable.is_read_only && (is_passed ? parameter_of(mention).is_written : mention.writes)) {
    reporter.error(name, in_quotes(name) + " counts a 'for' loop, so it is read-only",
                   is_passed ? in_quotes(mention.callee->name) + " changes this argument"
                             : "copy it with 'reg'");
  }
}

}  // namespace

void check_mentions(const std::vector<Mention>& mentions, Reporter& reporter) {
  spread(
      mentions, [](const Mention& mention) { return mention.callee == nullptr; },
      &VariableInfo::is_used, false);
  spread(
      mentions, [](const Mention& mention) { return mention.as_stack; }, &VariableInfo::is_stack,
      true);
  spread(
      mentions, [](const Mention& mention) { return mention.writes; }, &VariableInfo::is_written,
      false);
  for (const Mention& mention : mentions) check_mention(mention, reporter);
}

}  // namespace fractran
