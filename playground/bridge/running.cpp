// Compiling, running, stepping and the views.
#include "fractran/stepper.hpp"
#include "playground/bridge/bridge.hpp"

namespace fractran {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(FractionInfo, text, rule, line)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ShownValue, name, value)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Snapshot::Factor, base, exponent, name)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RunReport, status, steps, state, outputs, printed, powers)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CheckResult, summary, failures)

namespace bridge {
namespace {

// More than these would only slow the page down.
constexpr std::size_t most_listed = 2000;
constexpr std::size_t most_printed_bytes = 200'000;
constexpr std::size_t most_cells_beside_head = 50;

constexpr EnumNames<Stride, 3> stride_names{
    {{"fraction", Stride::fraction}, {"loop", Stride::loop}, {"line", Stride::line}}};

RunRequest run_request(const Json& settings) {
  RunRequest request{.inputs = settings.at("inputs"),
                     .start = optional_text(settings, "start"),
                     .max_steps = optional_text(settings, "max_steps"),
                     .standard_input = settings.value("standard_input", ""),
                     .powers_of = optional_text(settings, "powers_of")};
  if (settings.contains("seconds")) request.timeout_seconds = settings.at("seconds");
  return request;
}

template <class Sequence>
Sequence last_part(const Sequence& all, std::size_t most) {
  return {all.end() - static_cast<std::ptrdiff_t>(std::min(all.size(), most)), all.end()};
}

Json tape_json(const ShownTape& tape) {
  const std::size_t first = tape.head - std::min(tape.head, most_cells_beside_head);
  const std::size_t end = std::min(tape.cells.size(), tape.head + 1 + most_cells_beside_head);
  return {{"state", tape.state},
          {"blank", tape.blank},
          {"cells", std::vector(tape.cells.data() + first, tape.cells.data() + end)},
          {"head", tape.head - first}};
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
          {"tape", snapshot.tape ? tape_json(*snapshot.tape) : Json()},
          {"line", snapshot.line},
          {"next_fraction", snapshot.next_fraction ? Json(*snapshot.next_fraction) : Json()},
          {"passed_over", snapshot.passed_over},
          {"printed", last_part(snapshot.printed, most_printed_bytes)},
          {"is_printed_cut", snapshot.printed.size() > most_printed_bytes},
          {"powers", last_part(snapshot.powers, most_listed)},
          {"are_powers_cut", snapshot.powers.size() > most_listed}};
}

Json move(Stepper& stepper, const Json& request) {
  bool has_arrived = true;
  if (request.at("kind") == "resume") {
    has_arrived =
        stepper.resume({request.at("fractions"), request.at("lines")}, request.at("seconds"));
  } else {
    const auto stride = named(request.at("stride"), stride_names);
    request.at("is_back") ? stepper.retreat(stride) : stepper.advance(stride);
  }
  return snapshot_json(stepper.look(), has_arrived);
}

}  // namespace

Json answer_to(const Json& request) {
  static std::optional<Stepper> stepper;
  const std::string kind = request.at("kind");
  if (kind == "check")
    return check_source(request.at("text").get<std::string>(), request.at("name"));
  if (kind == "step" || kind == "resume") return move(stepper.value(), request);
  const FractionList& list = list_for(request.at("program"));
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
  if (kind == "start") return snapshot_json(stepper.emplace(list, run).look(), true);
  const ViewRequest view{run, request.at("by_lines"), request.at("shown"),
                         request.at("is_logarithmic")};
  return kind == "plot" ? list.plot(view, request.at("title")) : list.trace(view);
}

}  // namespace bridge
}  // namespace fractran
