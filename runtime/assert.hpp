// Invariants, stated where they are relied on. Test and sanitizer builds check them.
#pragma once

#include <cstdio>
#include <cstdlib>

namespace fractran {

#ifdef FRACTRAN_ASSERTIONS
inline constexpr bool checks_invariants = true;
#else
inline constexpr bool checks_invariants = false;
#endif

[[noreturn]] inline void broken_invariant(const char* file, int line, const char* invariant) {
  std::fprintf(stderr, "%s:%d: this should hold, but does not: %s\n", file, line, invariant);
  std::abort();
}

}  // namespace fractran

// Other builds compile the condition, so that it cannot rot, but never evaluate it.
#define FRACTRAN_ASSERT(condition, invariant)    \
  (!::fractran::checks_invariants || (condition) \
       ? void()                                  \
       : ::fractran::broken_invariant(__FILE__, __LINE__, invariant))
