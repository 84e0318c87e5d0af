// What follows from who calls whom: recursion, and how large the program is with its calls
// expanded.
#pragma once

#include "compiler/sema/reporter.hpp"
#include "compiler/syntax/ast.hpp"

namespace fractran {

// Marks the cycles among `routines`, the last of which is the program. Settles which parameters
// are copies, and reports a program of more than `limit` instructions. Returns the program's size.
std::size_t check_calls(const std::vector<ast::Routine*>& routines, std::size_t limit,
                        Reporter& reporter);

// The same, but only what evaluating them needs.
inline void settle_recursion(const std::vector<ast::Routine*>& routines, Reporter& reporter) {
  check_calls(routines, SIZE_MAX / 4, reporter);
}

// As in "more than the limit of 2,000,000 instructions".
std::string past_instruction_limit(std::size_t limit);
std::string call_grew_too_large(const Span& name, std::size_t limit);

}  // namespace fractran
