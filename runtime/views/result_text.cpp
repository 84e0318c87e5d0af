#include "runtime/views/result_text.hpp"

namespace fractran {
namespace {

// About a thousand digits.
constexpr double longest_decimal_bits = 3322;

std::string_view ending_of(Status status) {
  switch (status) {
    case Status::halted:
      return "halted";
    case Status::stopped:
      return "stopped";
    case Status::step_limit:
      return "reached the step limit";
    case Status::timeout:
      return "timed out";
    case Status::interrupted:
      return "interrupted";
    case Status::never_halts:
      return "never halts: proved";
    case Status::failed:
      break;
  }
  return "failed";
}

}  // namespace

std::string number_line(const RunResult& result, NumberStyle style) {
  const Factored factors = result.factors();
  const std::string product = factors.to_string(" * ", style);
  const std::string decimal =
      factors.bits() <= longest_decimal_bits ? style(factors.value()) : product;
  return decimal == product ? product + '\n' : fmt::format("{} = {}\n", decimal, product);
}

std::string output_lines(const Program& program, const Factored& number, std::string_view remark) {
  std::string text;
  for (const NamedValue& output : shown_outputs(program, number))
    text += fmt::format("{} = {}{}\n", output.name, output.value, remark);
  return text;
}

std::string summary_line(const RunResult& result) {
  const bool adds_proof = result.never_halts && result.status != Status::never_halts;
  return fmt::format("{} after {}{}\n", ending_of(result.status),
                     counted(abridged(result.steps), "step"), adds_proof ? "; it never halts" : "");
}

}  // namespace fractran
