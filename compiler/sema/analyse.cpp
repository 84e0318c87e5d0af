#include "compiler/sema/analyse.hpp"

#include "compiler/sema/calls.hpp"
#include "compiler/sema/declarations.hpp"
#include "compiler/sema/evaluator.hpp"
#include "compiler/sema/expectations.hpp"
#include "compiler/sema/instances.hpp"
#include "compiler/sema/interface.hpp"
#include "compiler/sema/statements.hpp"
#include "compiler/sema/visibility.hpp"
#include "runtime/run.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

using namespace ast;

// Each round learns something, and a program seldom needs more than two.
constexpr std::size_t most_rounds = 500;

// One round of checking. See Findings.
class Analyser final : public Definitions {
 public:
  Analyser(std::shared_ptr<std::deque<LoadedModule>> modules, Findings& findings,
           const AnalysisOptions& options)
      : modules_(std::move(modules)),
        files_(make_file_scopes(*modules_, reporter_)),
        findings_(findings),
        limit_(options.instruction_limit),
        instances_(*this, findings, limit_) {
    traps_underflow = options.traps_underflow;
    for (std::size_t index = 0; index < files_.size(); ++index) {
      Module& syntax = (*modules_)[index].syntax;
      for (Constant& constant : syntax.constants)
        constants_[&constant] = {&constant, &files_[index]};
      for (const Routine& routine : syntax.routines) instances_.add_written(routine, files_[index]);
    }
  }

  // Nothing if it went by a guess that turned out wrong.
  std::optional<CheckedProgram> run() {
    CheckedProgram program{modules_, instances_.all(), &main()};
    program.instruction_limit = limit_;
    for (LoadedModule& module : *modules_) {
      for (Constant& constant : module.syntax.constants) require(constant, constant.name);
      program.warnings.insert(program.warnings.end(), module.syntax.warnings.begin(),
                              module.syntax.warnings.end());
    }
    check_main(modules_->back().syntax, program);
    std::vector<Routine*> routines = instances_.check_the_rest();
    if (!were_globals_guessed_right() || instances_.has_guessed_wrong()) return std::nullopt;

    program.halts_in_calls = std::ranges::any_of(routines, &Routine::halts);
    program.has_arrays = elements_ > 0;
    program.least_elements = elements_;
    program.large_arrays = std::move(large_arrays_);
    program.preamble = std::move(preamble_);
    routines.push_back(&main());
    follow_mentions(routines, main(), mentions_, reporter_);
    check_calls_in_expectations(program, reporter_);
    program.size = check_calls(routines, limit_, reporter_);
    reporter_.throw_if_failed();
    std::ranges::move(reporter_.warnings(), std::back_inserter(program.warnings));
    return program;
  }

