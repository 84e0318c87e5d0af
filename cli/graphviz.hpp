// Calls Graphviz.
#pragma once

#include <string>

namespace fractran::cli {

// `format` is as for `dot -T`. Throws Error, saying how to install it if it is missing.
std::string render_dot(const std::string& dot, const std::string& format);

}  // namespace fractran::cli
