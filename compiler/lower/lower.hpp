// From the checked tree to the IR.
//
// A body is one copy of a routine, expanded for one call or shared by several. An operand is
// borrowed: drained into a temporary and put back. statements.hpp, expressions.hpp and places.hpp
// walk a body, arithmetic.hpp has the operators' loops, and builder.hpp writes the edges. Last,
// linking.hpp turns calls into jumps.
#pragma once

#include "compiler/expand/expand.hpp"
#include "compiler/ir/ir.hpp"
#include "compiler/ir/statement_marks.hpp"
#include "compiler/plan.hpp"

namespace fractran {

// With `for_optimiser`, the exit state itself clears the registers that may be left over, and more
// are listed there than need to be, so that the passes can put off clearing them. Throws Error.
ir::Program lower_program(const CoreProgram& source, Plan& plan, bool for_optimiser,
                          ir::StatementMarks* marks = nullptr);

}  // namespace fractran
