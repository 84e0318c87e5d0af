// Puts the actions of a flowchart together, one after another.
#pragma once

#include "prover/source/flowchart.hpp"

namespace fractran::prover {

class Draughtsman {
 public:
  // A place to jump to, which need not have been drawn yet.
  using Mark = std::size_t;
  // A routine, and the slots that it is given by reference. A list has at most one body for each.
  using Callee = std::pair<const ast::Routine*, std::vector<Slot>>;

  // Gives the actions that follow their span.
  Span statement;
  LoopTests loop_tests = LoopTests::at_top;

  Slot add_slot(std::string name, ast::Domain domain);
  Slot add_temporary(bool is_signed, std::string name = "t") {
    return add_slot(std::move(name), ast::number_type(is_signed).domain);
  }
  bool is_signed(const Operand& operand) const;

  Mark add_mark();
  void place(Mark mark) { sites_[mark] = chart_.actions.size(); }
  // Throws GiveUp once there are too many.
  void add(Action action);
  void jump(Mark to) { add({.kind = Action::Kind::jump, .destination = to}); }
  void jump_if_zero(const Operand& tested, Mark to) {
    add({.kind = Action::Kind::jump_if_zero, .operands = {tested}, .destination = to});
  }
  void copy(Slot target, const Operand& value) { add({Action::Kind::copy, {target}, {value}}); }
  void exchange(Command command, const Operand& written) {
    add({.kind = Action::Kind::exchange, .operands = {written}, .command = command});
  }
  // A copy, which later assignments leave alone.
  Operand kept(const Operand& value);
  void compute_into(Slot target, ast::Operator op, const Operand& a, const Operand& b);
  Slot compute(ast::Operator op, const Operand& a, const Operand& b, bool is_signed = false);

  void fail_if_zero(const Operand& tested, std::string message);
  // Fails unless the domain has the value.
  void hold_to(ast::Domain domain, const Operand& value);
  void store(Slot target, const Operand& value);

  // Runs `body` until the counter is 0, and takes 1 from it before each pass. The body is
  // given the marks that go on with the next pass, and that leave.
  void count_down(Slot counter, const std::function<void(Mark, Mark)>& body);

  std::size_t next_site() const { return chart_.actions.size(); }
  // The actions from `first` on are a copy of the callee's body.
  void note_expansion(const Callee& callee, std::size_t first);

  Flowchart finish(std::vector<Slot> results);

 private:
  Flowchart chart_;
  // For each mark.
  std::vector<std::size_t> sites_;
  // The sites at which the first copy of each begins and ends.
  std::map<Callee, std::pair<std::size_t, std::size_t>> first_copies_;
};

}  // namespace fractran::prover
