#include "compiler/sema/tables.hpp"

namespace fractran {
namespace {

// Empty if the table is uneven.
Shape shape_of(const ast::Table& table) {
  Shape shape;
  for (std::size_t depth = 0; depth < table.rank(); ++depth) {
    const std::size_t length = table.length_of(depth, 0);
    for (std::size_t row = 0; row + 1 < table.starts[depth].size(); ++row) {
      if (length == 0 || table.length_of(depth, row) != length) return {};
    }
    shape.push_back(length);
  }
  return shape;
}

template <class Item>
std::vector<Item> slice(const std::vector<Item>& items, std::size_t first, std::size_t end) {
  return {items.begin() + static_cast<std::ptrdiff_t>(first),
          items.begin() + static_cast<std::ptrdiff_t>(end)};
}

}  // namespace

bool TableBuilder::add(const ast::Table& row) {
  if (row.rank() > rows_.rank()) {
    if (!rows_.values.empty()) return false;
    rows_.starts.resize(row.rank(), {0});
    rows_.text_rows.clear();
  }
  if (row.rank() < rows_.rank() && !row.values.empty()) return false;
  for (std::size_t depth = 0; depth < row.rank(); ++depth) {
    std::vector<std::size_t>& starts = rows_.starts[depth];
    const std::size_t before = starts.back();
    for (std::size_t i = 1; i < row.starts[depth].size(); ++i)
      starts.push_back(before + row.starts[depth][i]);
    size_ += row.starts[depth].size() - 1;
  }
  if (row.rank() == rows_.rank())
    rows_.text_rows.insert(rows_.text_rows.end(), row.text_rows.begin(), row.text_rows.end());
  rows_.values.insert(rows_.values.end(), row.values.begin(), row.values.end());
  size_ += row.values.size();
  ++count_;
  return true;
}

ast::Table TableBuilder::finish(bool is_text, bool is_signed) && {
  if (rows_.rank() == 0) rows_.text_rows = {is_text};
  rows_.starts.insert(rows_.starts.begin(), {0, count_});
  rows_.shape = shape_of(rows_);
  rows_.is_signed = is_signed;
  return std::move(rows_);
}

ast::Table row_of(const ast::Table& table, std::size_t depth, std::size_t row) {
  ast::Table part{.is_signed = table.is_signed};
  std::size_t first = row;
  std::size_t end = row + 1;
  for (; depth < table.rank(); ++depth) {
    if (depth + 1 == table.rank()) part.text_rows = slice(table.text_rows, first, end);
    std::vector<std::size_t>& starts =
        part.starts.emplace_back(slice(table.starts[depth], first, end + 1));
    first = starts.front();
    end = starts.back();
    for (std::size_t& start : starts) start -= first;
  }
  part.values = slice(table.values, first, end);
  part.shape = shape_of(part);
  return part;
}

}  // namespace fractran
