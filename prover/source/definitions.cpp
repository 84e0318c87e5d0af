#include "prover/source/definitions.hpp"

#include "prover/guess/measures.hpp"
#include "prover/source/applications.hpp"
#include "prover/source/walker.hpp"

namespace fractran::prover {
namespace {

// One case of a function's definition, on arguments of which nothing is known.
struct Unfolding {
  Facts facts;
  SymbolicValues results;
  std::vector<Application> inner;
};

[[noreturn]] void refuse_fn(const Opaque& function, std::string_view why) {
  throw GiveUp(
      fmt::format("in the claim, '{}' {}", excerpt(function.fn->routine.name.text()), why));
}

bool is_plain_block(const ast::Block& block) {
  return std::ranges::all_of(block, [](const ast::Statement& statement) {
    const auto& node = statement.node;
    if (const auto* choice = std::get_if<ast::If>(&node)) {
      return is_plain_block(choice->otherwise) &&
             std::ranges::all_of(choice->arms, [](const ast::Arm& arm) {
               return std::holds_alternative<ast::Expr>(arm.condition) && is_plain_block(arm.body);
             });
    }
    return !std::holds_alternative<ast::While>(node) &&
           !std::holds_alternative<ast::Repeat>(node) && !std::holds_alternative<ast::For>(node) &&
           !std::holds_alternative<ast::Label>(node);
  });
}

// Whether each pass goes through to the next, and knows nothing of the counter.
bool is_countdown(const FnDefinition& fn, std::size_t head) {
  const auto found = fn.chart.countdowns.find(head);
  if (found == fn.chart.countdowns.end()) return false;
  const auto& [counter, body, exit] = found->second;
  for (std::size_t site = body; site < exit; ++site) {
    const Action& action = fn.chart.actions[site];
    const bool leaves = action.jumps() && action.destination != head &&
                        (action.destination < body || action.destination >= exit);
    if (leaves || std::ranges::count(action.operands, Operand(counter)) > 0 ||
        std::ranges::count(action.targets, counter) > 0)
      return false;
  }
  return true;
}

// Nothing unless it is one constant in all of them.
std::optional<Integer> common_constant(
    const std::vector<Unfolding>& cases,
    const std::function<RationalPolynomial(const Unfolding&)>& amount) {
  const RationalPolynomial first = amount(cases.at(0));
  const auto is_same = [&](const Unfolding& one) { return amount(one) == first; };
  if (!first.is_constant() || !std::ranges::all_of(cases, is_same)) return std::nullopt;
  return first.constant();
}

// What becomes of a parameter that steers nothing: the result, or else the argument of the last
// call, whose value is the result. Nothing if it has any other use.
std::optional<RationalPolynomial> fate_of(std::size_t parameter, Variable symbol,
                                          const Opaque& function, const Unfolding& one) {
  const auto is_mentioned = [&](const RationalPolynomial& value) {
    return value.degree_in(symbol) > 0;
  };
  if (one.results.size() != 1 || std::ranges::any_of(one.facts.stated(), is_mentioned))
    return std::nullopt;
  RationalPolynomial fate = one.results.front();
  for (Application inner : one.inner) {
    if (inner.function == &function) {
      if (inner.results.front() != fate) return std::nullopt;
      fate = std::exchange(inner.arguments[parameter], 0);
    }
    if (std::ranges::any_of(inner.arguments, is_mentioned)) return std::nullopt;
  }
  return fate;
}

Opaque::Shortcut shortcut_for(std::size_t parameter, const RationalPolynomial& given,
                              const Opaque& function, const std::vector<Unfolding>& cases) {
  if (function.kind == Opaque::Kind::countdown) {
    const auto after = [&](const Unfolding& one) { return one.results[parameter]; };
    return {common_constant(cases, [&](const Unfolding& one) { return after(one) - given; }),
            common_constant(cases, after)};
  }
  // By induction on the calls, what holds of each fate holds of the result.
  const Variable symbol = variables_of(given.numerator()).front();
  Opaque::Shortcut shortcut{.adds = true, .multiplies = true};
  for (const Unfolding& one : cases) {
    const std::optional<RationalPolynomial> fate = fate_of(parameter, symbol, function, one);
    shortcut.adds = shortcut.adds && fate && *fate == given + fate->with(symbol, 0);
    shortcut.multiplies = shortcut.multiplies && fate && *fate == given * fate->with(symbol, 1);
  }
  return shortcut;
}

bool has_end(const Opaque& function, const SymbolicValues& arguments,
             const std::vector<Unfolding>& cases, Reasoner& reasoner) {
  std::vector<Transition> calls;
  for (const Unfolding& one : cases) {
    for (const Application& inner : one.inner) {
      if (inner.function == &function)
        calls.push_back({0, 0, one.facts, arguments, inner.arguments});
    }
  }
  const std::optional<Measure> measure = guess_measure(calls, 1, reasoner).measure;
  return measure && falls_in_all(*measure, calls, reasoner);
}

}  // namespace

bool needs_chart(const ast::Routine& fn) { return fn.cycle || !is_plain_block(fn.body); }

SymbolicValues Definitions::unknowns(std::size_t count) {
  SymbolicValues values;
  while (values.size() < count) values.push_back(symbols_.add_unknown());
  return values;
}

SymbolicValues Definitions::symbols_for(const Opaque& function, const SymbolicValues& arguments,
                                        std::size_t count) {
  Key key{&function, {}};
  for (const RationalPolynomial& argument : arguments)
    key.second.emplace_back(argument.numerator(), argument.denominator());
  SymbolicValues& values = values_[key];
  if (values.empty()) values = unknowns(count);
  return values;
}

// This only chooses which loops are opaque. Either choice is sound.
bool Definitions::has_closed_form(const FnDefinition& fn, std::size_t head) try {
  std::vector<bool> is_outside(fn.chart.actions.size(), true);
  for (std::size_t site = head; site <= fn.chart.end_of_loop(head); ++site)
    is_outside[site] = false;
  const SymbolicValues slots = unknowns(fn.chart.slots.size());
  const auto call = [](const ast::Routine&, const SymbolicValues&) -> SymbolicValues {
    throw GiveUp("it recurses");
  };
  Case::for_each({}, reasoner_, [&](Case& in_case) {
    Walker({fn.chart, is_outside, symbols_, {}, call}, in_case).walk(head, slots, false);
  });
  return true;
} catch (const GiveUp&) {
  return false;
}

void Definitions::find_loops(FnDefinition& fn) {
  fn.is_cut.resize(fn.chart.actions.size());
  for (std::size_t head = fn.is_cut.size(); head-- > 0;) {
    if (!fn.chart.is_head[head]) continue;
    const auto past_inner = fn.loops.upper_bound(fn.chart.end_of_loop(head));
    // The rest of the fn from an inner loop on takes in the passes of this one.
    const auto is_rest = [](const auto& loop) { return loop.second.kind == Opaque::Kind::rest; };
    if (std::any_of(fn.loops.begin(), past_inner, is_rest) ||
        (past_inner == fn.loops.begin() && has_closed_form(fn, head)))
      continue;
    Opaque loop{is_countdown(fn, head) ? Opaque::Kind::countdown : Opaque::Kind::rest, &fn, head};
    if (loop.kind == Opaque::Kind::countdown) loop.parameters = {fn.chart.countdowns[head].counter};
    for (Slot slot = 0; slot < fn.chart.slots.size(); ++slot) {
      if (fn.chart.is_live[head][slot] && std::ranges::count(loop.parameters, slot) == 0)
        loop.parameters.push_back(slot);
    }
    fn.loops.emplace(head, std::move(loop));
    fn.is_cut[head] = true;
  }
}

const FnDefinition& Definitions::of(const ast::Routine& fn) {
  const auto is_it = [&](const FnDefinition& known) { return &known.routine == &fn; };
  if (const auto known = std::ranges::find_if(fns_, is_it); known != fns_.end()) return *known;
  FnDefinition& added = fns_.emplace_back(FnDefinition{fn, chart_of_fn(fn)});
  if (fn.cycle) {
    added.recursion = Opaque{Opaque::Kind::recursion, &added};
    for (Slot slot = 0; slot < fn.parameters.size(); ++slot)
      added.recursion->parameters.push_back(slot);
  }
  find_loops(added);
  return added;
}

void Definitions::check(const Opaque& function) try {
  if (function.status == Opaque::Status::has_values) return;
  if (function.status == Opaque::Status::being_checked)
    refuse_fn(function, "recurses through a loop or another fn");
  function.status = Opaque::Status::being_checked;
  const Flowchart& chart = function.fn->chart;
  const auto is_signed = [&](Slot slot) { return chart.is_signed(slot); };
  if (std::ranges::any_of(function.parameters, is_signed) ||
      (function.kind != Opaque::Kind::countdown && std::ranges::any_of(chart.results, is_signed)))
    refuse_fn(function, "loops or recurses on signed numbers");

  const SymbolicValues arguments = unknowns(function.parameters.size());
  std::vector<Unfolding> cases;
  Case::for_each({}, reasoner_, [&](Case& in_case) {
    Applications inner(*this, in_case, &function);
    try {
      SymbolicValues results = inner.follow_definition(function, arguments);
      cases.push_back({in_case.facts(), std::move(results), inner.all()});
    } catch (const NoValue&) {
      refuse_fn(function, "may fail or never return");
    }
  });
  if (!has_end(function, arguments, cases, reasoner_))
    refuse_fn(function, "may never return: no measure was found that falls as it goes round");
  std::vector<Opaque::Shortcut> shortcuts;
  for (std::size_t i = 0; i < arguments.size(); ++i)
    shortcuts.push_back(shortcut_for(i, arguments[i], function, cases));
  function.shortcuts = std::move(shortcuts);
  function.status = Opaque::Status::has_values;
} catch (...) {
  function.status = Opaque::Status::unchecked;
  throw;
}

}  // namespace fractran::prover
