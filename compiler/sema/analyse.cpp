#include "compiler/sema/analyse.hpp"

#include "compiler/sema/calls.hpp"
#include "compiler/sema/evaluator.hpp"
#include "compiler/sema/interface.hpp"
#include "compiler/sema/statements.hpp"
#include "compiler/sema/visibility.hpp"
#include "runtime/run.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

using namespace ast;

class Analyser final : public Definitions {
 public:
  explicit Analyser(const SharedText& source)
      : modules_(std::make_shared<std::deque<LoadedModule>>(load_modules(source))),
        files_(make_file_scopes(*modules_, reporter_)) {
    for (std::size_t index = 0; index < files_.size(); ++index) {
      Module& syntax = (*modules_)[index].syntax;
      for (Constant& constant : syntax.constants)
        constants_[&constant] = {&constant, &files_[index]};
      for (Routine& routine : syntax.routines) routines_[&routine] = {&routine, &files_[index]};
    }
  }

  CheckedProgram run(std::size_t limit) {
    CheckedProgram program{modules_};
    program.instruction_limit = limit;
    for (LoadedModule& module : *modules_) {
      for (Constant& constant : module.syntax.constants) require(constant, constant.name);
    }
    check_main(modules_->back().syntax, program);
    std::vector<Routine*> routines;
    for (LoadedModule& module : *modules_) {
      for (Routine& routine : module.syntax.routines)
        check_routine(*routines.emplace_back(&routine));
      program.warnings.insert(program.warnings.end(), module.syntax.warnings.begin(),
                              module.syntax.warnings.end());
    }
    program.halts_in_calls = std::ranges::any_of(routines, &Routine::halts);
    program.has_arrays = elements_ > 0;
    program.preamble = std::move(preamble_);
    routines.push_back(&main());
    check_mentions(routines, main(), mentions_, reporter_);
    check_calls_in_expectations(program, reporter_);
    reporter_.throw_if_failed();
    program.size = check_calls(routines, limit, reporter_);
    reporter_.throw_if_failed();
    std::ranges::move(reporter_.take_warnings(), std::back_inserter(program.warnings));
    return program;
  }

  // Each is checked after those that it names. The stack is explicit, as the chain may be long.
  void require(Constant& wanted, const Span& mention) override {
    if (constants_.at(&wanted).progress == Progress::open)
      reporter_.error(mention, in_quotes(mention) + " is defined in terms of itself");
    if (constants_.at(&wanted).progress != Progress::unseen) return;
    if (++depth_ > limits::nesting) throw too_deep(mention);
    for (std::vector<Constant*> pending{&wanted}; !pending.empty();) {
      Entry<Constant>& entry = constants_.at(pending.back());
      if (entry.progress == Progress::unseen) {
        entry.progress = Progress::open;
        push_unseen_constants(entry, pending);
        continue;
      }
      pending.pop_back();
      if (entry.progress == Progress::done) continue;
      Routine& nowhere = scratch_routines_.emplace_back();
      Scope scope(*entry.file, nowhere, *this);
      ExpressionChecker(scope).check_definition(entry.definition->value);
      entry.progress = Progress::done;
    }
    --depth_;
  }

  // A used file's statements are not run, so what its routines need of them is set up beforehand.
  void require(const FileScope& file, const Global& global) override {
    if (&file == &files_.back() || !prepared_globals_.insert(global.id).second) return;
    const auto index =
        std::ranges::find_if(files_, [&](const FileScope& other) { return &other == &file; }) -
        files_.begin();
    Module& module = (*modules_)[static_cast<std::size_t>(index)].syntax;
    Scope scope(file, main(), *this);
    ExpressionChecker expressions(scope);
    for (Port& port : module.ports) {
      if (port.variable.name.begin == global.name.begin)
        expressions.check_sizes(port.sizes, global.id);
    }
    for (Statement& statement : module.main.body) {
      auto* declare = std::get_if<Declare>(&statement.node);
      if (declare == nullptr) continue;
      for (Declare::Entry& entry : declare->entries) {
        if (entry.variable.name.begin != global.name.begin) continue;
        main().variables[global.id].is_stack = declare->is_stack;
        expressions.check_sizes(entry.sizes, global.id);
        const Integer* value = entry.value
                                   ? expressions.check_constant(
                                         *entry.value, "the first value of a used file's register")
                                   : nullptr;
        if (value != nullptr) preamble_.emplace_back(global.id, *value);
      }
    }
  }

  std::optional<Integer> work_out(const Expr& expr, std::vector<Mention> arguments) override {
    std::optional<std::vector<Routine*>> called = check_all_called_by(expr);
    if (!called) return std::nullopt;
    mentions_[called->emplace_back(&scratch_routines_.emplace_back())] = std::move(arguments);
    check_mentions(*called, main(), mentions_, reporter_);
    for (const Routine* routine : *called) {
      if (routine->globals.empty() && !routine->reads_or_prints && !routine->halts) continue;
      reporter_.error_with_note(
          expr.span, "a constant can only call what reads no top-level register and has no effect",
          routine->name, in_quotes(routine->name) + " is not of that kind");
    }
    if (!reporter_.has_failed()) settle_recursion(*called, reporter_);
    if (reporter_.has_failed()) return std::nullopt;
    StringConsole console;
    try {
      return Evaluator(console, limits::constant_work).evaluate_alone(expr);
    } catch (const EvaluationTooLong&) {
      reporter_.error(expr.span,
                      fmt::format("this recurses too deeply, or takes more than the limit of {} "
                                  "operations, to be a constant",
                                  grouped(limits::constant_work)),
                      "use a 'reg'");
    } catch (const NumberTooLarge& error) {
      reporter_.error(expr.span, error.what());
    } catch (const RunFailure& failure) {
      reporter_.error(expr.span, "this has no value: " + failure.diagnostics().front().message);
    }
    return std::nullopt;
  }

