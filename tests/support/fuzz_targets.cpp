#include "tests/support/fuzz_targets.hpp"

#include <regex>

#include "compiler/counter/machine.hpp"
#include "compiler/turing/machine.hpp"
#include "prover/formulas/formulas.hpp"
#include "runtime/notation/lowest_terms.hpp"
#include "runtime/views/tape_trace.hpp"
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

// `batch` reads a line as a text of its own, whose places are in the file.
SharedText machine_text(std::string_view bytes) {
  SharedText text = make_text("fuzz", bytes);
  if (text->line_count() != 2 || !text->line(1).starts_with('#')) return text;
  const Span line = Span::of(*text, text->line(2));
  return std::make_shared<const SourceText>(text, line.text(), std::vector{line});
}

// A machine that was read must compile, be followed by lines and read back, so an Error is a fault.
void follow_machine(const CheckedProgram& source) {
  const Program program = compile_with_statements(source);
  StringConsole console;
  if (program.statements->turing) {
    const TapeTable table(program, {});
    trace_tape(program, program.main().start, {.max_steps = 200}, {}, console,
               [&](const TapeRow& row) { table.row(row); });
  } else {
    trace_lines(program, program.main().start, {.max_steps = 200}, {}, console, line_table_row);
  }
  if (program.item_count() < 100) list(write_program(Anatomy(program), ListFormat::factored));
}

// Nothing if it has a large array, which is legal too, and as slow.
std::optional<CheckedProgram> small_source(std::string_view bytes) {
  constexpr std::size_t instruction_limit = 2000;
  CheckedProgram source = analyse(make_text("fuzz", bytes), {instruction_limit});
  const auto is_large = [](const ast::VariableInfo& variable) {
    return element_count(variable.type.shape) > 500;
  };
  const auto has_large = [&](const ast::Routine& routine) {
    return std::ranges::any_of(routine.variables, is_large);
  };
  if (has_large(source.main()) || std::ranges::any_of(*source.routines, has_large))
    return std::nullopt;
  return source;
}

}  // namespace

void fuzz_list(std::string_view bytes) {
  if (may_be_huge(bytes)) return;
  for (const Dialect dialect : {Dialect::fractran, Dialect::plus_plus}) {
    std::string written;
    error_of([&] {
      const Program program = list(std::string(bytes), dialect);
      written = write_program(Anatomy(in_lowest_terms(program)), ListFormat::frac);
      run_briefly(program);
    });
    // What was written must read back, so an Error here is a fault.
    if (!written.empty()) list(written);
  }
}

void fuzz_source(std::string_view bytes) {
  if (may_be_huge(bytes)) return;
  error_of([&] {
    if (const std::optional<CheckedProgram> source = small_source(bytes))
      run_briefly(
          compile(*source, source->size < 12 ? Optimisation::size : Optimisation::none).program);
  });
}

// Few random texts have a line that starts with `::`, so this gives each one.
void fuzz_rules(std::string_view bytes) { fuzz_list(":: a > b\n:: " + std::string(bytes)); }

void fuzz_machine(std::string_view bytes) {
  if (may_be_huge(bytes)) return;
  std::optional<counter::Machine> machine;
  Diagnostics warnings;
  const MachineRequest request{.counts_instructions = bytes.size() % 2 == 0};
  SharedText text;
  error_of([&] {
    text = machine_text(bytes);
    counter::looks_like_machine(*text);
    machine = counter::read_machine(*text, request, warnings);
  });
  if (!machine) return;
  // Only the source language knows whether an expectation, a division or a nesting is in order.
  const auto may_be_refused = [](const counter::Instruction& one) {
    return one.code.find_first_of("/%(") != std::string::npos;
  };
  const auto follow = [&] { follow_machine(counter::analyse_machine(text, request, warnings)); };
  if (machine->expectations.empty() &&
      std::ranges::none_of(machine->instructions, may_be_refused)) {
    follow();
  } else {
    error_of(follow);
  }
}

// The lines are a claim, a `where` and a start, for the adder. All of it is also tried as a source.
void fuzz_claim(std::string_view bytes) {
  if (may_be_huge(bytes)) return;
  const WorkClock clock;
  constexpr prover::ProofOptions briefly{.timeout = Seconds(0.2)};
  error_of([&] {
    std::optional<prover::ListClaim> claim;
    {
      // The claim has to keep these alive by itself.
      const SourceText lines("fuzz", std::string(bytes));
      const auto line = [&](std::size_t number, const char* otherwise) {
        const bool is_given = number <= lines.line_count() && !lines.line(number).empty();
        return make_text("line", is_given ? lines.line(number) : otherwise);
      };
      claim.emplace(list("5/2 5/3"),
                    prover::ListClaimTexts{line(3, "2^a * 3^b"), line(1, "1"), line(2, "1")},
                    false);
    }
    prove(claim->trial(), briefly);
    find_formulas(*claim, briefly);
  });
  error_of([&] {
    if (const std::optional<CheckedProgram> source = small_source(bytes))
      prove(Trial{*source, {{compile(*source, Optimisation::none).program, ""}}}, briefly);
  });
}

void fuzz_turing(std::string_view bytes) {
  if (may_be_huge(bytes)) return;
  std::optional<turing::Machine> machine;
  Diagnostics warnings;
  const MachineRequest request{.tape = bytes.size() % 2 == 0 ? make_text("tape", "10_1") : nullptr};
  SharedText text;
  error_of([&] {
    text = machine_text(bytes);
    machine = turing::read_machine(*text, request.tape.get(), warnings);
  });
  if (!machine) return;
  const auto follow = [&] { follow_machine(turing::analyse_machine(text, request, warnings)); };
  if (machine->expectations.empty()) {
    follow();
  } else {
    error_of(follow);
  }
}

}  // namespace fractran::testing
