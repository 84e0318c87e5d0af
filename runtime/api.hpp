// What both libraries need to implement the public headers.
#pragma once

#include "fractran/runtime.hpp"
#include "runtime/program.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

struct FractionListAccess {
  static FractionList wrap(Program program, const Diagnostics& warnings) {
    return {std::make_shared<const Program>(std::move(program)), render(warnings)};
  }
};

// Runs `work`, letting only the public exception out.
template <class Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw ProgramError(error.what());
  } catch (const NumberTooLarge& error) {
    throw ProgramError(error.what());
  } catch (const std::bad_alloc&) {
    throw ProgramError("out of memory");
  }
}

}  // namespace fractran
