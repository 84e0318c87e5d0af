// A source as a flat list of instructions on numbered slots, which is what the prover walks.
//
// It is drawn from the checked tree, and shares nothing with the compiler's lowering. Calls are
// expanded, and every test that the evaluator makes is spelt out as a branch to a failure.
// walker.hpp runs a chart on symbols, with operators.hpp. In a claim, powers and fns that loop or
// recurse are applications.hpp of opaque functions, and definitions.hpp finds those in a fn's
// chart.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "runtime/program.hpp"

namespace fractran::prover {

using Slot = std::size_t;
using Operand = std::variant<Slot, Integer>;

struct Action {
  enum class Kind {
    // The target gets the operand.
    copy,
    // The target gets `op` of the two operands. No divisor is 0, and an exponent is constant.
    compute,
    jump,
    jump_if_zero,
    // A `command` with the operand, or into the target.
    exchange,
    // The targets get the results of a recursive fn. Only in the chart of a fn.
    call,
    fail,
    stop,
  };

  bool jumps() const { return kind == Kind::jump || kind == Kind::jump_if_zero; }
  bool goes_on() const { return kind != Kind::jump && kind != Kind::fail && kind != Kind::stop; }

  Kind kind;
  std::vector<Slot> targets = {};
  std::vector<Operand> operands = {};
  ast::Operator op = {};
  // Whether `op` may be given or give a negative number. If not, `-` stops at 0.
  bool is_signed = false;
  std::size_t destination = 0;
  Command command = {};
  const ast::Routine* callee = nullptr;
  std::string message = {};
  // Of the statement.
  Span span = {};
  // The site of its first copy, where a routine has been expanded for several calls.
  std::size_t original = 0;
};

struct Flowchart {
  struct SlotInfo {
    std::string name;
    ast::Domain domain;
  };
  // A loop that begins by leaving for `exit` if `counter` is 0, and else takes 1 from it.
  struct Countdown {
    Slot counter;
    std::size_t body;
    std::size_t exit;
  };

  bool is_signed(Slot slot) const { return slots[slot].domain == ast::Domain::integer; }

  // The last site of the loop that begins at `head`.
  std::size_t end_of_loop(std::size_t head) const {
    std::size_t end = head;
    for (std::size_t site = head; site < actions.size(); ++site) {
      const Action& action = actions[site];
      if (action.jumps() && action.destination >= head && action.destination <= end) end = site;
    }
    return end;
  }

  // All but the first few are 0 at the start. Those are the interface, or a fn's parameters.
  std::vector<SlotInfo> slots;
  // The index of an action is its site. The run begins at 0.
  std::vector<Action> actions;
  // What counts at a stop: the outputs, or a fn's results.
  std::vector<Slot> results;
  // By their first sites.
  std::map<std::size_t, Countdown> countdowns;
  // For each site, whether a jump leads back to it, and the slots whose values may yet be used.
  std::vector<bool> is_head;
  std::vector<std::vector<bool>> is_live;
};

// Where a `while` has its test. A list may pass no fraction as often as one at the top is passed.
enum class LoopTests { at_top, before_and_at_bottom };

// Both throw GiveUp for arrays, stacks and bit operators, and the first also for recursion.
Flowchart chart_of_program(const CheckedProgram& source, LoopTests tests);
Flowchart chart_of_fn(const ast::Routine& fn);

// As in "line 3 of gcd.minsky".
std::string line_name(const Span& span);

}  // namespace fractran::prover
