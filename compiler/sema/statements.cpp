#include "compiler/sema/statements.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "compiler/sema/suspicions.hpp"

namespace fractran {
namespace {

using namespace ast;
using Access = ExpressionChecker::Access;

class StatementChecker {
 public:
  StatementChecker(Scope& scope, ExpressionChecker& expressions)
      : scope_(scope), expressions_(expressions), routine_(scope.routine()) {}

  void check_routine() {
    check_statements(routine_.body);
    if (routine_.is_function && is_reachable_) {
      error(routine_.end, in_quotes(routine_.name) + " can reach its end without returning a value",
            "add a 'return'");
    }
  }

 private:
  struct LabelInfo {
    const ast::Label* label;
    std::size_t position;
  };
  struct OpenBlock {
    std::map<std::string_view, LabelInfo> labels;
    std::map<std::size_t, Span> declarations;
    std::size_t position = 0;
  };

  void error(const Span& span, std::string message, std::string hint = {}) {
    scope_.reporter().error(span, std::move(message), std::move(hint));
  }

  OpenBlock survey(Block& block) {
    OpenBlock open;
    for (std::size_t position = 0; position < block.size(); ++position) {
      if (auto* label = std::get_if<ast::Label>(&block[position].node)) {
        label->id = static_cast<LabelId>(routine_.label_count++);
        const auto [entry, is_new] =
            open.labels.try_emplace(label->name.text(), LabelInfo{label, position});
        if (!is_new) report_duplicate(scope_.reporter(), label->name, entry->second.label->name);
      } else if (const auto* declare = std::get_if<Declare>(&block[position].node)) {
        open.declarations[position] = declare->entries.front().variable.name;
      }
    }
    return open;
  }

  void check_statements(Block& block) {
    blocks_.push_back(survey(block));
    for (Statement& statement : block) {
      ++routine_.size;
      span_ = statement.span;
      std::visit([&](auto& node) { check(node); }, statement.node);
      ++blocks_.back().position;
    }
    blocks_.pop_back();
  }

  void check_block(Block& block) {
    scope_.enter();
    check_statements(block);
    scope_.leave();
  }

  void check_loop(Block& body, bool can_end) {
    const bool was_reachable = is_reachable_;
    loop_is_broken_.push_back(false);
    check_block(body);
    is_reachable_ = (was_reachable && can_end) || loop_is_broken_.back();
    loop_is_broken_.pop_back();
  }

  // Returns whether the condition can be false.
  bool check(Condition& condition) {
    if (auto* take = std::get_if<Take>(&condition)) {
      expressions_.check_take(*take);
      return true;
    }
    Expr& expr = std::get<Expr>(condition);
    expressions_.check(expr);
    return expr.constant() == nullptr || expr.constant()->is_zero();
  }

  void check(Assign& assign) {
    expressions_.check(assign.target, Access::write);
    if (!expressions_.check(assign.value) || !assign.is_by_constant) return;
    const auto* chain = std::get_if<Chain>(&assign.value.node);
    if (chain != nullptr && chain->operands.back().constant() == nullptr) {
      error(chain->operands.back().span, "'inc' and 'dec' go by a constant", "use '+=' or '-='");
    }
  }

  void check(AssignSeveral& assign) {
    for (Place& target : assign.targets) expressions_.check(target, Access::write);
    for (Expr& value : assign.values) expressions_.check(value);
    if (assign.targets.size() != assign.values.size()) {
      error(span_, fmt::format("this assigns {} to {}", counted(assign.values.size(), "value"),
                               counted(assign.targets.size(), "target")));
    }
  }

  void check(Declare& declare) {
    for (auto& [variable, value, sizes] : declare.entries) {
      if (value && !sizes.empty())
        error(value->span, "an array begins with all elements 0",
              "'const T = [...]' makes a table");
      if (value) expressions_.check(*value);
      if (value && declare.is_stack) error(value->span, "a stack begins empty");
      if (!sizes.empty() && declare.is_stack)
        error(sizes.front().span, "a stack has no size, and there are no arrays of stacks");
      variable.id = scope_.declare(variable.name, declare.is_stack);
      expressions_.check_sizes(sizes, variable.id);
    }
  }

  void check(Constant& constant) {
    expressions_.check_definition(constant.value);
    scope_.declare(constant);
  }

  // A jump from below may make a label reachable, and those are not known yet.
  void check(ast::Label& /*label*/) { is_reachable_ = true; }

