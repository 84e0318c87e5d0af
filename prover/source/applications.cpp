#include "prover/source/applications.hpp"

#include "prover/source/walker.hpp"
#include "prover/symbolic/division.hpp"

namespace fractran::prover {
namespace {

// Where the arguments are constant, unfolding goes on until there are so many.
constexpr std::size_t most_applications = 200;
constexpr std::size_t deepest_unfolding = 32;

bool is_standard_gcd(const ast::Routine& fn) { return fn.is_standard && fn.name.text() == "gcd"; }

SymbolicValues picked(const SymbolicValues& slots, const std::vector<Slot>& chosen) {
  SymbolicValues values;
  for (const Slot slot : chosen) values.push_back(slots[slot]);
  return values;
}

void put_into(SymbolicValues& slots, const std::vector<Slot>& chosen,
              const SymbolicValues& values) {
  for (std::size_t i = 0; i < chosen.size(); ++i) slots[chosen[i]] = values[i];
}

}  // namespace

RationalPolynomial Applications::power(const RationalPolynomial& base,
                                       const RationalPolynomial& exponent) {
  uses_.push_back({nullptr, {base, exponent}});
  const Power made{base, exponent, apply(definitions_.power(), {base, exponent}).front()};
  for (std::size_t i = 0; i < powers_.size(); ++i) {
    for (std::size_t j = 0; j < powers_.size(); ++j) {
      if (i <= j) relate(powers_[i], powers_[j], made);
      if (i != j) relate(powers_[i], made, powers_[j]);
    }
  }
  return powers_.emplace_back(made).value;
}

// Exponents add where powers multiply.
void Applications::relate(const Power& one, const Power& other, const Power& product) {
  if (one.base == product.base && other.base == product.base &&
      case_.reasoner().imply_equal(case_.facts(), one.exponent + other.exponent, product.exponent))
    case_.assume_equal(one.value * other.value, product.value);
}

SymbolicValues Applications::call(const ast::Routine& fn, const SymbolicValues& arguments) {
  Use use{&fn, arguments};
  for (RationalPolynomial& argument : use.arguments) {
    if (is_standard_gcd(fn) && !case_.holds(argument)) argument = -argument;
  }
  uses_.push_back(use);
  if (!is_standard_gcd(fn)) return results_of(fn, arguments);
  return {gcd(use.arguments[0], use.arguments[1])};
}

// The library's gcd has the usual laws, which say more than a pass of its loop does.
RationalPolynomial Applications::gcd(const RationalPolynomial& a, const RationalPolynomial& b) {
  const SymbolicValues pair{a, b};
  const SymbolicValues results = definitions_.symbols_for(definitions_.gcd(), pair, 1);
  const RationalPolynomial& divisor = results.front();
  for (const auto& [one, other] : {std::pair(a, b), std::pair(b, a)}) {
    if (is_plain_multiple(one, other, case_.facts()) || case_.is_zero(one)) {
      case_.assume_equal(divisor, other);
    } else {
      case_.facts().add(divisor - 1);
      case_.facts().add(one - divisor);
    }
  }
  for (const Application& known : all_) {
    if (known.function == &definitions_.gcd() && have_one_gcd(known.arguments, pair))
      case_.assume_equal(divisor, known.results.front());
  }
  all_.push_back({&definitions_.gcd(), pair, results, true});
  return divisor;
}

// Whether at most two steps lead from one pair to the other.
bool Applications::have_one_gcd(const SymbolicValues& from, const SymbolicValues& to) {
  if (is_step_of_euclid(from, to)) return true;
  for (const RationalPolynomial& kept : from) {
    for (const RationalPolynomial& made : to) {
      if (is_step_of_euclid(from, {kept, made}) && is_step_of_euclid({kept, made}, to)) return true;
    }
  }
  return false;
}

// Whether the pairs share a number, and their other two differ by a multiple of it.
bool Applications::is_step_of_euclid(const SymbolicValues& from, const SymbolicValues& to) {
  const Facts& facts = case_.facts();
  Reasoner& reasoner = case_.reasoner();
  for (std::size_t i = 0; i < 2; ++i) {
    for (std::size_t j = 0; j < 2; ++j) {
      if (!reasoner.imply_equal(facts, from[i], to[j])) continue;
      const RationalPolynomial gap = from[1 - i] - to[1 - j];
      if (is_plain_multiple(gap, from[i], facts) || is_plain_multiple(gap, to[j], facts) ||
          reasoner.imply_equal(facts, gap, 0) || reasoner.imply_equal(facts, gap, from[i]))
        return true;
    }
  }
  return false;
}

SymbolicValues Applications::results_of(const ast::Routine& fn, const SymbolicValues& arguments) {
  const FnDefinition& definition = definitions_.of(fn);
  if (definition.recursion) return apply_with_shortcuts(*definition.recursion, arguments);
  SymbolicValues slots = arguments;
  slots.resize(definition.chart.slots.size());
  return run(definition, 0, std::move(slots), nullptr);
}

SymbolicValues Applications::follow_definition(const Opaque& function,
                                               const SymbolicValues& arguments) {
  SymbolicValues slots(function.fn->chart.slots.size());
  put_into(slots, function.parameters, arguments);
  if (function.kind == Opaque::Kind::countdown) slots[function.parameters.front()] = 1;
  return run(*function.fn, function.site, std::move(slots),
             function.kind == Opaque::Kind::recursion ? nullptr : &function);
}

// To the results, or from the head of a countdown round to it. `from` is the loop at `site`.
SymbolicValues Applications::run(const FnDefinition& fn, std::size_t site, SymbolicValues slots,
                                 const Opaque* from) try {
  const auto call = [&](const ast::Routine& callee, const SymbolicValues& arguments) {
    return results_of(callee, arguments);
  };
  for (bool leaves_cut = from != nullptr;; leaves_cut = true) {
    Ending ending = Walker({fn.chart, fn.is_cut, definitions_.symbols(), {}, call}, case_)
                        .walk(site, std::move(slots), leaves_cut);
    if (ending.kind == Ending::Kind::halts) return picked(ending.state, fn.chart.results);
    if (ending.kind != Ending::Kind::reaches_cut) throw NoValue();
    const Opaque& loop = fn.loops.at(site = ending.site);
    slots = std::move(ending.state);
    SymbolicValues arguments = picked(slots, loop.parameters);
    if (loop.kind == Opaque::Kind::rest) return apply_with_shortcuts(loop, std::move(arguments));
    if (&loop == from) return arguments;
    put_into(slots, loop.parameters, apply_with_shortcuts(loop, std::move(arguments)));
  }
} catch (const LoopInTheWay& loop) {
  // No cut of a list would help with it.
  throw GiveUp(fmt::format("in the claim, {}", loop.what()));
}

SymbolicValues Applications::apply_with_shortcuts(const Opaque& function,
                                                  SymbolicValues arguments) {
  if (&function != checked_) definitions_.check(function);
  RationalPolynomial summand;
  RationalPolynomial factor = 1;
  for (std::size_t i = 0; i < function.shortcuts.size(); ++i) {
    if (function.shortcuts[i].adds) {
      summand += factor * std::exchange(arguments[i], 0);
    } else if (function.shortcuts[i].multiplies) {
      factor = factor * std::exchange(arguments[i], 1);
    }
  }
  SymbolicValues results = apply(function, arguments);
  results.front() = summand + factor * results.front();
  return results;
}

SymbolicValues Applications::apply(const Opaque& function, const SymbolicValues& arguments) {
  const auto are_equal = [&](const RationalPolynomial& a, const RationalPolynomial& b) {
    return case_.reasoner().imply_equal(case_.facts(), a, b);
  };
  // The check of a definition has to see each call in it.
  const auto known = std::ranges::find_if(all_, [&](const Application& other) {
    if (checked_ != nullptr || other.function != &function) return false;
    // A power of a square is a power of its root.
    const SymbolicValues& root = other.arguments;
    return std::ranges::equal(other.arguments, arguments, are_equal) ||
           (function.kind == Opaque::Kind::power && are_equal(arguments[1] * 2, root[1]) &&
            are_equal(arguments[0], root[0] * root[0]));
  });
  const bool unfolds = is_worth_unfolding(function, arguments);
  if (known == all_.end()) {
    SymbolicValues results =
        unfolds ? unfold(function, arguments) : opaque_values(function, arguments);
    return all_.emplace_back(Application{&function, arguments, std::move(results), unfolds})
        .results;
  }
  SymbolicValues results = known->results;
  if (!unfolds || std::exchange(known->is_unfolded, true)) return results;
  const SymbolicValues unfolded = unfold(function, arguments);
  for (std::size_t i = 0; i < results.size(); ++i) case_.assume_equal(results[i], unfolded[i]);
  return results;
}

SymbolicValues Applications::opaque_values(const Opaque& function,
                                           const SymbolicValues& arguments) {
  if (function.kind == Opaque::Kind::power) {
    SymbolicValues values = definitions_.symbols_for(function, arguments, 1);
    if (case_.reasoner().imply(case_.facts(), arguments[0] - 1)) case_.facts().add(values[0] - 1);
    return values;
  }
  if (function.kind != Opaque::Kind::countdown)
    return definitions_.symbols_for(function, arguments, function.fn->chart.results.size());
  SymbolicValues values = definitions_.symbols_for(function, arguments, arguments.size());
  values.front() = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    const Opaque::Shortcut& shortcut = function.shortcuts.at(i);
    if (shortcut.step) values[i] = arguments[i] + arguments.front() * *shortcut.step;
    if (shortcut.last && arguments[i] == *shortcut.last) values[i] = arguments[i];
  }
  return values;
}

