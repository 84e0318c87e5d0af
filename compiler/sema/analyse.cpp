#include "compiler/sema/analyse.hpp"

#include "compiler/sema/calls.hpp"
#include "compiler/sema/interface.hpp"
#include "compiler/sema/statements.hpp"

namespace fractran {
namespace {

using namespace ast;

template <class Definition>
using Names = std::map<std::string_view, Visible<Definition>>;

template <class Definition>
void define(std::vector<Definition>& definitions, Names<Definition>& names, Reporter& reporter) {
  for (Definition& definition : definitions) {
    const auto [entry, is_new] =
        names.try_emplace(definition.name.text(), Visible<Definition>{&definition});
    if (!is_new) report_duplicate(reporter, definition.name, entry->second.definition->name);
  }
}

// The nearer of two definitions wins, so a file can reuse any name that a module has.
template <class Definition>
void bring_in(const Names<Definition>& imported, Names<Definition>& names) {
  for (auto [name, visible] : imported) {
    ++visible.distance;
    Visible<Definition>& known = names.try_emplace(name, visible).first->second;
    if (visible.distance < known.distance) known = visible;
    if (visible.distance == known.distance && visible.definition != known.definition) {
      known.rival = visible.definition;
    }
  }
}

class Analyser {
 public:
  CheckedProgram run(const SharedText& source, std::size_t limit) {
    const auto modules = std::make_shared<std::deque<LoadedModule>>(load_modules(source));
    for (LoadedModule& module : *modules) check_definitions(module);
    CheckedProgram program{modules};
    program.instruction_limit = limit;
    program.halts_in_calls = std::ranges::any_of(routines_, &Routine::halts);
    check_main(modules->back().syntax, program);
    check_mentions(mentions_, reporter_);
    reporter_.throw_if_failed();
    program.size = check_calls(routines_, limit, reporter_);
    reporter_.throw_if_failed();
    return program;
  }

 private:
  void check_definitions(LoadedModule& module) {
    Module& syntax = module.syntax;
    FileScope& file = files_.emplace_back();
    define(syntax.constants, file.constants, reporter_);
    define(syntax.routines, file.routines, reporter_);
    for (const std::size_t imported : module.imports) {
      bring_in(files_[imported].constants, file.constants);
      bring_in(files_[imported].routines, file.routines);
    }
    for (const Port& port : syntax.ports) file.outer_registers.insert(port.variable.name.text());
    for (const Statement& statement : syntax.main.body) {
      const auto* declare = std::get_if<Declare>(&statement.node);
      if (declare == nullptr) continue;
      for (const auto& entry : declare->entries)
        file.outer_registers.insert(entry.variable.name.text());
    }

    check_constants(syntax, file);
    for (Routine& routine : syntax.routines) {
      routine.is_standard = module.is_standard;
      Scope scope(file, routine, reporter_);
      ExpressionChecker expressions(scope, mentions_);
      for (const Span& parameter : routine.parameters) scope.declare(parameter);
      check_body(scope, expressions);
      routines_.push_back(&routine);
    }
  }

  // Each is checked after those it mentions. The stack is explicit, as the chain may be long.
  void check_constants(Module& syntax, const FileScope& file) {
    Routine nowhere;
    Scope scope(file, nowhere, reporter_);
    ExpressionChecker expressions(scope, mentions_);
    enum class Progress { unseen, open, done };
    std::map<const Constant*, Progress> progress;
    std::vector<Constant*> pending;
    const auto visit_mention = [&](const Expr& expr) {
      const auto* variable = std::get_if<Variable>(&expr.node);
      const auto found =
          variable != nullptr ? file.constants.find(variable->name.text()) : file.constants.end();
      if (found == file.constants.end() || found->second.distance > 0) return false;
      if (progress[found->second.definition] == Progress::unseen)
        pending.push_back(found->second.definition);
      if (progress[found->second.definition] == Progress::open) {
        reporter_.error(expr.span, in_quotes(variable->name) + " is defined in terms of itself");
      }
      return false;
    };
    for (Constant& constant : syntax.constants) pending.push_back(&constant);
    std::ranges::reverse(pending);
    while (!pending.empty()) {
      Constant& constant = *pending.back();
      if (progress[&constant] == Progress::unseen) {
        progress[&constant] = Progress::open;
        contains(constant.value, visit_mention);
        continue;
      }
      pending.pop_back();
      if (std::exchange(progress[&constant], Progress::done) == Progress::open) {
        expressions.check_constant(constant.value, "the value of a 'const'");
      }
    }
  }

  void check_main(Module& syntax, CheckedProgram& program) {
    Scope scope(files_.back(), syntax.main, reporter_);
    ExpressionChecker expressions(scope, mentions_);
    declare_ports(syntax.ports, scope, expressions, program);
    // Expectations are never compiled, so their calls and operators do not count.
    check_expectations(syntax.expectations, scope, mentions_, program);
    syntax.main.calls.clear();
    syntax.main.size = 0;
    check_body(scope, expressions);
    routines_.push_back(&syntax.main);
  }

  Reporter reporter_;
  std::deque<FileScope> files_;
  std::vector<Routine*> routines_;
  std::vector<Mention> mentions_;
};

}  // namespace

std::vector<SharedText> CheckedProgram::texts() const {
  std::vector<SharedText> all;
  for (auto module = modules->rbegin(); module != modules->rend(); ++module)
    all.push_back(module->syntax.source);
  return all;
}

CheckedProgram analyse(const SharedText& source, std::size_t instruction_limit) {
  return Analyser().run(source, instruction_limit);
}

}  // namespace fractran
