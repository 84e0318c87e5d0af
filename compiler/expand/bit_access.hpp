// The core routines that read and write the elements of packed arrays.
//
// The elements are numbered through, row by row. That at an offset is the binary digit
// `offset % width` of the word `offset / width`, and its weight comes from a table of powers of 2.
#pragma once

#include <deque>
#include <map>

#include "compiler/expand/nodes.hpp"
#include "compiler/sema/bit_packing.hpp"

namespace fractran::expansion {

// An element whose offset is in range, or fails the run when it is evaluated.
struct PackedElement {
  ast::Variable array;
  std::size_t array_length;
  Expr offset;
};

class BitAccess {
 public:
  // It adds to `routines` as it needs them. No array is longer than `longest`.
  BitAccess(std::deque<ast::Routine>& routines, const BitPacking& packing, std::size_t longest);

  // The index itself, but the run fails unless it is below `size`. It needs no statements, so it
  // can stand wherever the index did.
  Expr checked(Expr index, std::size_t size, const Span& array_name);
  Expr load(PackedElement element);
  // The value is 0 or 1, and is evaluated after the offset.
  ast::Call store(PackedElement element, Expr value);

 private:
  // What the bodies of a reader and a writer are made of.
  struct Operands {
    ast::Place word;
    Expr weight;
  };

  Operands begin_routine(ast::Routine& routine, const PackedElement& first_use);
  const ast::Routine& reader(const PackedElement& element);
  const ast::Routine& writer(const PackedElement& element);

  std::deque<ast::Routine>& routines_;
  BitPacking packing_;
  ast::SharedTable powers_;
  // By the length of the array.
  std::map<std::size_t, const ast::Routine*> readers_;
  std::map<std::size_t, const ast::Routine*> writers_;
};

}  // namespace fractran::expansion
