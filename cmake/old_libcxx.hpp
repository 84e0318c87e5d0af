// What this project uses of C++20 and libc++ 13 lacks, which is what Debian's Emscripten has. Each
// algorithm only hands on to the classic one.
#pragma once

#include <algorithm>
#include <compare>
#include <functional>
#include <iterator>
#include <vector>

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

// In the namespace of `vector` itself, where a comparison looks for it.
_LIBCPP_BEGIN_NAMESPACE_STD

// Without this, a class that holds a vector cannot have its order by default.
template <class Element>
weak_ordering operator<=>(const vector<Element>& a, const vector<Element>& b) {
  if (operator<(a, b)) return weak_ordering::less;
  return operator<(b, a) ? weak_ordering::greater : weak_ordering::equivalent;
}

_LIBCPP_END_NAMESPACE_STD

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

template <class Range, class Order = std::less<>, class Project = identity>
auto minmax_element(Range&& range, Order order = {}, Project project = {}) {
  const auto found = std::minmax_element(std::begin(range), std::end(range),
                                         fractran::old_libcxx::on_both(order, project));
  struct Extremes {
    decltype(found.first) min;
    decltype(found.first) max;
  };
  return Extremes{found.first, found.second};
}

template <class Range>
auto minmax(Range&& range) {
  return pair(ranges::min(range), ranges::max(range));
}

#define FRACTRAN_COPYING(name)                                 \
  template <class Range, class Output, class Test>             \
  void name(Range&& range, Output output, Test test) {         \
    std::name(std::begin(range), std::end(range), output,      \
              fractran::old_libcxx::on_one(test, identity())); \
  }
FRACTRAN_COPYING(copy_if)
FRACTRAN_COPYING(remove_copy_if)
#undef FRACTRAN_COPYING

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

template <class First, class Second, class Same = std::equal_to<>, class OfFirst = identity,
          class OfSecond = identity>
bool equal(First&& a, Second&& b, Same same = {}, OfFirst of_a = {}, OfSecond of_b = {}) {
  return std::equal(std::begin(a), std::end(a), std::begin(b), std::end(b),
                    [&](auto&& x, auto&& y) -> bool {
                      return std::invoke(same, std::invoke(of_a, x), std::invoke(of_b, y));
                    });
}

template <class Range, class Output, class Change>
void transform(Range&& range, Output output, Change change) {
  std::transform(std::begin(range), std::end(range), output, change);
}

// The second range is no shorter than the first.
template <class First, class Second, class Output, class Combine>
void transform(First&& a, Second&& b, Output output, Combine combine) {
  std::transform(std::begin(a), std::end(a), std::begin(b), output, combine);
}

#define FRACTRAN_OF_TWO(name)                                                          \
  template <class First, class Second, class... Rest>                                  \
  auto name(First&& a, Second&& b, Rest... rest) {                                     \
    return std::name(std::begin(a), std::end(a), std::begin(b), std::end(b), rest...); \
  }
FRACTRAN_OF_TWO(includes)
FRACTRAN_OF_TWO(is_permutation)
FRACTRAN_OF_TWO(set_difference)
FRACTRAN_OF_TWO(set_symmetric_difference)
#undef FRACTRAN_OF_TWO

#define FRACTRAN_HANDED_ON(name)                            \
  template <class Range, class... Rest>                     \
  void name(Range&& range, Rest... rest) {                  \
    std::name(std::begin(range), std::end(range), rest...); \
  }
FRACTRAN_HANDED_ON(copy)
FRACTRAN_HANDED_ON(move)
FRACTRAN_HANDED_ON(fill)
FRACTRAN_HANDED_ON(replace_if)
FRACTRAN_HANDED_ON(reverse)
FRACTRAN_HANDED_ON(shuffle)
FRACTRAN_HANDED_ON(for_each)
#undef FRACTRAN_HANDED_ON

}  // namespace std::ranges
