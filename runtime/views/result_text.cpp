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
       at = last.find('[', at + 1))
    shape.push_back(
        std::min<std::size_t>(std::strtoull(last.c_str() + at + 1, nullptr, 10), elements.size()) +
        1);
  if (element_count(shape) != elements.size()) return {};
  for (std::size_t offset = 0; offset < elements.size(); ++offset) {
    if (elements[offset].name != element_name(array, shape, offset)) return {};
  }
  return shape;
}

// As in `[[1, 2], [3, 4]]`.
std::string nested_text(std::span<const NamedValue> elements, std::span<const std::size_t> shape) {
  if (shape.empty()) return elements.front().value.to_string();
  const std::size_t row = elements.size() / shape.front();
  std::string text = "[";
  for (std::size_t first = 0; first < elements.size(); first += row)
    text += (first > 0 ? ", " : "") + nested_text(elements.subspan(first, row), shape.subspan(1));
  return text + ']';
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
  const std::vector<NamedValue> outputs = shown_outputs(program, number);
  for (std::span rest(outputs); !rest.empty();) {
    const std::string& name = rest.front().name;
    const Shape shape = name.ends_with("[0]") ? shape_at_front(rest) : Shape();
    text += fmt::format("{} = {}{}\n", shape.empty() ? name : array_name(name),
                        nested_text(rest.first(element_count(shape)), shape), remark);
    rest = rest.subspan(element_count(shape));
  }
  return text;
}

std::string summary_line(const RunResult& result) {
  const bool adds_proof = result.never_halts && result.status != Status::never_halts;
  return fmt::format("{} after {}{}\n", ending_of(result.status),
                     counted(abridged(result.steps), "step"), adds_proof ? "; it never halts" : "");
}

}  // namespace fractran
