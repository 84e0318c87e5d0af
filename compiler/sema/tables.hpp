// Puts tables together, and takes them apart. A single number is a table of no dimensions.
#pragma once

#include <optional>

#include "compiler/syntax/type.hpp"

namespace fractran {

// Makes a table of its rows, one by one.
class TableBuilder {
 public:
  // False if the row has another number of dimensions than those before. One without any numbers,
  // such as `[]`, fits rows with more.
  bool add(const ast::Table& row);
  // Numbers and rows so far.
  std::size_t size() const { return size_; }
  ast::Table finish(bool is_text, bool is_signed) &&;

 private:
  // As if its first depth were not there, so with a row of depth 0 for each that was added.
  ast::Table rows_;
  std::size_t count_ = 0;
  std::size_t size_ = 0;
};

ast::Table row_of(const ast::Table& table, std::size_t depth, std::size_t row);

}  // namespace fractran
