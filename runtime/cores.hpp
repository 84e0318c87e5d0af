// How many threads there are for work that is shared out, unless the user says.
#pragma once

#include <algorithm>
#include <thread>

namespace fractran {

inline std::size_t core_count() { return std::max(1U, std::thread::hardware_concurrency()); }

}  // namespace fractran
