#include "runtime/notation/json_reader.hpp"

#include <fmt/ranges.h>

#include <map>
#include <span>

#include "runtime/notation/element_order.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/notation/json_tree.hpp"
#include "runtime/notation/label_checks.hpp"
#include "runtime/notation/reader.hpp"

namespace fractran::notation {
namespace {

// A file of some other kind would otherwise get a warning for each of its keys.
constexpr std::size_t most_key_warnings = 20;

class JsonReader {
 public:
  JsonReader(Program& program, Diagnostics& warnings) : program_(program), warnings_(warnings) {}

  std::vector<Piece> read(const JsonValue& document) {
    if (document.kind == Kind::array) return read_items(document);
    for (const Member& member : members_of(document)) fields_.emplace(member.key->text, member);
    const JsonValue* fractions = field("fractions", Kind::array);
    if (const JsonValue* dialect = field("dialect")) {
      if (dialect->text != plus_plus_name)
        throw Error(dialect->span, R"(the field "dialect" is not "fractran++")");
      program_.dialect = Dialect::plus_plus;
    }
    if (const JsonValue* zeros = field("zeros")) {
      if (zeros->text != hidden_word)
        throw Error(zeros->span, R"(the field "zeros" is not "hidden")");
      program_.hides_zeros = true;
    }
    if (const JsonValue* start = field("start"))
      program_.main().start = parse_positive(content_of(*start), "the start value");
    for (const Role role : named_roles) read_labels(role);
    read_bits();
    read_first_values();
    read_faults();
    if (const JsonValue* symbols = field("tape-symbols"))
      set_tape_symbols(program_, symbols->text, symbols->span);
    for (const std::string_view key : remark_keys) {
      if (const JsonValue* remark = field(std::string(key))) program_.remarks[key] = remark->text;
    }
    if (fractions == nullptr) throw Error(document.span, R"(the field "fractions" is missing)");
    warn_of_unknown_fields();
    check_labels(program_);
    put_elements_in_order(program_.labels);
    return read_items(*fractions);
  }

 private:
  using Kind = JsonValue::Kind;
  struct Member {
    const JsonValue* key;
    const JsonValue* value;
  };

  void warn(const JsonValue& key, std::string_view problem, std::string hint) {
    if (warnings_.size() >= most_key_warnings) return;
    warnings_.emplace_back(Severity::warning, key.span,
                           fmt::format("the key \"{}\" {}", excerpt(key.text), problem),
                           std::move(hint));
  }

  // In the order of the text. Of a repeated key, the last value counts.
  std::vector<Member> members_of(const JsonValue& object) {
    std::vector<Member> members;
    std::map<std::string_view, std::size_t> places;
    for (std::size_t i = 0; i < object.elements.size(); i += 2) {
      const Member member{&object.elements[i], &object.elements[i + 1]};
      const auto [place, is_new] = places.try_emplace(member.key->text, members.size());
      if (is_new) {
        members.push_back(member);
      } else {
        warn(*member.key, "is given twice, and this last value counts", "remove one of them");
        members[place->second] = member;
      }
    }
    return members;
  }

  // Null if it is absent. What is left in `fields_` at the end was never asked for.
  const JsonValue* field(const std::string& name, std::optional<Kind> kind = {}) {
    known_fields_.push_back(name);
    const auto found = fields_.extract(name);
    if (found.empty()) return nullptr;
    const auto [key, value] = found.mapped();
    if (kind && value->kind != kind) {
      throw Error(key->span, fmt::format("the field \"{}\" is not an {}", name,
                                         kind == Kind::array ? "array" : "object"));
    }
    return value;
  }

  std::vector<Member> members_of_field(const std::string& name) {
    const JsonValue* object = field(name, Kind::object);
    return object != nullptr ? members_of(*object) : std::vector<Member>();
  }

  void warn_of_unknown_fields() {
    for (const auto& [name, member] : fields_) {
      if (warnings_.size() >= most_key_warnings) return;
      const std::optional<std::string> nearest = nearest_word(name, known_fields_);
      warn(*member.key, "is unknown, so it is ignored",
           nearest ? fmt::format("did you mean \"{}\"?", *nearest)
                   : fmt::format("the keys are {}", fmt::join(known_fields_, ", ")));
    }
  }

  // A string with escapes is not in the text as it reads, so it becomes a text of its own.
  Span content_of(const JsonValue& value) {
    const Span& span = value.span;
    if (value.kind == Kind::natural) return span;
    if (value.kind != Kind::string)
      throw Error(span, "this is something other than a string or a natural number");
    const Span inside{span.source, span.begin + 1, span.end - 1};
    if (inside.text() == value.text) return inside;
    const std::string name =
        fmt::format("{} (a string on line {})", span.source->name(), span.line());
    return program_.sources.emplace_back(make_text(name, value.text))->all();
  }

