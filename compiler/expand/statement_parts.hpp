// Goes through what is directly inside a core statement.
#pragma once

#include "compiler/syntax/statement.hpp"

namespace fractran::expansion {

// Calls `on_expr` with each expression, the indices of targets among them, and `on_block` with each
// block. They are const if the statement is.
template <class Statement, class OnExpr, class OnBlock>
void for_each_part(Statement& statement, const OnExpr& on_expr, const OnBlock& on_block) {
  const auto all = [&](auto& exprs) {
    for (auto& expr : exprs) on_expr(expr);
  };
  const auto on_condition = [&](auto& condition) {
    if (auto* expr = std::get_if<ast::Expr>(&condition)) return on_expr(*expr);
    for (auto& part : std::get<ast::Take>(condition).parts) all(part.place.indices);
  };
  auto* node = &statement.node;
  if (auto* assign = std::get_if<ast::Assign>(node)) {
    all(assign->target.indices);
    on_expr(assign->value);
  } else if (auto* several = std::get_if<ast::AssignSeveral>(node)) {
    for (auto& target : several->targets) all(target.indices);
    all(several->values);
  } else if (auto* declaration = std::get_if<ast::Declare>(node)) {
    for (auto& entry : declaration->entries) {
      if (entry.value) on_expr(*entry.value);
    }
  } else if (auto* jump = std::get_if<ast::Jump>(node)) {
    if (jump->tested) all(jump->tested->indices);
  } else if (auto* choice = std::get_if<ast::If>(node)) {
    for (auto& arm : choice->arms) {
      on_condition(arm.condition);
      on_block(arm.body);
    }
    on_block(choice->otherwise);
  } else if (auto* loop = std::get_if<ast::While>(node)) {
    on_condition(loop->condition);
    on_block(loop->body);
  } else if (auto* repeat = std::get_if<ast::Repeat>(node)) {
    on_expr(repeat->count);
    on_block(repeat->body);
  } else if (auto* range = std::get_if<ast::For>(node)) {
    on_expr(range->first);
    on_expr(range->last);
    if (range->step) on_expr(*range->step);
    on_block(range->body);
  } else if (auto* each = std::get_if<ast::ForEach>(node)) {
    on_expr(each->array);
    on_block(each->body);
  } else if (auto* results = std::get_if<ast::Return>(node)) {
    all(results->values);
  } else if (auto* assertion = std::get_if<ast::Assert>(node)) {
    on_expr(assertion->condition);
  } else if (auto* call = std::get_if<ast::Call>(node)) {
    all(call->arguments);
  } else if (auto* write = std::get_if<ast::Write>(node)) {
    for (auto& item : write->items) {
      if (auto* expr = std::get_if<ast::Expr>(&item)) on_expr(*expr);
    }
  } else if (auto* put = std::get_if<ast::PutCharacter>(node)) {
    on_expr(put->code);
  } else if (auto* read = std::get_if<ast::Read>(node)) {
    all(read->target.indices);
  } else if (auto* push = std::get_if<ast::Push>(node)) {
    on_expr(push->value);
  } else if (auto* pop = std::get_if<ast::Pop>(node)) {
    all(pop->target.indices);
  }
}

}  // namespace fractran::expansion