  void check(ast::Jump& jump) {
    if (jump.tested) {
      expressions_.check(*jump.tested, Access::read);
    } else {
      is_reachable_ = false;
    }
    const Span& name = jump.label.name;
    std::vector<std::string> visible;
    for (auto block = blocks_.rbegin(); block != blocks_.rend(); ++block) {
      const auto found = block->labels.find(name.text());
      if (found == block->labels.end()) continue;
      jump.label.id = found->second.label->id;
      const auto skipped = block->declarations.upper_bound(block->position);
      if (skipped != block->declarations.end() && skipped->first < found->second.position) {
        scope_.reporter().error_with_note(
            name, "this jumps into the scope of " + in_quotes(skipped->second), skipped->second,
            "declare it before the jump");
      }
      return;
    }
    for (const OpenBlock& block : blocks_) {
      for (const auto& entry : block.labels) visible.emplace_back(entry.first);
    }
    error(name, fmt::format("there is no label {} in this block or around it", in_quotes(name)),
          suggestion(name.text(), std::move(visible)));
  }

  void check(If& choice) {
    bool reaches_next_arm = is_reachable_;
    bool reaches_end = false;
    for (Arm& arm : choice.arms) {
      is_reachable_ = reaches_next_arm;
      reaches_next_arm = check(arm.condition) && reaches_next_arm;
      check_block(arm.body);
      reaches_end = reaches_end || is_reachable_;
    }
    is_reachable_ = reaches_next_arm;
    check_block(choice.otherwise);
    is_reachable_ = is_reachable_ || reaches_end;
  }

  void check(While& loop) { check_loop(loop.body, check(loop.condition)); }

  void check(Repeat& loop) {
    expressions_.check(loop.count);
    check_loop(loop.body, true);
  }

  void check(For& loop) {
    expressions_.check(loop.first);
    expressions_.check(loop.last);
    if (loop.step && expressions_.check(*loop.step) && loop.step->constant() != nullptr &&
        loop.step->constant()->is_zero())
      error(loop.step->span, zero_step_message);
    warn_of_empty_range(loop, scope_);
    check_counted_loop(loop.counter, loop.body);
  }

  void check(ForEach& loop) {
    expressions_.check_array(loop.array);
    check_counted_loop(loop.item, loop.body);
  }

  void check_counted_loop(Variable& counter, Block& body) {
    scope_.enter();
    counter.id = scope_.declare(counter.name, false, true);
    check_loop(body, true);
    scope_.leave();
  }

  void check(Break& /*statement*/) {
    if (loop_is_broken_.empty()) {
      error(span_, "'break' is outside a loop");
    } else if (is_reachable_) {
      loop_is_broken_.back() = true;
    }
    is_reachable_ = false;
  }

  void check(Continue& /*statement*/) {
    if (loop_is_broken_.empty()) error(span_, "'continue' is outside a loop");
    is_reachable_ = false;
  }

  void check(Halt& /*statement*/) {
    routine_.halts = true;
    is_reachable_ = false;
  }

  void check(Return& statement) {
    if (statement.value) expressions_.check(*statement.value);
    if (routine_.name.source == nullptr) {
      error(span_, "'return' is outside a proc or fn", "'halt' ends the program");
    } else if (statement.value.has_value() != routine_.is_function) {
      error(span_,
            routine_.is_function ? "a fn must return a value" : "a proc cannot return a value");
    }
    is_reachable_ = false;
  }

  void check(Call& call) { expressions_.check_procedure_call(call); }

  void check(ast::Write& write) {
    routine_.reads_or_prints = true;
    expressions_.check_items(write.items);
  }

  void check(PutCharacter& put) {
    routine_.reads_or_prints = true;
    expressions_.check(put.code);
  }

  void check(ast::Read& read) {
    routine_.reads_or_prints = true;
    expressions_.check(read.target, Access::write);
  }

  void check(Push& push) {
    expressions_.check(push.stack, Access::write, VariableKind::stack);
    expressions_.check(push.value);
  }

  void check(Pop& pop) {
    expressions_.check(pop.stack, Access::write, VariableKind::stack);
    expressions_.check(pop.target, Access::write);
  }

  Scope& scope_;
  ExpressionChecker& expressions_;
  Routine& routine_;
  std::vector<OpenBlock> blocks_;
  std::vector<bool> loop_is_broken_;
  Span span_;
  bool is_reachable_ = true;
};

}  // namespace

void check_body(Scope& scope, ExpressionChecker& expressions) {
  StatementChecker(scope, expressions).check_routine();
}

}  // namespace fractran