  Integer read_prime(const JsonValue& value) { return parse_quantity(content_of(value)).value(); }

  std::vector<Piece> read_items(const JsonValue& list) {
    std::vector<Piece> items;
    for (const JsonValue& element : list.elements) {
      const Span place = content_of(element);
      std::vector<Piece> pieces = parse_pieces(place);
      if (pieces.size() != 1 || !pieces.front().is_item())
        throw Error(place, "expected one fraction");
      items.emplace_back(std::move(pieces.front())).is_enclosed = true;
    }
    return items;
  }

  void sort_labels_from(std::ptrdiff_t first) {
    std::ranges::stable_sort(program_.labels.begin() + first, program_.labels.end(), {},
                             &Label::prime);
  }

  // Earlier releases refuse an object here, where they would only warn of a new key.
  Label read_label(Role role, const JsonValue& name, const JsonValue& primes) {
    Label label{role, name.text, {}, false, name.span};
    const auto reject = [&](const Span& place) {
      throw Error(place,
                  R"(a signed register has the keys "positive" and "negative", and no other)",
                  R"(as in {"positive": 2, "negative": 3})");
    };
    if (primes.kind == Kind::array) reject(primes.span);
    if (primes.kind != Kind::object) {
      label.prime = read_prime(primes);
      return label;
    }
    for (const auto& [key, prime] : members_of(primes)) {
      if (key->text != positive_word && key->text != negative_word) reject(key->span);
      (key->text == positive_word ? label.prime : label.negative_prime) =
          parse_label_prime(content_of(*prime));
    }
    if (label.prime.is_zero() || !label.is_signed()) reject(primes.span);
    return label;
  }

  // Inputs and outputs keep the order of the text, as they are shown in that order.
  void read_labels(Role role) {
    const std::ptrdiff_t first = std::ssize(program_.labels);
    for (const auto& [name, primes] : members_of_field(json_field_of(role)))
      program_.labels.push_back(read_label(role, *name, *primes));
    if (role > Role::output) sort_labels_from(first);
  }

  void read_bits() {
    const JsonValue* names = field("bits");
    if (names == nullptr) return;
    const std::map<std::string_view, Label*> inputs = inputs_by_name(program_);
    for (const JsonValue& name :
         names->kind == Kind::array ? std::span(names->elements) : std::span(names, 1)) {
      const auto input = inputs.find(name.text);
      if (input == inputs.end()) throw Error(name.span, "this is not the name of an input");
      input->second->is_bit = true;
    }
  }

  void read_first_values() {
    const std::map<std::string_view, Label*> inputs = inputs_by_name(program_);
    for (const auto& [name, value] : members_of_field("first-values")) {
      const auto input = inputs.find(name->text);
      if (input == inputs.end()) throw Error(name->span, "this is not the name of an input");
      const Span text = value->kind == Kind::negative ? value->span : content_of(*value);
      set_first_value(*input->second, parse_integer(text), value->span);
    }
  }

  void read_faults() {
    const std::ptrdiff_t first = std::ssize(program_.labels);
    for (const auto& [prime, message] : members_of_field("faults")) {
      if (message->kind != Kind::string)
        throw Error(message->span, "a fault's message is a string");
      program_.labels.push_back({Role::fault, message->text, read_prime(*prime)});
    }
    sort_labels_from(first);
  }

  Program& program_;
  Diagnostics& warnings_;
  std::map<std::string_view, Member> fields_;
  std::vector<std::string> known_fields_;
};

}  // namespace

bool looks_like_json(std::string_view text) {
  const auto after = [&](std::size_t offset) {
    return std::min(text.find_first_not_of(" \t\n", offset), text.size());
  };
  const std::size_t first = after(0);
  const std::size_t second = after(first + 1);
  if (second == text.size() || text[second] != '"') return false;
  // Without escapes, an array of strings is a list in quotes like any other.
  if (text[first] == '[') return text.find('\\') != std::string_view::npos;
  // In C, braces hold an array too. An object's first string is a key, which is no fraction.
  const std::string_view string = text.substr(second + 1, text.find('"', second + 1) - second - 1);
  return text[first] == '{' && (string.empty() || string.front() < '0' || string.front() > '9');
}

std::vector<Piece> read_json(const Span& text, Program& program, Diagnostics& warnings) {
  return JsonReader(program, warnings).read(parse_json(text));
}

}  // namespace fractran::notation
