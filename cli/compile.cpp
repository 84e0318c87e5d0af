#include "cli/loading.hpp"
#include "cli/output.hpp"
#include "compiler/ir/text.hpp"
#include "runtime/notation/writer.hpp"
#include "runtime/views/explain.hpp"

namespace fractran::cli {
namespace {

Format format_of(const Arguments& arguments) {
  const std::string path = arguments.output.value_or("");
  const std::string name = arguments.format.value_or(path.ends_with(".json")  ? "json"
                                                     : path.ends_with(".tex") ? "latex"
                                                                              : "frac");
  if (name == "plain") return Format::plain;
  if (name == "factored") return Format::factored;
  if (name == "latex") return Format::latex;
  return name == "json" ? Format::json : Format::frac;
}

std::string earlier_stage(const Source& source, const Arguments& arguments) {
  if (source.is_list())
    throw Error("a fraction list has no earlier stage to emit",
                "'fractran explain' shows its rules");
  if (arguments.format) throw Error("--format applies to fractions, so it cannot go with --emit");
  const SharedText minsky = minsky_text(source);
  const CheckedProgram checked = analyse(minsky);
  if (arguments.emit == "source") return std::string(minsky->text());
  std::string text;
  const PassObserver observer = [&](std::string_view pass, const ir::Program& program) {
    text += fmt::format("# after {}\n{}\n", pass, to_text(program));
  };
  const Compilation result =
      compile(checked, level_of(arguments), arguments.each_pass ? observer : nullptr);
  return text + (arguments.each_pass ? "# final\n" : "") + to_text(result.ir);
}

void protect_source(const Source& source, const Arguments& arguments) {
  std::error_code ignored;
  if (!source.is_list() && arguments.output &&
      std::filesystem::equivalent(source.text->name(), *arguments.output, ignored)) {
    throw Error(fmt::format("writing to '{}' would overwrite the source", *arguments.output));
  }
}

}  // namespace

Exit compile_command(const Arguments& arguments) {
  if (arguments.each_pass && arguments.emit != "ir") throw Error("--each-pass needs --emit ir");
  const Source source = open_only_program(arguments);
  protect_source(source, arguments);
  if (arguments.emit) {
    deliver(arguments.output, earlier_stage(source, arguments));
    return Exit::success;
  }
  const Program program = load(source, arguments);
  const Anatomy anatomy(program, {}, arguments.unreduced);
  deliver(arguments.output, write_program(anatomy, format_of(arguments)));
  inform(size_summary(anatomy) +
         (program.dialect == Dialect::plus_plus ? " (Fractran++)\n" : "\n"));
  return Exit::success;
}

}  // namespace fractran::cli
