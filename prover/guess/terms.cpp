#include "prover/guess/terms.hpp"

#include <set>

#include "compiler/sema/evaluator.hpp"
#include "runtime/run.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_terms_kept = 6;
constexpr std::size_t most_rows_for_terms = 80;
// Of the evaluator. The rows are those on which the claim's own terms are cheap, and a term with
// other arguments may take somewhat more.
constexpr std::size_t budget_of_claim_term = 10'000;
constexpr std::size_t budget_of_other_term = 8 * budget_of_claim_term;

std::optional<Integer> evaluated(const ast::Routine* fn, const Row& arguments,
                                 std::size_t budget) try {
  if (std::ranges::any_of(arguments, &Integer::is_negative)) return std::nullopt;
  if (fn == nullptr) {
    const bool is_short = arguments[1] * arguments[0].bit_length() <= budget / 8;
    return is_short ? std::optional(power(arguments[0], arguments[1])) : std::nullopt;
  }
  ast::Call call{fn->name, {}, fn};
  for (const Integer& argument : arguments) call.arguments.push_back({ast::Number{argument}});
  StringConsole console("");
  return Evaluator(console, budget).evaluate_alone({std::move(call)});
} catch (const RunFailure&) {
  return std::nullopt;
} catch (const EvaluationTooLong&) {
  return std::nullopt;
} catch (const NumberTooLarge&) {
  return std::nullopt;
}

class TermFinder {
 public:
  TermFinder(const Evidence& evidence, Invariant& invariant)
      : evidence_{rows_, evidence.first_input, evidence.varying, evidence.free},
        invariant_(invariant),
        all_rows_(evidence.rows) {}

  void find(const std::vector<Pattern>& patterns, const std::vector<Integer>& moduli) {
    divisors_.assign(moduli.begin(), moduli.end());
    std::ranges::remove_copy_if(evidence_.varying, std::back_inserter(divisors_),
                                [&](const Polynomial& x) { return evidence_.mentions_state(x); });
    std::vector<OpaqueTerm> own;
    for (const Pattern& pattern : patterns) {
      OpaqueTerm term{pattern.fn, {}};
      for (const auto& argument : pattern.arguments) {
        if (argument) term.arguments.push_back(*argument);
      }
      if (term.arguments.size() == pattern.arguments.size()) own.push_back(std::move(term));
    }
    choose_rows(own);
    if (rows_.empty()) return;
    Relations known = relations_without_terms();
    for (const OpaqueTerm& term : own) {
      const Column values = values_of(term).value();
      if (!known.add(Polynomial::variable(next_variable()), values)) keep(term, values);
    }
    for (const Pattern& pattern : patterns) {
      for (const OpaqueTerm& term : variations_of(pattern)) {
        if (invariant_.terms.size() < own.size() + most_terms_kept) try_term(term, known);
      }
    }
  }

 private:
  Variable next_variable() const { return static_cast<Variable>(rows_.front().size()); }

  const std::optional<Integer>& value_of(const OpaqueTerm& term, const Row& row,
                                         std::size_t budget) {
    Row arguments;
    for (const Polynomial& argument : term.arguments)
      arguments.push_back(argument.evaluate([&](Variable variable) { return row[variable]; }));
    const auto [entry, is_new] = known_values_.try_emplace({term.fn, arguments, budget});
    if (is_new) entry->second = evaluated(term.fn, arguments, budget);
    return entry->second;
  }

  std::optional<Column> values_of(const OpaqueTerm& term) {
    Column column;
    for (const Row& row : rows_) {
      const std::optional<Integer>& value = value_of(term, row, budget_of_other_term);
      if (!value) return std::nullopt;
      column.push_back(*value);
    }
    return column;
  }

  void choose_rows(const std::vector<OpaqueTerm>& own) {
    std::ranges::copy_if(all_rows_, std::back_inserter(rows_), [&](const Row& row) {
      return std::ranges::all_of(own, [&](const OpaqueTerm& term) {
        return value_of(term, row, budget_of_claim_term).has_value();
      });
    });
    // They are sorted, so the first few would have much in common.
    std::ranges::shuffle(rows_, std::minstd_rand());
    rows_.resize(std::min(rows_.size(), most_rows_for_terms));
  }

