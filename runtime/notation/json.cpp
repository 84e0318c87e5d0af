#include "runtime/notation/json.hpp"

#include "runtime/limits.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/json_text.hpp"

namespace fractran::notation {
namespace {

constexpr std::array named_roles{Role::input, Role::output, Role::scratch, Role::state};

std::string field_of(Role role) { return std::string(role_word(role)) + 's'; }

Json prime_json(const Integer& prime) {
  return prime.is_word() ? Json(prime.word()) : Json(prime.to_string());
}

class JsonReader {
 public:
  JsonReader(const SourceText& source, Program& program) : source_(source), program_(program) {}

  std::vector<Piece> read() {
    const Unordered document = parse();
    if (document.is_array()) return read_items(document);
    if (!document.contains("fractions")) fail("fractions", "is missing");
    std::vector<Piece> items = read_items(document["fractions"]);
    if (document.contains("dialect")) {
      if (document["dialect"] != plus_plus_name) fail("dialect", "is not \"fractran++\"");
      program_.dialect = Dialect::plus_plus;
    }
    if (document.contains("start")) {
      program_.main().start = parse_positive(locate(document["start"], "start"), "the start value");
    }
    for (const Role role : named_roles) read_labels(document, role);
    read_bits(document.value("bits", Unordered::array()));
    read_faults(document.value("faults", Unordered::object()));
    check_labels(program_);
    return items;
  }

 private:
  // An ordered object takes quadratic time to read.
  using Unordered = nlohmann::json;

  Unordered parse() const {
    const auto limit_depth = [&](int depth, Unordered::parse_event_t, Unordered&) {
      if (static_cast<std::size_t>(depth) <= limits::nesting) return true;
      throw Error(place_at(0), "this JSON is nested deeper than the limit of 200");
    };
    try {
      return Unordered::parse(source_.text(), limit_depth);
    } catch (const Unordered::parse_error& error) {
      throw Error(place_at(error.byte - 1), "this is not valid JSON");
    } catch (const Unordered::out_of_range&) {
      throw Error(place_at(0), "this JSON holds a number that is too large",
                  "write it as a string");
    }
  }

  Span place_at(std::size_t offset, std::size_t length = 0) const {
    return Span::of(source_,
                    source_.text().substr(std::min(offset, source_.text().size()), length));
  }

  std::size_t offset_of(const std::string& key) const {
    const std::size_t offset = source_.text().find('"' + key + '"');
    return offset == std::string_view::npos ? 0 : offset;
  }

  [[noreturn]] void fail(const std::string& field, std::string_view problem) const {
    throw Error(place_at(offset_of(field)), fmt::format("the field \"{}\" {}", field, problem));
  }

  // The parser keeps no places, so a value is looked for again near the one before it.
  Span locate(const Unordered& value, const std::string& field) {
    if (!value.is_string() && !value.is_number_unsigned()) {
      fail(field, "holds something other than a string or a natural number");
    }
    if (std::exchange(field_, field) != field) cursor_ = offset_of(field);
    const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
    const std::size_t found = source_.text().substr(cursor_, text.size() + 256).find(text);
    if (found != std::string_view::npos) {
      cursor_ += found + text.size();
      return place_at(cursor_ - text.size(), text.size());
    }
    const SourceText& copy = *program_.sources.emplace_back(
        make_text(fmt::format("{} (in \"{}\")", source_.name(), field), text));
    return copy.all();
  }

  Integer read_prime(const Unordered& value, const std::string& field) {
    const Span place = locate(value, field);
    return parse_quantity(place).value();
  }

  std::vector<Piece> read_items(const Unordered& list) {
    if (!list.is_array()) fail("fractions", "is not an array");
    std::vector<Piece> items;
    for (const Unordered& element : list) {
      const Span place = locate(element, "fractions");
      std::vector<Piece> pieces = parse_pieces(place);
      if (pieces.size() != 1 || !pieces.front().is_item())
        throw Error(place, "expected one fraction");
      items.push_back(std::move(pieces.front()));
    }
    return items;
  }

