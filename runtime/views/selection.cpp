#include "runtime/views/selection.hpp"

#include <algorithm>

#include "runtime/array_shape.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

Selection::Selection(const std::vector<std::string>& wanted, const std::vector<std::string>& known)
    : names_(wanted.begin(), wanted.end()) {
  for (const std::string& name : wanted) {
    const auto matches = [&](const std::string& other) {
      return other == name || array_name(other) == name;
    };
    if (std::ranges::any_of(known, matches)) continue;
    const std::optional<std::string> nearest = nearest_word(name, known);
    throw Error(fmt::format("there is no register '{}' to show", excerpt(name)),
                nearest ? fmt::format("did you mean '{}'?", *nearest) : "");
  }
}

bool Selection::has(std::string_view name) const {
  return is_all() || names_.contains(name) || names_.contains(array_name(name));
}

}  // namespace fractran
