#include "runtime/views/json.hpp"

#include <nlohmann/json.hpp>

#include "runtime/limits.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/views/result_text.hpp"
#include "runtime/views/writer.hpp"

namespace fractran {
namespace {

// Fields keep the order in which they are added.
using Json = nlohmann::ordered_json;

// Adds a field known to be new, without the linear search that an ordered object would make.
void append_field(Json& object, const std::string& key, Json value) {
  if (object.is_null()) object = Json::object();
  object.get_ref<Json::object_t&>().emplace_back(key, std::move(value));
}

// From each base to its exponent. The bases are distinct.
Json state_json(const Factored& number) {
  Json state = Json::object();
  for (const auto& [base, exponent] : number.powers()) {
    append_field(state, base.to_string(), exponent.to_string());
  }
  return state;
}

// A file name need not be UTF-8, and must not make the writer throw.
std::string json_line(const Json& document) {
  return document.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

// JavaScript and jq read a number as a double, which rounds from 2^53 on.
Json prime_json(const Integer& prime) {
  return prime.bit_length() <= 53 ? Json(prime.word()) : Json(prime.to_string());
}

Json primes_json(const Label& label) {
  if (!label.is_signed()) return prime_json(label.prime);
  return {{notation::positive_word, prime_json(label.prime)},
          {notation::negative_word, prime_json(label.negative_prime)}};
}

Json strings_json(const std::vector<Integer>& numbers) {
  Json strings = Json::array();
  for (const Integer& number : numbers) strings.push_back(number.to_string());
  return strings;
}

Json certificate_json(const endless::Certificate& certificate) {
  Json barriers = Json::array();
  for (const endless::Barrier& barrier : certificate.barriers) {
    Json& entries = barriers.emplace_back(Json::array());
    for (const auto& [region, function] : barrier)
      entries.push_back({{"region", region}, {"function", strings_json(function)}});
  }
  return {{"bases", strings_json(certificate.bases)},
          {"steps", certificate.steps},
          {"thresholds", certificate.grain.thresholds},
          {"modulus", certificate.grain.modulus},
          {"barriers", std::move(barriers)}};
}

Json line_document(const LineRow& row) {
  Json document{{"step", row.step.to_string()}};
  if (row.statement.source != nullptr) {
    document["line"] = row.statement.line();
    document["statement"] = row.statement_text();
  }
  Json& variables = document["variables"] = Json::object();
  for (const VariableValue& variable : row.variables) {
    for (std::size_t i = 0; i < variable.elements.size(); ++i)
      append_field(variables, element_name(variable.name, variable.shape, i),
                   variable.elements[i].to_string());
  }
  for (const VariableValue& variable : row.variables) {
    if (!variable.stack) continue;
    Json& entries = document["stacks"][variable.name] = Json::array();
    if (variable.stack->is_cut) entries.push_back("...");
    for (const Integer& entry : variable.stack->entries) entries.push_back(entry.to_string());
  }
  if (!row.printed.empty()) document["printed"] = row.printed;
  return document;
}

}  // namespace

std::string write_json(const Program& program, const std::vector<std::string>& items) {
  Json document{{"fractions", items}};
  if (const auto& start = program.main().start) {
    document["start"] = start->to_compact_string(limits::number_bits - 1);
  }
  for (const Role role : notation::named_roles) {
    Json names = Json::object();
    for (const Label* label : program.labels_of(role)) {
      append_field(names, label->name, primes_json(*label));
    }
    if (!names.empty() || role <= Role::output)
      document[notation::json_field_of(role)] = std::move(names);
  }
  for (const Label& label : program.labels) {
    if (label.is_bit) document["bits"].push_back(label.name);
    if (!label.first_value.is_zero())
      append_field(document["first-values"], label.name, label.first_value.to_string());
    if (label.role == Role::fault)
      append_field(document["faults"], label.prime.to_string(), notation::fault_text(label));
  }
  for (const auto& [key, remark] : program.remarks) document[std::string(key)] = remark;
  if (program.hides_zeros) document["zeros"] = notation::hidden_word;
  if (!program.tape_symbols.empty()) document["tape-symbols"] = notation::symbols_text(program);
  if (program.dialect == Dialect::plus_plus) document["dialect"] = notation::plus_plus_name;
  return json_line(document);
}

std::string write_json(const endless::Certificate& certificate) {
  return json_line(certificate_json(certificate));
}

std::string result_json(const Program& program, const RunResult& result, const RunExtras& extras) {
  Json document = Json::object();
  if (extras.line) document["line"] = *extras.line;
  document["status"] = status_name(result.status);
  if (result.status == Status::failed) document["message"] = headline(result.failure.front());
  document["steps"] = result.steps.to_string();
  if (const ShownPlace* place = result.cut_short_at())
    document["at"] = {{"file", place->file}, {"line", place->line}};
  document["state"] = state_json(result.factors());
  if (program.hides_zeros) document["outputs"] = Json::object();
  for (const NamedValue& output : shown_outputs(program, result.number)) {
    append_field(document["outputs"], output.name, output.value.to_string());
  }
  if (const std::optional<std::string> tape = last_tape(program, result))
    document["outputs"]["tape"] = *tape;
  if (extras.powers) {
    Json& powers = document["powers"] = Json::array();
    for (const Integer& exponent : *extras.powers) powers.push_back(exponent.to_string());
  }
  if (extras.printed) document["printed"] = *extras.printed;
  if (result.never_halts) document["never_halts"] = true;
  if (extras.certificate) document["certificate"] = certificate_json(*extras.certificate);
  return json_line(document);
}

std::string trace_json(const Anatomy& anatomy, const TraceRow& row) {
  Json document{{"step", row.step.to_string()}};
  if (row.passes) {
    document["passes"] = row.passes->to_string();
    for (const std::size_t item : row.items)
      document["fractions"].push_back(item_text(*anatomy.items()[item]));
  } else if (!row.items.empty()) {
    const Item& item = *anatomy.items()[row.items.front()];
    document["fraction"] = item_text(item);
    if (item.span.source != nullptr) document["line"] = item.span.line();
  }
  const Factored number = anatomy.in_registers(row.number);
  document["n"] = number.to_compact_string();
  document["state"] = state_json(number);
  Json& registers = document["registers"] = Json::object();
  for (const auto& [prime, name, value] : anatomy.values(number)) {
    if (anatomy.is_shown(prime)) registers[name] = value.to_string();
  }
  for (std::size_t item = 0; item < row.failed_tries; ++item)
    document["tries"].push_back(item_text(*anatomy.items()[item]));
  if (row.power) document["power"] = row.power->to_string();
  if (!row.printed.empty()) document["printed"] = row.printed;
  return json_line(document);
}

std::string line_json(const LineRow& row) { return json_line(line_document(row)); }

std::string line_json(const TapeRow& row) {
  Json document = line_document(row.line);
  document["state"] = row.position.state->name;
  document["tape"] = row.position.tape.around_head("", "");
  document["head"] = row.position.tape.head();
  return json_line(document);
}

std::string error_json(std::size_t line, const Diagnostics& diagnostics) {
  return json_line(
      {{"line", line}, {"status", "error"}, {"message", headline(diagnostics.front())}});
}

}  // namespace fractran
