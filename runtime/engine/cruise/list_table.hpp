// Many short lists of numbers, one for each key, with no allocation for any single one.
#pragma once

#include <cstdint>
#include <vector>

namespace fractran::cruise {

class ListTable {
 public:
  void add(std::uint32_t key, std::uint32_t value) {
    if (key >= lasts_.size()) lasts_.resize(key + 1, none);
    items_.push_back({value, lasts_[key]});
    lasts_[key] = static_cast<std::uint32_t>(items_.size() - 1);
  }

  template <class Visit>
  void for_each(std::uint32_t key, const Visit& visit) const {
    if (key >= lasts_.size()) return;
    for (std::uint32_t i = lasts_[key]; i != none; i = items_[i].before) visit(items_[i].value);
  }

  void erase(std::uint32_t key) {
    if (key < lasts_.size()) lasts_[key] = none;
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  struct Item {
    std::uint32_t value;
    std::uint32_t before;
  };

  std::vector<std::uint32_t> lasts_;
  std::vector<Item> items_;
};

}  // namespace fractran::cruise
