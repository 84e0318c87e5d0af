// The part of Expander that deals with calls and their results.
#include "compiler/expand/expander.hpp"

namespace fractran::expansion {

using namespace ast;

// Works out the arguments of one call.
class Expander::CallExpander {
 public:
  CallExpander(Expander& outer, const Call& call)
      : outer_(outer),
        out_(outer.out_),
        call_(call),
        callee_(*call.routine),
        order_(out_),
        arguments_(call.arguments.size()),
        is_exposed_(std::ranges::any_of(call.arguments, has_effects)) {
    for (std::size_t i = 0; i < arguments_.size(); ++i) {
      const Variable* given = variable_in(call.arguments[i]);
      arguments_[i].passing = passing_of(callee_, i, call.arguments[i],
                                         given != nullptr ? &outer.info(*given) : nullptr);
      if (given != nullptr && arguments_[i].passing == Passing::copy_and_back &&
          !lowering_can_copy_back(i, outer.info(*given).type))
        copies_back_ = true;
    }
  }

  // The call is to be evaluated next.
  Call core_call() {
    // A proc reads its registers only once the other arguments are known.
    for (const bool takes_registers : {false, true}) {
      for (std::size_t i = 0; i < arguments_.size(); ++i) {
        const bool is_register =
            !callee_.is_function && std::holds_alternative<Variable>(call_.arguments[i].node);
        if (is_register != takes_registers) continue;
        order_.then([&] { prepare(i); });
        order_.wait([this, i] { evaluate(arguments_[i]); });
      }
    }
    Call core{call_.name, {}, &outer_.expansion_.core_of(callee_)};
    for (Argument& argument : arguments_) {
      if (argument.element)
        argument.parts = {
            {outer_.views_.place_of(*argument.element), argument.element->first.name}};
      std::ranges::move(argument.parts, std::back_inserter(core.arguments));
    }
    return core;
  }

  void copy_back() {
    for (std::size_t i = 0; i < arguments_.size(); ++i) {
      if (const auto& copied = arguments_[i].copied)
        outer_.views_.store(copied->origin, outer_.views_.load(copied->carrier),
                            call_.arguments[i].span);
    }
  }

 private:
  struct Copied {
    View origin;
    View carrier;
  };
  struct Argument {
    Passing passing = Passing::copy;
    std::vector<Expr> parts;
    // Whether those are values, which wait to be evaluated.
    bool has_values = false;
    // An element that lowering copies in and back.
    std::optional<View> element;
    // What is copied in and back here.
    std::optional<Copied> copied;
  };

  bool lowering_can_copy_back(std::size_t position, const Type& given) const {
    const bool is_whole = !given.is_array();
    return !is_exposed_ && given.domain == callee_.variables[position].type.domain &&
           (is_whole || (given.is_fixed_array() && given.domain == Domain::natural));
  }

  void evaluate(Argument& argument) {
    if (argument.element) outer_.views_.settle(*argument.element);
    if (!argument.has_values) return;
    for (Expr& part : argument.parts)
      part = is_exposed_ ? out_.kept(std::move(part)) : out_.inert(std::move(part));
  }

  void prepare(std::size_t position) {
    const Expr& written = call_.arguments[position];
    const Type& type = callee_.variables[position].type;
    Argument& argument = arguments_[position];
    const bool is_whole = std::holds_alternative<Variable>(written.node);
    if (argument.passing == Passing::copy && type.is_number()) {
      pass_copy(position);
    } else if (argument.passing == Passing::copy_and_back && type.is_number() && copies_back_) {
      const View origin = outer_.settled(written);
      const View carrier = View::of_variable(out_.new_variable(written.span, type), type);
      outer_.declare(carrier, outer_.views_.load(origin), written.span);
      argument.parts = outer_.views_.arguments_for(carrier);
      argument.copied = {origin, carrier};
    } else if (is_whole || written.is_array) {
      argument.parts = outer_.views_.arguments_for(outer_.settled(written));
    } else {
      argument.element = outer_.locate(written);
    }
  }

  void pass_copy(std::size_t position) {
    const Expr& written = call_.arguments[position];
    const VariableInfo& parameter = callee_.variables[position];
    Argument& argument = arguments_[position];
    argument.parts =
        outer_.numbers_.parts(outer_.value(written), parameter.type.domain, written.span);
    argument.has_values = true;
    // Lowering may bind a parameter to a register that is passed, or write an element back.
    for (Expr& part : argument.parts) {
      const bool is_register = std::holds_alternative<Variable>(part.node);
      const bool would_be_shared =
          callee_.is_function ? is_register && callee_.changes_globals
                              : variable_in(part) != nullptr &&
                                    (parameter.is_written || (is_register && !parameter.is_copied));
      if (would_be_shared) part = named(out_.hold(std::move(part)));
    }
  }

  Expander& outer_;
  Emitter& out_;
  const Call& call_;
  const Routine& callee_;
  InOrder order_;
  std::vector<Argument> arguments_;
  bool is_exposed_;
  // Then all are copied back here, so that they go in their order.
  bool copies_back_ = false;
};

Variable Expander::result_register(std::size_t number, const Span& span) {
  return {span, expansion_.result_register(number, span), &routine_ != &expansion_.main()};
}

std::vector<Value> Expander::results(const Call& call, const Span& span) {
  Expr core{CallExpander(*this, call).core_call(), span};
  const std::vector<bool>& signs = call.routine->signed_results;
  if (signs == std::vector{false} && !call.routine->has_effects())
    return {Value::of_natural(std::move(core))};

  std::optional<Expr> first = named(out_.hold(std::move(core)));
  std::size_t registers = 0;
  const auto next_part = [&] {
    if (first) return std::exchange(first, std::nullopt).value();
    const Variable part = out_.hold(number(0, span));
    out_.repeat_while(taking({result_register(registers++, span)}),
                      [&] { out_.assign(part, sum(named(part), number(1, span))); });
    return named(part);
  };
  std::vector<Value> all;
  for (const bool is_signed : signs)
    all.push_back({next_part(), is_signed ? next_part() : number(0, span), true});
  return all;
}

void Expander::expand(const Call& call) {
  if (call.routine->is_function) {
    evaluate(results(call, call.name).front(), false);
    return;
  }
  CallExpander arguments(*this, call);
  out_.emit(arguments.core_call());
  arguments.copy_back();
}

void Expander::expand(const Return& statement) {
  const std::vector<bool>& signs = routine_.source->signed_results;
  if (statement.values.empty()) return out_.emit(statement);
  const Expr& first = statement.values.front();
  const bool is_handed_on = statement.values.size() < signs.size();
  std::vector<Value> all =
      is_handed_on ? results(std::get<Call>(first.node), first.span) : values(statement.values);
  // A call in one of several may need the result registers.
  for (std::size_t i = 0; all.size() > 1 && i < all.size(); ++i) evaluate(all[i], false);
  std::vector<Expr> parts;
  for (std::size_t i = 0; i < signs.size(); ++i) {
    std::ranges::move(
        numbers_.parts(std::move(all[i]), statement.domain.value_or(number_type(signs[i]).domain),
                       statement.values[is_handed_on ? 0 : i].span),
        std::back_inserter(parts));
  }
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const Variable result = result_register(i - 1, first.span);
    if (!is_zero(parts[i])) out_.assign(result, sum(named(result), std::move(parts[i])));
  }
  out_.emit(Return{{std::move(parts.front())}});
}

}  // namespace fractran::expansion