  // Each is checked after those that it names. The stack is explicit, as the chain may be long.
  void require(Constant& wanted, const Span& mention) override {
    if (constants_.at(&wanted).progress == Progress::open)
      reporter_.error(mention, in_quotes(mention) + " is defined in terms of itself");
    if (constants_.at(&wanted).progress != Progress::unseen) return;
    if (++depth_ > limits::nesting) throw too_deep(mention);
    for (std::vector<Constant*> pending{&wanted}; !pending.empty();) {
      ConstantEntry& entry = constants_.at(pending.back());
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

  void require(const FileScope& file, const Global& global) override {
    Type& type = main().variables[global.id].type;
    if (type.kind != Type::Kind::unknown || !early_globals_.try_emplace(global.id).second) return;
    if (&file == &files_.back()) {
      early_globals_[global.id] = type = findings_.globals[global.id];
    } else {
      prepare_used_global(file, global);
    }
  }

  const Routine& instance_of(const Routine& written, std::vector<Type> types, const Routine& caller,
                             const Span& call) override {
    return instances_.of(written, std::move(types), caller, call);
  }

  std::optional<Integer> work_out(const Expr& expr, Reporter& objections) override {
    if (!can_be_worked_out(expr, objections)) return std::nullopt;
    StringConsole console;
    try {
      return Evaluator(console, limits::constant_work).evaluate_alone(expr);
    } catch (const EvaluationTooLong&) {
      objections.error(expr.span,
                       fmt::format("this recurses too deeply, or takes more than the limit of {} "
                                   "operations, to be a constant",
                                   grouped(limits::constant_work)),
                       "use a 'reg'");
    } catch (const NumberTooLarge& error) {
      objections.error(expr.span, error.what());
    } catch (const RunFailure& failure) {
      objections.error(expr.span, "this has no value: " + failure.diagnostics().front().message);
    }
    return std::nullopt;
  }

  bool reserve_elements(const Integer& count, const Span& place) override {
    return reserve(count, count, place);
  }

  bool reserve_array(const Span& name, const Integer& count, const Span& place) override {
    if (count > longest_array) return reserve_elements(count, place);
    const auto elements = static_cast<std::size_t>(count.word());
    const BitPacking packing;
    if (packing.is_large(elements) && !reserved_.contains({key_of(place), count}))
      large_arrays_.push_back({name, place, elements});
    return reserve(count, packing.registers(elements), place);
  }

  SharedTable keep_table(Table table, const Span& place) override {
    std::vector<SharedTable>& kept = findings_.tables[key_of(place)];
    const auto same =
        std::ranges::find_if(kept, [&](const SharedTable& other) { return *other == table; });
    return same != kept.end() ? *same
                              : kept.emplace_back(std::make_shared<const Table>(std::move(table)));
  }

  Routine& main() override { return modules_->back().syntax.main; }
  Mentions& mentions() override { return mentions_; }
  Reporter& reporter() override { return reporter_; }

 private:
  struct ConstantEntry {
    Constant* definition = nullptr;
    const FileScope* file = nullptr;
    Progress progress = Progress::unseen;
  };

  // The instances of a routine share an array if they agree on its length.
  bool reserve(const Integer& length, const Integer& registers, const Span& place) {
    if (reserved_.contains({key_of(place), length})) return true;
    if (registers + elements_ > limits::elements) {
      const Diagnostic excess = too_many_elements(place);
      reporter_.error(place, excess.message, excess.hint);
      return false;
    }
    reserved_.emplace(key_of(place), length);
    elements_ += static_cast<std::size_t>(registers.word());
    return true;
  }

  void push_unseen_constants(const ConstantEntry& entry, std::vector<Constant*>& pending) {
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

  // A used file's statements are not run, so what its routines need of them is set up beforehand.
  void prepare_used_global(const FileScope& file, const Global& global) {
    const auto index =
        std::ranges::find_if(files_, [&](const FileScope& other) { return &other == &file; }) -
        files_.begin();
    Scope scope(file, scratch_routines_.emplace_back(), *this);
    auto [type, value] =
        check_used_global((*modules_)[static_cast<std::size_t>(index)].syntax, global.name, scope);
    early_globals_[global.id] = main().variables[global.id].type = std::move(type);
    if (value) preamble_.emplace_back(global.id, std::move(*value));
  }

  bool were_globals_guessed_right() {
    bool is_right = true;
    for (const auto& [id, guess] : early_globals_)
      is_right = (findings_.globals[id] = main().variables[id].type) == guess && is_right;
    return is_right;
  }

  // Checks all that `expr` can come to call, and that it has no effect.
  bool can_be_worked_out(const Expr& expr, Reporter& objections) {
    if (++depth_ > limits::nesting) throw too_deep(expr.span);
    const std::optional<std::vector<Routine*>> called =
        instances_.check_all_called_by(expr, objections);
    --depth_;
    if (!called || called->empty()) return called.has_value();
    follow_mentions(*called, main(), mentions_, reporter_);
    for (const Routine* routine : *called) {
      if (routine->globals.empty() && !routine->reads_or_prints && !routine->halts) continue;
      objections.error_with_note(
          expr.span, "a constant can only call what reads no top-level register and has no effect",
          routine->name, in_quotes(routine->name) + " is not of that kind");
      return false;
    }
    if (!reporter_.has_failed()) settle_recursion(*called, reporter_);
    return !reporter_.has_failed() && !instances_.has_guessed_wrong();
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
  Findings& findings_;
  std::size_t limit_;
  Instances instances_;
  std::unordered_map<const Constant*, ConstantEntry> constants_;
  // What a top-level constant is checked in. Their addresses are keys of `mentions_`.
  std::deque<Routine> scratch_routines_;
  Mentions mentions_;
  // Those that a routine mentioned before their declarations were checked, with the type it saw.
  std::map<VariableId, Type> early_globals_;
  std::vector<std::pair<VariableId, Expr>> preamble_;
  std::set<std::pair<SpanKey, Integer>> reserved_;
  std::size_t elements_ = 0;
  std::vector<LargeArray> large_arrays_;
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

CheckedProgram analyse(const SharedText& source, const AnalysisOptions& options) {
  auto modules = std::make_shared<std::deque<LoadedModule>>(load_modules(source));
  Findings findings;
  for (std::size_t round = 0; round < most_rounds; ++round) {
    if (std::optional<CheckedProgram> program = Analyser(modules, findings, options).run())
      return std::move(*program);
    *modules = parsed_again(*modules);
  }
  throw Error(fmt::format("the types in '{}' depend on each other in more than {} steps",
                          source->name(), most_rounds),
              "give the top-level registers their types, as in 'reg x: int'");
}

}  // namespace fractran
