// The public API as one function on JSON, which is all that the page sees of the libraries.
// src/protocol.ts has the requests and their answers.
//
// There are two modules. Each is bridge.cpp with one `answer_to`: that of running.cpp, which a
// visit begins with, or that of proving.cpp, which is fetched on use.
#pragma once

#include <nlohmann/json.hpp>

#include "fractran/compiler.hpp"

namespace fractran {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(InputInfo, name, is_bit, elements, first_value, is_signed)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Message, is_error, text, hint, file, line, column, length)

namespace bridge {

using Json = nlohmann::json;

// Throws ProgramError.
Json answer_to(const Json& request);

// The same program is asked about again and again, so the last one is kept.
const FractionList& list_for(const Json& program);
// A field that is empty counts as one that is not there.
std::optional<std::string> optional_text(const Json& fields, const char* key);
// On one line.
std::string text_of(const Json& value);

template <class Enum, std::size_t count>
Enum named(const std::string& word, const EnumNames<Enum, count>& names) {
  for (const auto& [name, value] : names) {
    if (name == word) return value;
  }
  throw std::invalid_argument("there is no choice '" + word + "'");
}

}  // namespace bridge
}  // namespace fractran
