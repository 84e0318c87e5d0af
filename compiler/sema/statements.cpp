#include "compiler/sema/statements.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "compiler/sema/assignments.hpp"
#include "compiler/sema/suspicions.hpp"

namespace fractran {
namespace {

using namespace ast;
using Access = ExpressionChecker::Access;

bool is_never_true(const Condition& condition) {
  const auto* expr = std::get_if<Expr>(&condition);
  return expr != nullptr && expr->constant() != nullptr && expr->constant()->is_zero();
}

class StatementChecker {
 public:
  StatementChecker(Scope& scope, ExpressionChecker& expressions)
      : scope_(scope),
        expressions_(expressions),
        routine_(scope.routine()),
        assignments_(scope, expressions) {}

  void check_routine() {
    expressions_.set_trapping(scope_.definitions().traps_underflow && !scope_.is_standard());
    check_statements(routine_.body);
    assignments_.settle_results();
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
    ++scope_.definitions().nesting;
    for (Statement& statement : block) {
      ++routine_.size;
      read_as_assertion(statement);
      span_ = statement.span;
      std::visit([&](auto& node) { check(node); }, statement.node);
      ++blocks_.back().position;
    }
    --scope_.definitions().nesting;
    blocks_.pop_back();
  }

  // `assert(x)` is a call only if the file has something of that name.
  void read_as_assertion(Statement& statement) const {
    auto* call = std::get_if<Call>(&statement.node);
    if (call == nullptr || call->name.text() != "assert" || call->arguments.size() != 1 ||
        scope_.has_routine("assert"))
      return;
    Assert assertion{std::move(call->arguments.front())};
    statement.node = std::move(assertion);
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

  void check(Assign& assign) { assignments_.check(assign); }
  void check(AssignSeveral& assign) { assignments_.check(assign, span_); }
  void check(Declare& declare) { assignments_.check(declare); }

  void check(Constant& constant) {
    expressions_.check_definition(constant.value);
    scope_.declare(constant);
  }

  // A jump from below may make a label reachable, and those are not known yet.
  void check(ast::Label& /*label*/) { is_reachable_ = true; }

  void check(ast::Jump& jump) {
    if (jump.tested) {
      expressions_.check_number(*jump.tested, Access::read);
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
      // A standard routine pays for negative numbers only in the instances that can have them.
      if (scope_.is_standard() && is_never_true(arm.condition)) arm.body.clear();
      check_block(arm.body);
      reaches_end = reaches_end || is_reachable_;
    }
    is_reachable_ = reaches_next_arm;
    check_block(choice.otherwise);
    is_reachable_ = is_reachable_ || reaches_end;
    if (scope_.is_standard())
      std::erase_if(choice.arms, [](const Arm& arm) { return is_never_true(arm.condition); });
  }

  void check(While& loop) { check_loop(loop.body, check(loop.condition)); }

  void check(Repeat& loop) {
    expressions_.check_natural(loop.count);
    check_loop(loop.body, true);
  }

  // The counter gets the one end and is compared with the other, so both are signed if one is.
  void check(For& loop) {
    const bool has_first = expressions_.resolve(loop.first);
    const bool has_ends = expressions_.resolve(loop.last) && has_first;
    const bool is_signed = loop.first.is_signed || loop.last.is_signed;
    if (has_ends && expressions_.settle(loop.first, is_signed))
      expressions_.settle(loop.last, is_signed);
    const Integer* step =
        loop.step && expressions_.check(*loop.step) ? loop.step->constant() : nullptr;
    if (step != nullptr && step->is_zero()) error(loop.step->span, zero_step_message);
    if (step != nullptr && step->is_negative())
      error(loop.step->span, "the size of a step cannot be negative",
            "to count down, write the minus in place, as in 'step -2'");
    warn_of_empty_range(loop, scope_);
    check_counted_loop(loop.counter, has_ends ? number_type(is_signed) : Type(), loop.body);
  }

  void check(ForEach& loop) {
    const std::optional<Type> array =
        expressions_.check_array(loop.array, "a range is written 'A..B'");
    if (array) warn_of_loop_over_strings(loop.array, *array, scope_);
    check_counted_loop(loop.item, array ? number_type(array->is_signed()) : Type(), loop.body);
  }

  void check_counted_loop(Variable& counter, Type type, Block& body) {
    scope_.enter();
    counter.id = scope_.declare(counter.name, std::move(type), true);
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
    assignments_.check(statement, span_);
    if (routine_.name.source == nullptr) {
      error(span_, "'return' is outside a proc or fn", "'halt' ends the program");
    } else if (statement.values.empty() == routine_.is_function) {
      error(span_,
            routine_.is_function ? "a fn must return a value" : "a proc cannot return a value");
    }
    is_reachable_ = false;
  }

  void check(Assert& assertion) {
    expressions_.check(assertion.condition);
    const Integer* value = assertion.condition.constant();
    if (value != nullptr && value->is_zero()) is_reachable_ = false;
  }

  void check(Call& call) { expressions_.check_statement_call(call); }

  void check(ast::Write& write) {
    routine_.reads_or_prints = true;
    expressions_.check_items(write.items);
  }

  void check(PutCharacter& put) {
    routine_.reads_or_prints = true;
    expressions_.check_natural(put.code);
  }

  void check(ast::Read& read) {
    routine_.reads_or_prints = true;
    expressions_.check_number(read.target, Access::write);
  }

  void check(Push& push) {
    const auto stack = expressions_.check(push.stack, Access::write, Type::Kind::stack);
    assignments_.check_stored(
        push.value, stack ? std::optional(Type{Type::Kind::number, stack->domain}) : stack);
  }

  void check(Pop& pop) {
    expressions_.check(pop.stack, Access::write, Type::Kind::stack);
    expressions_.check_number(pop.target, Access::write);
  }

  Scope& scope_;
  ExpressionChecker& expressions_;
  Routine& routine_;
  AssignmentChecker assignments_;
  std::vector<OpenBlock> blocks_;
  std::vector<bool> loop_is_broken_;
  Span span_;
  bool is_reachable_ = true;
};

}  // namespace

void check_body(Scope& scope, ExpressionChecker& expressions) {
  StatementChecker(scope, expressions).check_routine();
}

std::size_t most_values_returned(const Block& block) {
  std::size_t most = 1;
  const auto look_in = [&](const Block& inner) {
    most = std::max(most, most_values_returned(inner));
  };
  for (const Statement& statement : block) {
    std::visit(
        [&]<class Node>(const Node& node) {
          if constexpr (std::is_same_v<Node, Return>) most = std::max(most, node.values.size());
          if constexpr (requires { node.body; }) look_in(node.body);
          if constexpr (std::is_same_v<Node, If>) {
            for (const Arm& arm : node.arms) look_in(arm.body);
            look_in(node.otherwise);
          }
        },
        statement.node);
  }
  return most;
}

}  // namespace fractran