bool Applications::is_worth_unfolding(const Opaque& function,
                                      const SymbolicValues& arguments) const {
  if (checked_ != nullptr) return false;
  if (depth_ == 0) return true;
  if (depth_ == deepest_unfolding || all_.size() >= most_applications) return false;
  const auto is_fixed = [&](const RationalPolynomial& argument) {
    return case_.facts().in_new_variables(argument.numerator()).is_constant();
  };
  if (function.kind == Opaque::Kind::power) return is_fixed(arguments[1]);
  if (function.kind == Opaque::Kind::countdown) return is_fixed(arguments[0]);
  return std::ranges::all_of(arguments, is_fixed);
}

SymbolicValues Applications::unfold(const Opaque& function, SymbolicValues arguments) {
  ++depth_;
  if (function.kind == Opaque::Kind::power) {
    const RationalPolynomial base = arguments[0];
    const RationalPolynomial exponent = arguments[1];
    arguments = {case_.is_zero(exponent) ? 1 : base * apply(function, {base, exponent - 1})[0]};
  } else if (function.kind != Opaque::Kind::countdown) {
    arguments = follow_definition(function, arguments);
  } else if (!case_.is_zero(arguments.front())) {
    // No pass looks at the counter, so the last one can be split off as well as the first.
    arguments.front() += -1;
    arguments = follow_definition(function, apply(function, arguments));
  }
  --depth_;
  return arguments;
}

}  // namespace fractran::prover
