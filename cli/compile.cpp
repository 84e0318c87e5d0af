#include "cli/destination.hpp"
#include "cli/output.hpp"
#include "cli/programs.hpp"
#include "compiler/ir/text.hpp"

namespace fractran::cli {
namespace {

std::string ir_text(const CheckedProgram& checked, const Arguments& arguments) {
  std::string text;
  const PassObserver observer = [&](std::string_view pass, const ir::Program& program) {
    text += fmt::format("# after {}\n{}\n", pass, to_text(program));
  };
  const Compilation result =
      compile(checked, arguments.loading.level, arguments.each_pass ? observer : nullptr);
  return text + (arguments.each_pass ? "# final\n" : "") + to_text(result.ir);
}

Exit emit_earlier_stage(const Source& source, const Arguments& arguments) {
  if (source.is_list())
    throw Error("a fraction list has no earlier stage to emit",
                "'fractran explain' shows its rules");
  if (arguments.format) throw Error("--format applies to fractions, so it cannot go with --emit");
  const CheckedProgram checked = checked_source(source, report, arguments.loading.machine);
  std::vector<SharedText> inputs = checked.texts();
  inputs.push_back(source.text);
  Destination(arguments.output, inputs)
      .write(arguments.stage == Stage::source ? std::string(checked.root().source->text())
                                              : ir_text(checked, arguments));
  return Exit::success;
}

}  // namespace

Exit compile_command(const Arguments& arguments) {
  if (arguments.each_pass && arguments.stage != Stage::ir)
    throw Error("--each-pass needs --emit ir");
  const Source source = open_program(arguments.programs.front());
  if (arguments.stage != Stage::fractions) return emit_earlier_stage(source, arguments);
  const FractionList list = load(source, arguments);
  deliver(list, Destination(arguments.output, LoadedProgram::of(list).program.sources), arguments);
  return Exit::success;
}

}  // namespace fractran::cli
