// Text as a JSON string, which is also how messages show what a program prints.
#pragma once

#include <string>

namespace fractran {

// With its quotes. Bytes that are not UTF-8 are replaced.
std::string json_string(const std::string& text);

}  // namespace fractran
