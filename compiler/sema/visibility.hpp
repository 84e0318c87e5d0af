// Which definitions each file can see.
#pragma once

#include "compiler/sema/modules.hpp"
#include "compiler/sema/scope.hpp"

namespace fractran {

// One for each module. Every top-level register is made a variable of the root's `main`: first the
// root's inputs, and then its other outputs.
std::deque<FileScope> make_file_scopes(std::deque<LoadedModule>& modules, Reporter& reporter);

}  // namespace fractran