  bool reserve_elements(const Integer& count, const Span& place) override {
    if (count + elements_ <= limits::elements) {
      elements_ += static_cast<std::size_t>(count.word());
      return true;
    }
    reporter_.error(place,
                    fmt::format("with this, the program has more than the limit of {} elements",
                                grouped(limits::elements)));
    return false;
  }

  Routine& main() override { return modules_->back().syntax.main; }
  Mentions& mentions() override { return mentions_; }
  Reporter& reporter() override { return reporter_; }

 private:
  enum class Progress { unseen, open, done };
  template <class Definition>
  struct Entry {
    Definition* definition = nullptr;
    const FileScope* file = nullptr;
    Progress progress = Progress::unseen;
  };

  void push_unseen_constants(const Entry<Constant>& entry, std::vector<Constant*>& pending) {
    contains(entry.definition->value, [&](const Expr& part) {
      const Variable* variable = variable_in(part);
      const auto found = variable != nullptr ? entry.file->constants.find(variable->name.text())
                                             : entry.file->constants.end();
      if (found != entry.file->constants.end() &&
          constants_.at(found->second.definition).progress == Progress::unseen)
        pending.push_back(found->second.definition);
      return false;
    });
  }

  void check_routine(Routine& routine) {
    Entry<Routine>& entry = routines_.at(&routine);
    if (entry.progress != Progress::unseen) return;
    if (++depth_ > limits::nesting) throw too_deep(routine.name);
    entry.progress = Progress::open;
    Scope scope(*entry.file, routine, *this);
    ExpressionChecker expressions(scope);
    for (const Span& parameter : routine.parameters) scope.declare(parameter);
    check_body(scope, expressions);
    entry.progress = Progress::done;
    --depth_;
  }

  // The routines that `expr` can come to call. Nothing if one of them is waiting for its value.
  std::optional<std::vector<Routine*>> check_all_called_by(const Expr& expr) {
    std::vector<Routine*> called;
    std::set<const Routine*> seen;
    const auto add = [&](const Call& call) {
      if (seen.insert(call.routine).second) called.push_back(routines_.at(call.routine).definition);
    };
    contains(expr, [&](const Expr& part) {
      if (const auto* call = std::get_if<Call>(&part.node)) add(*call);
      return false;
    });
    // NOLINTNEXTLINE(modernize-loop-convert): routines are added on the way.
    for (std::size_t next = 0; next < called.size(); ++next) {
      Routine& routine = *called[next];
      if (routines_.at(&routine).progress == Progress::open) {
        reporter_.error(expr.span, fmt::format("this calls {}, which needs its value",
                                               in_quotes(routine.name)));
        return std::nullopt;
      }
      check_routine(routine);
      for (const Call* call : routine.calls) add(*call);
    }
    return called;
  }

  void check_main(Module& syntax, CheckedProgram& program) {
    Scope scope(files_.back(), syntax.main, *this);
    ExpressionChecker expressions(scope);
    declare_ports(syntax.ports, scope, expressions, program);
    // Expectations are never compiled, so their calls and operators do not count.
    check_expectations(syntax.expectations, scope, program);
    syntax.main.calls.clear();
    syntax.main.size = 0;
    check_body(scope, expressions);
  }

  Reporter reporter_;
  std::shared_ptr<std::deque<LoadedModule>> modules_;
  std::deque<FileScope> files_;
  std::unordered_map<const Constant*, Entry<Constant>> constants_;
  std::unordered_map<const Routine*, Entry<Routine>> routines_;
  // What a top-level constant is checked in. Their addresses are keys of `mentions_`.
  std::deque<Routine> scratch_routines_;
  Mentions mentions_;
  std::set<VariableId> prepared_globals_;
  std::vector<std::pair<VariableId, Integer>> preamble_;
  std::size_t elements_ = 0;
  // Of definitions that wait for one another.
  std::size_t depth_ = 0;
};

}  // namespace

std::vector<SharedText> CheckedProgram::texts() const {
  std::vector<SharedText> all;
  for (auto module = modules->rbegin(); module != modules->rend(); ++module)
    all.push_back(module->syntax.source);
  return all;
}

std::size_t CheckedProgram::slot_of(ast::VariableId variable) const {
  if (variable < interface.size()) return interface[variable].first_slot;
  const std::size_t interface_slots =
      interface.empty() ? 0 : interface.back().first_slot + element_count(interface.back().shape);
  return interface_slots + (variable - interface.size());
}

std::vector<std::size_t> CheckedProgram::output_slots() const {
  std::vector<std::size_t> slots;
  for (const ast::VariableId output : outputs) {
    for (std::size_t i = 0; i < element_count(interface[output].shape); ++i)
      slots.push_back(slot_of(output) + i);
  }
  return slots;
}

CheckedProgram analyse(const SharedText& source, std::size_t instruction_limit) {
  return Analyser(source).run(instruction_limit);
}

}  // namespace fractran
