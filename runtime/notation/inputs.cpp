#include "runtime/notation/inputs.hpp"

#include "runtime/array_shape.hpp"
#include "runtime/notation/reader.hpp"

namespace fractran {
namespace {

std::vector<Span> split_at_commas(const Span& list) {
  std::vector<Span> parts;
  std::string_view rest = list.text();
  for (bool goes_on = true; goes_on;) {
    std::string_view part = rest.substr(0, rest.find(','));
    goes_on = part.size() < rest.size();
    if (goes_on) rest.remove_prefix(part.size() + 1);
    part.remove_prefix(std::min(part.find_first_not_of("[ "), part.size()));
    parts.push_back(Span::of(*list.source, part.substr(0, part.find_last_not_of("] ") + 1)));
  }
  return parts;
}

Integer value_for(const Label& input, const Span& text) {
  Integer value = parse_integer(text);
  // The public API has no place for the whole, at which `first_number` would report this.
  if (value.is_negative()) check_input_value(input, value, text);
  return value;
}

}  // namespace

std::vector<NamedValue> read_inputs(const Program& program, const std::vector<GivenInput>& given) {
  std::unordered_map<std::string_view, std::vector<const Label*>> arrays;
  std::unordered_map<std::string_view, const Label*> singles;
  for (const Label* label : program.labels_of(Role::input)) {
    arrays[array_name(label->name)].push_back(label);
    singles[label->name] = label;
  }
  std::vector<NamedValue> inputs;
  for (const auto& [written, value, whole] : given) {
    // A shell takes the quotes from "door open"=1.
    const std::string quoted = '"' + written + '"';
    const std::string& name =
        !arrays.contains(written) && arrays.contains(quoted) ? quoted : written;
    const auto array = arrays.find(name);
    if (const auto single = singles.find(name); single != singles.end()) {
      inputs.push_back({name, value_for(*single->second, value), whole});
      continue;
    }
    if (array == arrays.end()) {
      inputs.push_back({name, parse_integer(value), whole});
      continue;
    }
    const std::vector<const Label*>& elements = array->second;
    const std::vector<Span> parts = split_at_commas(value);
    if (parts.size() != elements.size()) {
      throw Error(value,
                  fmt::format("'{}' has {}, but this gives {}", excerpt(name),
                              counted(elements.size(), "element"), parts.size()),
                  fmt::format("part them with commas, or set one as in '{}=5'",
                              excerpt(elements.front()->name)));
    }
    for (std::size_t i = 0; i < parts.size(); ++i)
      inputs.push_back({elements[i]->name, value_for(*elements[i], parts[i]), parts[i]});
  }
  return inputs;
}

}  // namespace fractran
