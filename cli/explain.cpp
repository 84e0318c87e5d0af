#include "runtime/views/explain.hpp"

#include "cli/loading.hpp"
#include "cli/output.hpp"
#include "cli/proofs/proofs.hpp"

namespace fractran::cli {

Exit explain_command(const Arguments& arguments) {
  if (arguments.formula) return explain_as_formulas(arguments);
  if (arguments.start || arguments.where || arguments.timeout)
    throw Error("--start, --where and --timeout go with --formula");
  const Program program = load(open_only_program(arguments), arguments);
  const Anatomy anatomy(program, {}, arguments.unreduced);
  print(explain(anatomy));
  report(find_hidden_items(anatomy));
  return Exit::success;
}

}  // namespace fractran::cli
