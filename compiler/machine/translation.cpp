#include "compiler/machine/translation.hpp"

#include "compiler/syntax/lexical.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

// Respells each name that cannot be used, or that an earlier one has, until it is new.
std::vector<std::string> distinct_names(std::vector<std::string> names,
                                        bool (*is_usable)(std::string_view)) {
  const std::set<std::string> written(names.begin(), names.end());
  std::set<std::string> used;
  for (std::string& name : names) {
    const auto is_foreign = [](char byte) { return !is_plain_name(std::string{'_', byte}); };
    if (std::ranges::none_of(name, is_foreign) && is_usable(name) && used.insert(name).second)
      continue;
    std::ranges::replace_if(name, is_foreign, '_');
    if (is_usable(name) && !written.contains(name) && used.insert(name).second) continue;
    const std::string stem = name += '_';
    for (std::size_t count = used.size(); written.contains(name) || !used.insert(name).second;)
      name = stem + std::to_string(count++);
  }
  return names;
}

}  // namespace

void Translation::add(std::string_view lines, const Span& origin) {
  text_.append(lines) += '\n';
  for (auto count = std::ranges::count(lines, '\n') + 1; count > 0; --count) {
    origins_.push_back(origin);
    if (!label_.empty()) notes_.labels.emplace_hint(notes_.labels.end(), origins_.size(), label_);
  }
  if (origins_.size() > limits::instructions) {
    throw Error(origin, fmt::format("as a source, the machine passes the limit of {} instructions",
                                    grouped(limits::instructions)));
  }
}

void Translation::begin_step(std::size_t column, std::size_t turing_state) {
  notes_.steps[text_.size() + column] = turing_state;
}

void Translation::set_label(std::string_view label) {
  label_ = excerpt(label);
  // It will name a prime in a header, where these mean something else.
  std::ranges::replace_if(
      label_, [](char byte) { return std::string_view(" :=[\"").find(byte) != std::string::npos; },
      '_');
}

CheckedProgram Translation::analysed() && {
  CheckedProgram program =
      analyse(std::make_shared<const SourceText>(original_, text_, std::move(origins_)));
  program.machine = std::make_shared<const MachineNotes>(std::move(notes_));
  return program;
}

std::vector<std::string> as_source_names(std::vector<std::string> names) {
  return distinct_names(std::move(names), [](std::string_view name) { return !is_keyword(name); });
}

std::vector<std::string> as_source_labels(std::vector<std::string> labels) {
  for (std::string& label : labels) {
    if (label.empty() || (label.front() >= '0' && label.front() <= '9')) label.insert(0, "L");
  }
  return distinct_names(std::move(labels), [](std::string_view label) { return label != "else"; });
}

}  // namespace fractran
