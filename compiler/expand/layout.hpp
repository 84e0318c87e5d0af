// The core variables, or parts, that a variable of the source is kept in.
//
// A signed one has all that holds values twice: for those above 0, and then for those below. At
// most one of the two is set. After those come the length of an array whose size is known only at
// run time, or the indices that pick a row out of the array that it is part of.
#pragma once

#include "compiler/syntax/ast.hpp"

namespace fractran::expansion {

// An array of no fixed size is a tape: the element under a head, a stack of those on each side of
// it, and the head's position. Zeros at the far end of a stack are left out.
enum TapePart : std::uint32_t { tape_cell, tape_left, tape_right, tape_position, tape_parts };

inline std::uint32_t sign_count(const ast::Type& type) { return type.is_signed() ? 2 : 1; }

// An uneven table is never passed, as each instance of a routine knows its own.
inline std::uint32_t parts_per_sign(const ast::Type& type) {
  return type.is_tape() ? tape_parts : type.extent == ast::Type::Extent::uneven ? 0U : 1U;
}

inline std::uint32_t value_parts(const ast::Type& type) {
  return sign_count(type) * parts_per_sign(type);
}

// A row of an uneven table is picked by its number alone.
inline std::uint32_t index_parts(const ast::Type& type) {
  const bool is_uneven = type.extent == ast::Type::Extent::uneven;
  return static_cast<std::uint32_t>(is_uneven ? std::min<std::size_t>(type.depth, 1) : type.depth);
}

inline std::uint32_t part_count(const ast::Type& type) {
  return value_parts(type) + index_parts(type) +
         (type.extent == ast::Type::Extent::run_time ? 1 : 0);
}

// Appends the parts to the routine's variables, and returns the first.
ast::VariableId add_parts(const ast::VariableInfo& variable, ast::Routine& core);

}  // namespace fractran::expansion
