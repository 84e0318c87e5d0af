#include "playground/bridge/bridge.hpp"

namespace fractran::bridge {

const FractionList& list_for(const Json& program) {
  static Json loaded;
  static std::optional<FractionList> list;
  if (!list || program != loaded) {
    list = load_program(program.at("text").get<std::string>(), program.at("name"),
                        named(program.at("level"), optimisation_names),
                        {.tape = optional_text(program, "tape")});
    loaded = program;
  }
  return *list;
}

std::optional<std::string> optional_text(const Json& fields, const char* key) {
  const std::string text = fields.value(key, "");
  return text.empty() ? std::nullopt : std::optional(text);
}

std::string text_of(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace fractran::bridge

// The answer lasts until the next call.
extern "C" const char* answer(const char* request) {
  using fractran::bridge::Json;
  static std::string text;
  Json reply;
  try {
    reply["value"] = fractran::bridge::answer_to(Json::parse(request));
  } catch (const fractran::ProgramError& error) {
    reply["errors"] = error.messages();
  } catch (const std::exception& error) {
    reply["errors"] = std::vector<fractran::Message>{{true, error.what()}};
  }
  text = fractran::bridge::text_of(reply);
  return text.c_str();
}
