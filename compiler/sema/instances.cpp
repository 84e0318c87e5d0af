#include "compiler/sema/instances.hpp"

#include "compiler/sema/calls.hpp"
#include "compiler/sema/statements.hpp"

namespace fractran {

using ast::Routine;
using ast::Type;

void Instances::add_written(const Routine& written, const FileScope& file) {
  written_in_order_.push_back(&written);
  written_.emplace(&written, Written{&file});
}

Instances::Entry& Instances::find_or_add(const Routine& written, std::vector<Type> types) {
  const auto [found, is_new] = by_signature_.try_emplace({key_of(written.name), std::move(types)});
  if (!is_new) return entries_.at(found->second);

  Routine& instance = instances_->emplace_back(written);
  found->second = &instance;
  instance.origin = &written;
  for (std::size_t i = 0; i < written.parameters.size(); ++i)
    instance.variables.push_back({written.parameters[i].name, found->first.second[i], true});
  std::vector<bool>& results = findings_.signed_results[found->first];
  if (written.is_function && results.empty()) results.resize(most_values_returned(written.body));
  if (written.domain == ast::Domain::integer) results.assign(results.size(), true);
  instance.signed_results = results;

  const Routine*& first = written_.at(&written).first_instance;
  if (first == nullptr) first = &instance;
  if (first != &instance && (further_size_ += first->size + 1) > limit_) {
    throw Error(written.name, fmt::format("with a copy of {} for each list of types that it is "
                                          "given, the program has {}",
                                          in_quotes(written.name), past_instruction_limit(limit_)));
  }
  return entries_.emplace(&instance, Entry{&instance, &found->first}).first->second;
}

const Routine& Instances::of(const Routine& written, std::vector<Type> types, const Routine& caller,
                             const Span& call) {
  const std::size_t count = instances_->size();
  Entry& entry = find_or_add(written, std::move(types));
  if (instances_->size() > count) {
    entry.routine->first_caller = &caller;
    entry.routine->first_call = call;
  }
  // Only a fn's caller needs anything of it now. A long chain of them must not overflow the stack.
  if (written.is_function && definitions_.nesting < limits::nesting) check(entry);
  entry.is_guessed = entry.is_guessed || entry.progress != Progress::done;
  return *entry.routine;
}

void Instances::check(Entry& entry) {
  if (entry.progress != Progress::unseen) return;
  entry.progress = Progress::open;
  Routine& routine = *entry.routine;
  Scope scope(*written_.at(routine.origin).file, routine, definitions_);
  scope.bind_parameters();
  ExpressionChecker expressions(scope);
  check_body(scope, expressions);
  entry.progress = Progress::done;
  std::vector<bool>& found = findings_.signed_results[*entry.signature];
  has_guessed_wrong_ = has_guessed_wrong_ || (entry.is_guessed && found != routine.signed_results);
  found = routine.signed_results;
}

std::optional<std::vector<Routine*>> Instances::check_all_called_by(const ast::Expr& expr,
                                                                    Reporter& objections) {
  std::vector<Routine*> called;
  std::set<const Routine*> seen;
  const auto add = [&](const Routine* callee) {
    if (seen.insert(callee).second) called.push_back(entries_.at(callee).routine);
  };
  contains(expr, [&](const ast::Expr& part) {
    if (const auto* call = std::get_if<ast::Call>(&part.node)) add(call->routine);
    return false;
  });
  // NOLINTNEXTLINE(modernize-loop-convert): routines are added on the way.
  for (std::size_t next = 0; next < called.size(); ++next) {
    Entry& entry = entries_.at(called[next]);
    if (entry.progress == Progress::open) {
      objections.error(expr.span, fmt::format("this calls {}, which needs its value",
                                              in_quotes(entry.routine->name)));
      return std::nullopt;
    }
    check(entry);
    for (const ast::CallSite& call : entry.routine->calls) add(call.routine);
  }
  return called;
}

std::vector<Routine*> Instances::check_the_rest() {
  std::vector<Routine*> all;
  const auto check_new = [&] {
    while (all.size() < instances_->size())
      check(entries_.at(all.emplace_back(&(*instances_)[all.size()])));
  };
  check_new();
  // What is wrong whatever the types are is an error even in a routine that is never called.
  for (const Routine* written : written_in_order_) {
    if (written_.at(written).first_instance != nullptr) continue;
    find_or_add(*written, std::vector<Type>(written->parameters.size()));
    check_new();
  }
  for (Routine* instance : all)
    instance->call_sites = definitions_.call_sites[instance->origin].size();
  return all;
}

}  // namespace fractran
