// The public API as one function on JSON, which is all that the page sees of the libraries.
// src/protocol.ts has the requests and their answers.
#include <nlohmann/json.hpp>

#include "fractran/compiler.hpp"
#include "fractran/stepper.hpp"

namespace fractran {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Message, is_error, text, hint, file, line, column, length)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(FractionInfo, text, rule, line)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(InputInfo, name, is_bit, elements, first_value, is_signed)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ShownValue, name, value)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Snapshot::Factor, base, exponent, name)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RunReport, status, steps, state, outputs, printed, powers)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CheckResult, summary, failures)

namespace {

using Json = nlohmann::json;

// More rows than this would only slow the page down.
constexpr std::size_t most_listed = 2000;
constexpr std::size_t most_printed_bytes = 200'000;

constexpr EnumNames<Stride, 3> stride_names{
    {{"fraction", Stride::fraction}, {"loop", Stride::loop}, {"line", Stride::line}}};

template <class Enum, std::size_t count>
Enum named(const std::string& word, const EnumNames<Enum, count>& names) {
  for (const auto& [name, value] : names) {
    if (name == word) return value;
  }
  throw std::invalid_argument("there is no choice '" + word + "'");
}

RunRequest run_request(const Json& settings) {
  const auto unless_empty = [&](const char* key) {
    const std::string text = settings.value(key, "");
    return text.empty() ? std::nullopt : std::optional(text);
  };
  RunRequest request{.inputs = settings.at("inputs"),
                     .start = unless_empty("start"),
                     .max_steps = unless_empty("max_steps"),
                     .standard_input = settings.value("standard_input", ""),
                     .powers_of = unless_empty("powers_of")};
  if (settings.contains("seconds")) request.timeout_seconds = settings.at("seconds");
  return request;
}

template <class Sequence>
Sequence last_part(const Sequence& all, std::size_t most) {
  return {all.end() - static_cast<std::ptrdiff_t>(std::min(all.size(), most)), all.end()};
}

Json snapshot_json(Snapshot snapshot, bool has_arrived) {
  snapshot.passed_over.resize(std::min(snapshot.passed_over.size(), most_listed));
  snapshot.factors.resize(std::min(snapshot.factors.size(), most_listed));
  return {{"has_arrived", has_arrived},
          {"status", snapshot.status},
          {"failure", snapshot.failure},
          {"steps", snapshot.steps},
          {"factors", snapshot.factors},
          {"decimal", snapshot.decimal},
          {"outputs", snapshot.outputs},
          {"variables", snapshot.variables},
          {"line", snapshot.line},
          {"next_fraction", snapshot.next_fraction ? Json(*snapshot.next_fraction) : Json()},
          {"passed_over", snapshot.passed_over},
          {"printed", last_part(snapshot.printed, most_printed_bytes)},
          {"is_printed_cut", snapshot.printed.size() > most_printed_bytes},
          {"powers", last_part(snapshot.powers, most_listed)},
          {"are_powers_cut", snapshot.powers.size() > most_listed}};
}

class Bridge {
 public:
  Json answer(const Json& request) {
    const std::string kind = request.at("kind");
    if (kind == "check")
      return check_source(request.at("text").get<std::string>(), request.at("name"));
    if (kind == "step" || kind == "resume") return move(kind, request);
    const FractionList& list = load(request.at("program"));
    if (kind == "compile") {
      return {{"summary", list.summary()},
              {"size", list.size()},
              {"fractions", list.fractions(most_listed)},
              {"inputs", list.inputs()},
              {"warnings", list.messages()},
              {"is_plus_plus", list.is_plus_plus()}};
    }
    if (kind == "export") return list.to_text(named(request.at("format"), list_format_names));
    if (kind == "explain") return {{"text", list.explain()}, {"hidden", list.hidden_fractions()}};
    const RunRequest run = run_request(request.at("settings"));
    if (kind == "run") return list.run(run);
    if (kind == "graph") return list.graph(run);
    if (kind == "start") return snapshot_json(stepper_.emplace(list, run).look(), true);
    const ViewRequest view{run, request.at("by_lines"), request.at("shown"),
                           request.at("is_logarithmic")};
    return kind == "plot" ? list.plot(view, request.at("title")) : list.trace(view);
  }

 private:
  // The same program is asked about again and again.
  const FractionList& load(const Json& program) {
    if (!list_ || program != loaded_) {
      list_ = load_program(program.at("text").get<std::string>(), program.at("name"),
                           named(program.at("level"), optimisation_names));
      loaded_ = program;
    }
    return *list_;
  }

  Json move(const std::string& kind, const Json& request) {
    Stepper& stepper = stepper_.value();
    bool has_arrived = true;
    if (kind == "resume") {
      has_arrived =
          stepper.resume({request.at("fractions"), request.at("lines")}, request.at("seconds"));
    } else {
      const auto stride = named(request.at("stride"), stride_names);
      request.at("is_back") ? stepper.retreat(stride) : stepper.advance(stride);
    }
    return snapshot_json(stepper.look(), has_arrived);
  }

  Json loaded_;
  std::optional<FractionList> list_;
  std::optional<Stepper> stepper_;
};

}  // namespace
}  // namespace fractran

// The answer lasts until the next call.
extern "C" const char* answer(const char* request) {
  using fractran::Json;
  static fractran::Bridge bridge;
  static std::string text;
  Json reply;
  try {
    reply["value"] = bridge.answer(Json::parse(request));
  } catch (const fractran::ProgramError& error) {
    reply["errors"] = error.messages();
  } catch (const std::exception& error) {
    reply["errors"] = std::vector<fractran::Message>{{true, error.what()}};
  }
  text = reply.dump(-1, ' ', false, Json::error_handler_t::replace);
  return text.c_str();
}
