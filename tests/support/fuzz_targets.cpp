#include "tests/support/fuzz_targets.hpp"

#include <regex>

#include "compiler/turing/machine.hpp"
#include "runtime/views/writer.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

// A power can ask for a number just under the limit, which is legal and takes seconds.
bool may_be_huge(std::string_view bytes) {
  static const std::regex power(
      R"((\^|\*\*)[^,/\n]*(\^|\*\*|[0-9_]{5})|(\xE2\x81.|\xC2.|[\xB2\xB3\xB9]){5})");
  return std::regex_search(bytes.begin(), bytes.end(), power);
}

void run_briefly(const Program& program) {
  StringConsole console("12 ab\n");
  Run(program, program.main().start.value_or(Factored(30)), {.max_steps = 200}, console).finish();
}

}  // namespace

void fuzz_list(std::string_view bytes) {
  if (may_be_huge(bytes)) return;
  for (const Dialect dialect : {Dialect::fractran, Dialect::plus_plus}) {
    std::string written;
    error_of([&] {
      const Program program = list(std::string(bytes), dialect);
      written = write_program(Anatomy(program), Format::frac);
      run_briefly(program);
    });
    // What was written must read back, so an Error here is a fault.
    if (!written.empty()) list(written);
  }
}

void fuzz_source(std::string_view bytes) {
  constexpr std::size_t instruction_limit = 2000;
  if (may_be_huge(bytes)) return;
  error_of([&] {
    const CheckedProgram source = analyse(make_text("fuzz", bytes), instruction_limit);
    run_briefly(compile(source, source.size < 12 ? Level::shortest : Level::textbook).program);
  });
}

void fuzz_turing(std::string_view bytes) {
  std::string source;
  error_of([&] { source = turing::to_minsky(turing::parse_machine(SourceText("fuzz", bytes))); });
  if (!source.empty()) run_briefly(compiled(source, Level::textbook));
}

}  // namespace fractran::testing
