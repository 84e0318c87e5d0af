#include "runtime/text/json_string.hpp"

#include <nlohmann/json.hpp>

namespace fractran {

std::string json_string(const std::string& text) {
  return nlohmann::ordered_json(text).dump(-1, ' ', false,
                                           nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace fractran
