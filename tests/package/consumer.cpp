#include <fractran/compiler.hpp>

#include <iostream>

int main() {
  const auto list = fractran::compile_source("input a, b; output product; product = a * b");
  const auto report = list.run({.inputs = {{"a", "10^30"}, {"b", "7"}}});
  std::cout << list.size() << " fractions give " << report.outputs.at("product") << '\n';
}