  Relations relations_without_terms() const {
    const std::vector<Polynomial>& free = evidence_.free;
    Relations relations(rows_.size());
    for (const Polynomial& x : free) relations.add(x, column_of(x, rows_));
    if (!relations.has_room_for((free.size() + 1) * (free.size() + 4) / 2)) return relations;
    for (const Polynomial& x : free) {
      for (const Polynomial& y : free) {
        if (!(y < x)) relations.add(x * y, column_of(x * y, rows_));
      }
    }
    return relations;
  }

  // Counters and how far they are from an input, give or take a little, and then sums.
  std::vector<Polynomial> likely_arguments() const {
    std::vector<Polynomial> counts = evidence_.varying;
    std::vector<Polynomial> sums;
    for (const Polynomial& input : evidence_.varying) {
      for (const Polynomial& x : evidence_.varying) {
        if (!evidence_.mentions_state(input) && evidence_.mentions_state(x))
          counts.push_back(input - x);
        if (input < x) sums.push_back(input + x);
      }
    }
    std::vector<Polynomial> amounts;
    for (const int offset : {0, 1, -1, 2}) {
      for (const Polynomial& count : counts) {
        amounts.push_back(count + offset);
      }
    }
    amounts.insert(amounts.end(), sums.begin(), sums.end());
    return changing_among(amounts);
  }

  // Those that the inputs alone do not give, and of equal ones the first.
  std::vector<Polynomial> changing_among(const std::vector<Polynomial>& amounts) const {
    Relations inputs(rows_.size());
    for (const Polynomial& x : evidence_.varying) {
      if (!evidence_.mentions_state(x)) inputs.add(x, column_of(x, rows_));
    }
    std::vector<Polynomial> found;
    std::set<Column> seen;
    for (const Polynomial& amount : amounts) {
      const Column values = column_of(amount, rows_);
      if (seen.insert(values).second && !Relations(inputs).add(amount, values))
        found.push_back(amount);
    }
    return found;
  }

  // One argument may be any that is likely, or else each of them a variable.
  std::vector<OpaqueTerm> variations_of(const Pattern& pattern) const {
    constexpr std::size_t most_variations = 400;
    std::vector<OpaqueTerm> found;
    const std::size_t count = pattern.arguments.size();
    for (const Polynomial& likely : likely_arguments()) {
      for (std::size_t varied = 0; varied < count; ++varied) {
        OpaqueTerm term{pattern.fn, {}};
        for (std::size_t i = 0; i < count; ++i) {
          const std::optional<Polynomial> argument = i == varied ? likely : pattern.arguments[i];
          if (argument) term.arguments.push_back(*argument);
        }
        if (term.arguments.size() == count) found.push_back(std::move(term));
      }
    }
    const std::vector<Polynomial> distinct = changing_among(evidence_.varying);
    std::vector<OpaqueTerm> plain{{pattern.fn, {}}};
    for (std::size_t i = 0; i < count && count > 1; ++i) {
      plain.resize(std::min(plain.size(), most_variations / (evidence_.varying.size() + 1)));
      for (const OpaqueTerm& begun : std::exchange(plain, {})) {
        for (const Polynomial& x : distinct) plain.emplace_back(begun).arguments.push_back(x);
      }
    }
    if (count > 1) found.insert(found.begin(), plain.begin(), plain.end());
    return found;
  }

  // As gcd(x, x) is.
  bool is_affine_in_arguments(const OpaqueTerm& term, const Column& values) const {
    Relations relations(rows_.size());
    for (const Polynomial& argument : term.arguments) relations.add(0, column_of(argument, rows_));
    return relations.add(0, values);
  }

  std::vector<Assertion> assertions_about(const Column& values, Relations relations) const {
    const Polynomial term = Polynomial::variable(next_variable());
    std::vector<Polynomial> zeros;
    bool is_explained = !relations.has_room_for(1) || relations.add(term, values, &zeros);
    for (const Polynomial& x : evidence_.free) {
      if (is_explained || !relations.has_room_for(1)) break;
      Column products = column_of(x, rows_);
      std::ranges::transform(products, values, products.begin(), std::multiplies());
      is_explained = relations.add(x * term, products, &zeros);
    }
    if (zeros.empty() || !is_plausible(zeros.front()))
      return quotient_bounds(evidence_, term, values);
    return {{Assertion::Kind::is_zero, zeros.front()}};
  }

