// How we write JSON: fields in a fixed order, one document a line.
#pragma once

#include <nlohmann/json.hpp>

#include "runtime/number/factored.hpp"

namespace fractran {

using Json = nlohmann::ordered_json;

// Adds a field known to be new, without the linear search that an ordered object would make.
inline void append_field(Json& object, const std::string& key, Json value) {
  if (object.is_null()) object = Json::object();
  object.get_ref<Json::object_t&>().emplace_back(key, std::move(value));
}

// From each base to its exponent. The bases are distinct.
inline Json state_json(const Factored& number) {
  Json state = Json::object();
  for (const auto& [base, exponent] : number.powers()) {
    append_field(state, base.to_string(), exponent.to_string());
  }
  return state;
}

// A file name need not be UTF-8, and must not make the writer throw.
inline std::string json_line(const Json& document) {
  return document.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace fractran
