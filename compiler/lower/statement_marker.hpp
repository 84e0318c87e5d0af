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
    std::string_view name;
    RegisterId reg;
    std::size_t scope = 0;
  };

  std::vector<Visible> visible_now() const;

  Frame& frame_;
  // As at the last mark, whose scopes can be used again as far as they agree.
  std::vector<Visible> visible_;
};

}  // namespace fractran::lower
