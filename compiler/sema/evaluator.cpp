#include "compiler/sema/evaluator.hpp"

#include "compiler/sema/activation.hpp"

namespace fractran {

std::vector<Integer> Evaluator::run(const CheckedProgram& program,
                                    const std::vector<Integer>& interface) {
  Activation main(*this, program.main().variables);
  main_ = &main;
  runs_program_ = true;
  main.load(program, interface);
  try {
    for (const auto& [id, value] : program.preamble) main.assign(id, value);
    main.run(program.main().body);
  } catch (const Halted&) {
    depth_ = 0;
  }
  std::vector<Integer> last;
  for (ast::VariableId id = 0; id < program.interface.size(); ++id)
    std::ranges::copy(main.slots(id), std::back_inserter(last));
  return last;
}

template <class Result>
Result Evaluator::at_top_level(const CheckedProgram& program, const ast::Expr& expr,
                               const std::vector<Integer>& values,
                               const std::vector<Integer>& old_values,
                               Result (Activation::*work)(const ast::Expr&)) {
  Activation now(*this, program.main().variables);
  Activation first(*this, program.main().variables);
  now.load(program, values);
  first.load(program, old_values);
  main_ = &now;
  old_main_ = &first;
  runs_program_ = false;
  try {
    return (now.*work)(expr);
  } catch (const Halted&) {
    throw RunFailure(expr.span, "this has no value, as it runs into 'halt'");
  }
}

Integer Evaluator::evaluate(const CheckedProgram& program, const ast::Expr& expr,
                            const std::vector<Integer>& values,
                            const std::vector<Integer>& old_values) {
  return at_top_level(program, expr, values, old_values, &Activation::value_of);
}

std::string Evaluator::text_of(const CheckedProgram& program, const ast::Expr& item,
                               const std::vector<Integer>& values,
                               const std::vector<Integer>& old_values) {
  return at_top_level(program, item, values, old_values, &Activation::text_of);
}

Integer Evaluator::evaluate_alone(const ast::Expr& expr) {
  const std::vector<ast::VariableInfo> no_variables;
  return Activation(*this, no_variables).value_of(expr);
}

}  // namespace fractran
