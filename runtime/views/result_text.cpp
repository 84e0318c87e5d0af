#include "runtime/views/result_text.hpp"

#include "runtime/array_shape.hpp"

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

// The shape of the array whose elements begin `outputs`, all of them and in order. Empty if none
// does.
Shape shape_at_front(std::span<const NamedValue> outputs) {
  const std::string_view array = array_name(outputs.front().name);
  const auto end = std::ranges::find_if(
      outputs, [&](const NamedValue& output) { return array_name(output.name) != array; });
  const std::span elements(outputs.begin(), end);
  // The last element has the highest index in each dimension.
  Shape shape;
  const std::string& last = elements.back().name;
  for (std::size_t at = last.find('[');
       at != std::string::npos && element_count(shape) <= elements.size();
       at = last.find('[', at + 1)) {
    const std::size_t index = std::strtoul(last.c_str() + at + 1, nullptr, 10);
    shape.push_back(std::min(index, elements.size()) + 1);
  }
  if (element_count(shape) != elements.size()) return {};
  for (std::size_t offset = 0; offset < elements.size(); ++offset) {
    if (elements[offset].name != element_name(array, shape, offset)) return {};
  }
  return shape;
}

}  // namespace

std::string number_line(const RunResult& result, NumberStyle style) {
  const Factored factors = result.factors();
  const std::string product = factors.to_string(" * ", style);
  const std::string decimal =
      factors.bits() <= longest_decimal_bits ? style(factors.value()) : product;
  return decimal == product ? product + '\n' : fmt::format("{} = {}\n", decimal, product);
}

std::vector<VariableValue> output_variables(const Program& program, const Factored& number) {
  std::vector<VariableValue> variables;
  const std::vector<NamedValue> outputs = shown_outputs(program, number);
  for (std::span<const NamedValue> rest(outputs); !rest.empty();) {
    const std::string& name = rest.front().name;
    const Shape shape = name.ends_with("[0]") ? shape_at_front(rest) : Shape();
    variables.push_back({std::string(shape.empty() ? name : array_name(name)), shape, {}});
    for (const NamedValue& element : rest.first(element_count(shape)))
      variables.back().elements.push_back(element.value);
    rest = rest.subspan(element_count(shape));
  }
  return variables;
}

std::string output_lines(const Program& program, const RunResult& result, std::string_view remark) {
  std::string text;
  for (const VariableValue& output : output_variables(program, result.number))
    text += fmt::format("{} = {}{}\n", output.name, output.text(), remark);
  if (const std::optional<std::string> tape = last_tape(program, result))
    text += fmt::format("tape = {}\n", *tape);
  return text;
}

std::optional<std::string> last_tape(const Program& program, const RunResult& result) {
  return result.status == Status::halted ? shown_tape(program, result.number) : std::nullopt;
}

std::string summary_line(const RunResult& result) {
  const bool adds_proof = result.never_halts && result.status != Status::never_halts;
  const ShownPlace* place = result.cut_short_at();
  return fmt::format("{} after {}{}{}\n", ending_of(result.status),
                     counted(abridged(result.steps), "step"),
                     place != nullptr ? fmt::format(", at {}:{}", place->file, place->line) : "",
                     adds_proof ? "; it never halts" : "");
}

}  // namespace fractran
