// What the two parts of SourceKind::typed share.
#pragma once

#include <fmt/ranges.h>

#include "tests/support/random_source.hpp"

namespace fractran::testing::typed_sources {

using Words = std::vector<std::string>;

// What a piece of the program can name. The arrays have one dimension, and some are rows.
struct Names {
  Words naturals;
  Words integers;
  // Those that can be read but not written.
  Words counters;
  Words arrays;
  Words tables;
  Words stacks;
  std::size_t results = 0;
  bool is_in_routine = false;
  bool is_in_loop = false;
};

struct Callee {
  std::string name;
  // For each parameter after the depth: `n` for a number, `a` an array, `t` a table, `s` a stack.
  std::string kinds;
  // 0 for a proc.
  std::size_t results = 0;
};

// A pattern is text in which `$` and a letter stand for a further draw, from left to right:
//   $e an expression   $n a natural one   $k a small natural   $p a register or an element
//   $a an array        $t that or a table $s a stack           $c a condition
//   $b a block         $l a loop's block
class Generator {
 public:
  explicit Generator(Random& random) : random_(random) {}

  std::string program();

 private:
  // In typed_statements.cpp.
  std::string globals();
  std::string routine();
  std::string block(Names names, int depth);
  std::string statement(Names& names, int depth);
  std::string declaration(Names& names, int depth);
  std::string compound(const Names& names, int depth);
  std::string call_statement(const Names& names, int depth);
  std::string leaving(const Names& names, int depth);

  // In typed_expressions.cpp.
  std::string fill(std::string_view pattern, const Names& names, int depth);
  std::string draw(char kind, const Names& names, int depth);
  std::string expression(const Names& names, int depth);
  std::string element(const std::string& array, const Names& names, int depth);
  std::string place(const Names& names, int depth);
  std::string array(const Names& names, int depth, bool may_be_table);
  std::string call(const Callee& callee, const Names& names, int depth);
  std::string fresh() { return fmt::format("v{}", ++count_); }

  Random& random_;
  Names globals_;
  std::vector<Callee> callees_;
  // The first argument of a call, which goes down so that a recursion ends.
  std::string depth_argument_;
  int count_ = 0;
};

}  // namespace fractran::testing::typed_sources
