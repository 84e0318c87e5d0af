// What the commands share: opening and loading the programs that are named, and the exit code.
#pragma once

#include "cli/arguments.hpp"
#include "cli/destination.hpp"

namespace fractran::cli {

Source open_program(const NamedProgram& named);

// These report any warnings.
FractionList load(const Source& source, const Arguments& arguments);
FractionList load_first(const Arguments& arguments);
// That of --against.
FractionList load_rival(const Arguments& arguments);
Job prepare_job(const Arguments& arguments);

// Writes the list in the format that the arguments ask for, and then says how long it is.
void deliver(const FractionList& list, const Destination& destination, const Arguments& arguments);

// An error in one program is reported, and the next is taken. Returns the worst exit code.
Exit for_each_program(const Arguments& arguments, const std::function<Exit(const Source&)>& work);

Exit exit_for(Status status);
// Running out of steps or time is the mildest way not to succeed.
Exit worse(Exit a, Exit b);

// Says on standard error how the run ended.
Exit report_ending(const RunResult& result);

}  // namespace fractran::cli
