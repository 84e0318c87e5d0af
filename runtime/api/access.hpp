// What both libraries need to implement the public headers.
#pragma once

#include "fractran/runtime.hpp"
#include "runtime/run.hpp"

namespace fractran {

struct FractionListAccess {
  static FractionList wrap(Program program, const Diagnostics& warnings);
  static const std::shared_ptr<const Program>& program_of(const FractionList& list);
};

std::vector<Message> public_messages(const Diagnostics& diagnostics);

// A request, read.
struct PreparedRun {
  PreparedRun(const FractionList& list, const RunRequest& request);

  std::shared_ptr<const Program> program;
  std::optional<Factored> start;
  RunOptions options;
};

// Runs `work`, letting only the public exception out.
template <class Work>
auto with_public_errors(const Work& work) {
  const auto made_public = [](const Error& error) {
    return ProgramError(error.what(), public_messages(error.diagnostics()));
  };
  try {
    return work();
  } catch (const Error& error) {
    throw made_public(error);
  } catch (const NumberTooLarge& error) {
    throw ProgramError(error.what(), {{true, error.what()}});
  } catch (const std::bad_alloc&) {
    throw ProgramError("out of memory", {{true, "out of memory"}});
  }
}

}  // namespace fractran
