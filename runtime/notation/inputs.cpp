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

}  // namespace

std::vector<NamedValue> read_inputs(const Program& program, const std::vector<GivenInput>& given) {
  std::unordered_map<std::string_view, std::vector<const Label*>> arrays;
  for (const Label* label : program.labels_of(Role::input))
    arrays[array_name(label->name)].push_back(label);
  std::vector<NamedValue> inputs;
  for (const auto& [written, value, whole] : given) {
    // A shell takes the quotes from "door open"=1.
    const std::string quoted = '"' + written + '"';
    const std::string& name =
        !arrays.contains(written) && arrays.contains(quoted) ? quoted : written;
    const auto array = arrays.find(name);
    if (array == arrays.end() || std::ranges::count(array->second, name, &Label::name) > 0) {
      inputs.push_back({name, parse_natural(value), whole});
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
      inputs.push_back({elements[i]->name, parse_natural(parts[i]), parts[i]});
  }
  return inputs;
}

}  // namespace fractran