  // Labels keep the order of the text, as outputs are shown in that order.
  void read_labels(const Unordered& document, Role role) {
    const std::string field = field_of(role);
    const Unordered names = document.value(field, Unordered::object());
    if (!names.is_object()) fail(field, "is not an object");
    const std::size_t begin = offset_of(field);
    std::vector<Label> labels;
    for (const auto& [name, prime] : names.items()) {
      const std::size_t offset = role == Role::input || role == Role::output
                                     ? source_.text().find('"' + name + '"', begin + 1)
                                     : begin;
      labels.push_back({role, name, read_prime(prime, field), false, place_at(offset)});
    }
    std::ranges::sort(labels, [](const Label& a, const Label& b) {
      return std::tie(a.span.begin, a.prime) < std::tie(b.span.begin, b.prime);
    });
    program_.labels.insert(program_.labels.end(), labels.begin(), labels.end());
  }

  void read_bits(const Unordered& names) {
    for (const Unordered& name : names) {
      const auto input = std::ranges::find_if(program_.labels, [&](const Label& label) {
        return label.role == Role::input && name == label.name;
      });
      if (input == program_.labels.end()) fail("bits", "names something that is not an input");
      input->is_bit = true;
    }
  }

  void read_faults(const Unordered& faults) {
    if (!faults.is_object()) fail("faults", "is not an object");
    const std::ptrdiff_t first = std::ssize(program_.labels);
    for (const auto& [prime, message] : faults.items()) {
      if (!message.is_string()) fail("faults", "holds a message that is not a string");
      program_.labels.push_back(
          {Role::fault, message.get<std::string>(), read_prime(prime, "faults")});
    }
    std::ranges::sort(program_.labels.begin() + first, program_.labels.end(), {}, &Label::prime);
  }

  const SourceText& source_;
  Program& program_;
  std::string field_;
  std::size_t cursor_ = 0;
};

}  // namespace

bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos || (text[first] != '{' && text[first] != '[')) return false;
  const std::size_t second = text.find_first_not_of(" \t\n", first + 1);
  return second != std::string_view::npos && text[second] == '"';
}

std::vector<Piece> read_json(const SourceText& source, Program& program) {
  return JsonReader(source, program).read();
}

std::string write_json(const Program& program, const std::vector<std::string>& items) {
  Json document{{"fractions", items}};
  if (const auto& start = program.main().start) {
    document["start"] = start->to_compact_string(limits::number_bits - 1);
  }
  for (const Role role : named_roles) {
    Json names = Json::object();
    for (const Label* label : program.labels_of(role)) {
      append_field(names, label->name, prime_json(label->prime));
    }
    if (!names.empty() || role <= Role::output) document[field_of(role)] = std::move(names);
  }
  for (const Label& label : program.labels) {
    if (label.is_bit) document["bits"].push_back(label.name);
    if (label.role == Role::fault) document["faults"][label.prime.to_string()] = fault_text(label);
  }
  if (program.dialect == Dialect::plus_plus) document["dialect"] = plus_plus_name;
  return json_line(document);
}

std::string result_json(const Program& program, const RunResult& result, const RunExtras& extras) {
  Json document = Json::object();
  if (extras.line) document["line"] = *extras.line;
  document["status"] = status_name(result.status);
  if (result.status == Status::failed) document["message"] = headline(result.failure.front());
  document["steps"] = result.steps.to_string();
  document["state"] = state_json(factorise(result.number));
  for (const NamedValue& output : read_outputs(program, result.number)) {
    append_field(document["outputs"], output.name, output.value.to_string());
  }
  if (extras.powers) {
    Json& powers = document["powers"] = Json::array();
    for (const Integer& exponent : *extras.powers) powers.push_back(exponent.to_string());
  }
  if (extras.printed) document["printed"] = *extras.printed;
  if (result.never_halts) document["never_halts"] = true;
  return json_line(document);
}

std::string error_json(std::size_t line, const Diagnostics& diagnostics) {
  return json_line(
      {{"line", line}, {"status", "error"}, {"message", headline(diagnostics.front())}});
}

}  // namespace fractran::notation
