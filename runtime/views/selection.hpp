// The registers or variables that a view is to show.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace fractran {

class Selection {
 public:
  // All of them.
  Selection() = default;
  // All if none is wanted. An array's name stands for its elements. Throws Error for a name that is
  // not known.
  Selection(const std::vector<std::string>& wanted, const std::vector<std::string>& known);

  bool has(std::string_view name) const;
  bool is_all() const { return names_.empty(); }

 private:
  std::set<std::string, std::less<>> names_;
};

}  // namespace fractran