  // A term is kept only if it says something about a variable that none before it does.
  void try_term(const OpaqueTerm& term, const Relations& known) {
    const std::optional<Column> values = values_of(term);
    if (!values || is_affine_in_arguments(term, *values)) return;
    const std::vector<Assertion> assertions = assertions_about(*values, known);
    if (assertions.empty()) return try_remainders(term, *values);
    std::vector<Polynomial> amounts = term.arguments;
    amounts.push_back(assertions.front().amount);
    const std::size_t before = explained_.size();
    for (const Polynomial& amount : amounts) {
      for (const Variable variable : variables_of(amount)) {
        if (variable < evidence_.first_input) explained_.insert(variable);
      }
    }
    // Which order of the arguments one step of the definition bears out is hard to tell.
    const auto is_reordered = [&](const OpaqueTerm& kept) {
      return kept != term && std::ranges::is_permutation(kept.arguments, term.arguments);
    };
    if (explained_.size() == before && (!evidence_.mentions_state(term.arguments.front()) ||
                                        std::ranges::none_of(invariant_.terms, is_reordered)))
      return;
    invariant_.assertions.insert(invariant_.assertions.end(), assertions.begin(), assertions.end());
    keep(term, *values);
  }

  // A register may hold what is left of the term, by a constant of the claim or by an input.
  void try_remainders(const OpaqueTerm& term, const Column& values) {
    for (const Polynomial& divisor : divisors_) {
      Column rests = column_of(divisor, rows_);
      if (!std::ranges::all_of(rests, &Integer::is_positive)) continue;
      std::ranges::transform(values, rests, rests.begin(), std::modulus());
      for (const Polynomial& x : evidence_.free) {
        if (!evidence_.mentions_state(x) || column_of(x, rows_) != rests ||
            !explained_.insert(variables_of(x).front()).second)
          continue;
        const Polynomial whole = Polynomial::variable(next_variable());
        keep(term, values);
        invariant_.assertions.push_back(
            {Assertion::Kind::is_zero, x - Polynomial::variable(next_variable())});
        return keep({nullptr, {whole, divisor}, true}, rests);
      }
    }
  }

  void keep(const OpaqueTerm& term, const Column& values) {
    invariant_.terms.push_back(term);
    for (std::size_t row = 0; row < rows_.size(); ++row) rows_[row].push_back(values[row]);
  }

  // With a variable for each term that is kept.
  std::vector<Row> rows_;
  Evidence evidence_;
  Invariant& invariant_;
  const std::vector<Row>& all_rows_;
  std::vector<Polynomial> divisors_;
  std::set<Variable> explained_;
  std::map<std::tuple<const ast::Routine*, Row, std::size_t>, std::optional<Integer>> known_values_;
};

}  // namespace

void guess_terms(const Evidence& evidence, const std::vector<Pattern>& patterns,
                 const std::vector<Integer>& moduli, Invariant& invariant) {
  if (!patterns.empty()) TermFinder(evidence, invariant).find(patterns, moduli);
}

std::vector<Assertion> quotient_bounds(const Evidence& evidence, const Polynomial& divisor,
                                       const Column& values) {
  if (!std::ranges::all_of(values, &Integer::is_positive)) return {};
  for (const Polynomial& whole : evidence.varying) {
    Column quotients = column_of(whole, evidence.rows);
    std::ranges::transform(quotients, values, quotients.begin(), std::divides());
    for (const Polynomial& part : evidence.varying) {
      if (part == whole || column_of(part, evidence.rows) != quotients) continue;
      const Polynomial rest = whole - part * divisor;
      return {{Assertion::Kind::is_natural, rest},
              {Assertion::Kind::is_natural, divisor - 1 - rest}};
    }
  }
  return {};
}

}  // namespace fractran::prover
