// Notes where the statements of one body begin, and the variables that are in scope there.
#pragma once

#include "compiler/lower/context.hpp"

namespace fractran::lower {

class StatementMarker {
 public:
  explicit StatementMarker(Frame& frame) : frame_(frame) {}

  // At the cursor. The standard library is no part of the user's text, and gets no marks.
  void mark(const Span& statement);

 private:
  struct Visible {
    const ast::VariableInfo* variable;
    // One for each of its parts.
    std::span<const RegisterId> registers;
  };

  std::vector<Visible> visible_now() const;
  StatementMap::Variable describe(const Visible& visible) const;

  Frame& frame_;
  // The first register and the scope of each variable at the last mark. The scopes can be used
  // again as far as the registers agree.
  std::vector<std::pair<RegisterId, std::size_t>> scopes_;
};

}  // namespace fractran::lower
