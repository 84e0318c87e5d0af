// Registers against steps, as SVG.
#pragma once

#include "runtime/views/samples.hpp"

namespace fractran {

// The picture brings its own background, so it reads the same on light and dark pages.
std::string plot_svg(const Samples& samples, std::string_view title, bool logarithmic);

}  // namespace fractran
