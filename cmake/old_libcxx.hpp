// What this project uses of C++20 and libc++ 13 lacks, which is what Debian's Emscripten has. Each
// algorithm only hands on to the classic one.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>

namespace fractran::old_libcxx {

template <class Test, class Project>
constexpr auto on_one(const Test& test, const Project& project) {
  return [&](auto&& value) -> bool { return std::invoke(test, std::invoke(project, value)); };
}

template <class Order, class Project>
constexpr auto on_both(const Order& order, const Project& project) {
  return [&](auto&& a, auto&& b) -> bool {
    return order(std::invoke(project, a), std::invoke(project, b));
  };
}

}  // namespace fractran::old_libcxx

namespace std::ranges {

#define FRACTRAN_WITH_TEST(name)                                        \
  template <class Range, class Test, class Project = identity>          \
  constexpr auto name(Range&& range, Test test, Project project = {}) { \
    return std::name(std::begin(range), std::end(range),                \
                     fractran::old_libcxx::on_one(test, project));      \
  }
FRACTRAN_WITH_TEST(all_of)
FRACTRAN_WITH_TEST(any_of)
FRACTRAN_WITH_TEST(none_of)
FRACTRAN_WITH_TEST(count_if)
FRACTRAN_WITH_TEST(find_if)
FRACTRAN_WITH_TEST(find_if_not)
FRACTRAN_WITH_TEST(partition_point)
#undef FRACTRAN_WITH_TEST

#define FRACTRAN_WITH_ORDER(name, usual)                                                       \
  template <class Iterator, class Order = usual, class Project = identity>                     \
  requires requires(Iterator at) { *at; }                                                      \
  constexpr auto name(Iterator first, Iterator last, Order order = {}, Project project = {}) { \
    return std::name(first, last, fractran::old_libcxx::on_both(order, project));              \
  }                                                                                            \
  template <class Range, class Order = usual, class Project = identity>                        \
  requires requires(Range & range) { std::begin(range); }                                      \
  constexpr auto name(Range&& range, Order order = {}, Project project = {}) {                 \
    return std::name(std::begin(range), std::end(range),                                       \
                     fractran::old_libcxx::on_both(order, project));                           \
  }
FRACTRAN_WITH_ORDER(sort, std::less<>)
FRACTRAN_WITH_ORDER(stable_sort, std::less<>)
FRACTRAN_WITH_ORDER(is_sorted, std::less<>)
FRACTRAN_WITH_ORDER(min_element, std::less<>)
FRACTRAN_WITH_ORDER(max_element, std::less<>)
FRACTRAN_WITH_ORDER(adjacent_find, std::equal_to<>)
#undef FRACTRAN_WITH_ORDER

template <class Range, class Order = std::less<>, class Project = identity>
auto min(Range&& range, Order order = {}, Project project = {}) {
  return *ranges::min_element(range, order, project);
}

template <class Range, class Order = std::less<>, class Project = identity>
auto max(Range&& range, Order order = {}, Project project = {}) {
  return *ranges::max_element(range, order, project);
}

template <class Range, class Value, class Project = identity>
auto find(Range&& range, const Value& value, Project project = {}) {
  return ranges::find_if(
      range, [&](const auto& key) { return key == value; }, project);
}

template <class Range, class Value, class Project = identity>
auto count(Range&& range, const Value& value, Project project = {}) {
  return ranges::count_if(
      range, [&](const auto& key) { return key == value; }, project);
}

template <class Range, class Value, class Order = std::less<>, class Project = identity>
auto lower_bound(Range&& range, const Value& value, Order order = {}, Project project = {}) {
  return ranges::partition_point(
      range, [&](const auto& key) { return order(key, value); }, project);
}

template <class Range, class Value, class Order = std::less<>, class Project = identity>
auto upper_bound(Range&& range, const Value& value, Order order = {}, Project project = {}) {
  return ranges::partition_point(
      range, [&](const auto& key) { return !order(value, key); }, project);
}

template <class Element, class Value, class Order = std::less<>, class Project>
Element* lower_bound(Element* first, Element* last, const Value& value, Order order,
                     Project project) {
  return std::partition_point(first, last, [&](const Element& element) {
    return order(std::invoke(project, element), value);
  });
}

template <class Range, class Value, class Order = std::less<>, class Project = identity>
bool binary_search(Range&& range, const Value& value, Order order = {}, Project project = {}) {
  const auto found = ranges::lower_bound(range, value, order, project);
  return found != std::end(range) && !order(value, std::invoke(project, *found));
}

template <class First, class Second, class Same = std::equal_to<>>
bool equal(First&& a, Second&& b, Same same = {}) {
  return std::equal(std::begin(a), std::end(a), std::begin(b), std::end(b), std::ref(same));
}

#define FRACTRAN_HANDED_ON(name)                            \
  template <class Range, class... Rest>                     \
  void name(Range&& range, Rest... rest) {                  \
    std::name(std::begin(range), std::end(range), rest...); \
  }
FRACTRAN_HANDED_ON(copy)
FRACTRAN_HANDED_ON(copy_if)
FRACTRAN_HANDED_ON(move)
FRACTRAN_HANDED_ON(fill)
FRACTRAN_HANDED_ON(replace_if)
FRACTRAN_HANDED_ON(reverse)
FRACTRAN_HANDED_ON(transform)
FRACTRAN_HANDED_ON(for_each)
#undef FRACTRAN_HANDED_ON

}  // namespace std::ranges
