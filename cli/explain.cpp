#include "runtime/views/explain.hpp"

#include "cli/loading.hpp"
#include "cli/output.hpp"

namespace fractran::cli {

Exit explain_command(const Arguments& arguments) {
  const Program program = load(open_only_program(arguments), arguments);
  const Anatomy anatomy(program, {}, arguments.unreduced);
  print(explain(anatomy));
  report(find_hidden_items(anatomy));
  return Exit::success;
}

}  // namespace fractran::cli
