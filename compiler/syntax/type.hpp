// What a variable or a value is. Sema works all of this out; a source only ever spells a Domain.
#pragma once

#include <algorithm>
#include <memory>
#include <tuple>
#include <vector>

#include "runtime/array_shape.hpp"

namespace fractran::ast {

// What a register, an element or an entry of a stack can hold.
enum class Domain : std::uint8_t { natural, integer, bit };

// A constant array. The rows at each depth are numbered through: the whole is row 0 of depth 0, and
// below the last depth the numbers are the positions in `values`.
struct Table {
  std::size_t rank() const { return starts.size(); }
  bool is_uneven() const { return shape.empty(); }
  std::size_t length_of(std::size_t depth, std::size_t row) const {
    return starts[depth][row + 1] - starts[depth][row];
  }
  bool operator==(const Table&) const = default;

  // Empty if rows differ in length, or if one is empty.
  Shape shape;
  std::vector<Integer> values;
  // For each depth and row, the number of its first item. One more entry ends the last row.
  std::vector<std::vector<std::size_t>> starts = {};
  // For each innermost row, whether it was written as a string.
  std::vector<bool> text_rows = {};
  bool is_signed = false;
};
using SharedTable = std::shared_ptr<const Table>;

struct Type {
  // Nothing is known of what has had an error, or of a parameter that no call gives.
  enum class Kind : std::uint8_t { unknown, number, stack, array };
  // What says how long an array is: `shape`, its declaration when it runs, nothing, or `table`.
  enum class Extent : std::uint8_t { fixed, run_time, endless, uneven };

  bool is_array() const { return kind == Kind::array; }
  bool is_number() const { return kind == Kind::number; }
  bool is_signed() const { return domain == Domain::integer; }
  bool is_fixed_array() const { return is_array() && extent == Extent::fixed; }
  bool is_tape() const { return extent == Extent::run_time || extent == Extent::endless; }
  // The number of indices that lead to an element.
  std::size_t rank() const {
    return (is_tape() ? 1 : extent == Extent::uneven ? table->rank() : shape.size()) - depth;
  }
  // That of the row itself. Empty unless it is fixed.
  Shape own_shape() const {
    return extent == Extent::fixed
               ? Shape(shape.begin() + static_cast<std::ptrdiff_t>(depth), shape.end())
               : Shape();
  }
  // What is left after so many indices: a row, or an element.
  Type indexed(std::size_t count) const {
    if (count == rank()) return {Kind::number, domain};
    Type row = *this;
    row.depth += count;
    return row;
  }
  bool operator==(const Type&) const = default;
  // Only so that it can be a key.
  bool operator<(const Type& other) const {
    const auto fields = [](const Type& type) {
      return std::tie(type.kind, type.domain, type.extent, type.is_constant, type.is_text,
                      type.shape, type.depth, type.table);
    };
    return fields(*this) < fields(other);
  }

  Kind kind = Kind::unknown;
  Domain domain = Domain::natural;
  Extent extent = Extent::fixed;
  bool is_constant = false;
  // Whether every innermost row was written as a string.
  bool is_text = false;
  // A row has the shape of the array that it is part of, and so many of its indices are given.
  Shape shape = {};
  std::size_t depth = 0;
  // Only where the rest does not say enough: for an uneven table, and one that is partly text.
  SharedTable table = {};
};

inline Type number_type(bool is_signed) {
  return {Type::Kind::number, is_signed ? Domain::integer : Domain::natural};
}

inline Type array_type(Domain domain, Shape shape) {
  return {.kind = Type::Kind::array, .domain = domain, .shape = std::move(shape)};
}

inline Type type_of(const SharedTable& table) {
  const auto has_rows = [&](bool of_text) {
    return std::find(table->text_rows.begin(), table->text_rows.end(), of_text) !=
           table->text_rows.end();
  };
  Type type = array_type(table->is_signed ? Domain::integer : Domain::natural, table->shape);
  type.extent = table->is_uneven() ? Type::Extent::uneven : Type::Extent::fixed;
  type.is_constant = true;
  type.is_text = !has_rows(false);
  if (table->is_uneven() || (!type.is_text && has_rows(true))) type.table = table;
  return type;
}

}  // namespace fractran::ast
