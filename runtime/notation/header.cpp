#include "runtime/notation/header.hpp"

#include <fmt/ranges.h>

#include <array>
#include <map>
#include <set>

#include "runtime/array_shape.hpp"
#include "runtime/limits.hpp"
#include "runtime/notation/element_order.hpp"
#include "runtime/notation/grammar.hpp"
#include "runtime/notation/reader.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/text/wording.hpp"

namespace fractran::notation {
namespace {

constexpr std::string_view format_version = "1";

constexpr std::array roles{Role::input, Role::output, Role::scratch, Role::state, Role::fault};

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

// `# key name: value`, where the name and the value may be empty.
struct Line {
  std::string_view key;
  std::string_view name;
  std::string_view value;

  bool is_version() const {
    return key == "fractran" && !name.empty() && value.empty() && is_decimal(name);
  }
  bool has_name() const {
    return is_quoted(name) || (!name.empty() && name.find(' ') == std::string_view::npos);
  }
  bool is_plain_register() const {
    return (key == "input" || key == "output") && has_name() && !value.empty() && is_decimal(value);
  }
  static bool is_decimal(std::string_view text) {
    return text.find_first_not_of("0123456789") == std::string_view::npos;
  }
};

// The comment lines before the first fraction.
std::vector<Line> leading_comments(const Span& whole) {
  const SourceText& source = *whole.source;
  std::vector<Line> lines;
  // Inside a fence, the text begins with the end of the fence's line.
  for (std::size_t number = whole.line() + (whole.begin > 0 ? 1 : 0); number <= source.line_count();
       ++number) {
    std::string_view text = trimmed(source.line(number));
    if (text.empty()) continue;
    if (text.front() != '#' && text.front() != '%') break;
    text = trimmed(text.substr(1));
    const std::size_t space = std::min(text.find_first_of(" \t:"), text.size());
    // A name in quotes may hold colons of its own.
    const std::size_t after_quotes = space + 1 + quoted_length(trimmed(text.substr(space)));
    const bool has_quotes = after_quotes < text.size() && text[after_quotes] == ':';
    const std::size_t colon = has_quotes ? after_quotes : std::min(text.find(':'), text.size());
    lines.push_back({text.substr(0, space), trimmed(text.substr(space, colon - space)),
                     trimmed(text.substr(std::min(colon + 1, text.size())))});
  }
  return lines;
}

Label read_label(const SourceText& source, Role role, const Line& line) {
  const bool is_fault = role == Role::fault;
  const Span prime = Span::of(source, is_fault ? line.name : line.value);
  const Factored number = parse_positive(prime, "a register's prime");
  if (number.bits() > limits::prime_bits)
    throw Error(prime, "this is too long for a register's prime");
  return {role, std::string(is_fault ? line.value : line.name), number.value(), false,
          is_fault ? Span() : prime};
}

// These lines speak of registers that others declare.
void read_details(const SourceText& source, const std::vector<Line>& lines, Program& program) {
  const std::map<std::string_view, Label*> inputs = inputs_by_name(program);
  const auto input_named = [&](std::string_view name) -> Label& {
    const auto input = inputs.find(name);
    if (input == inputs.end())
      throw Error(Span::of(source, name), "no header line declares this input");
    return *input->second;
  };
  for (const Line& line : lines) {
    if (line.key == "bit" && line.name.empty() && !line.value.empty())
      input_named(line.value).is_bit = true;
  }
  for (const Line& line : lines) {
    const Span value = Span::of(source, line.value);
    if (line.value.empty()) continue;
    if (line.key == "first-value" && line.has_name())
      set_first_value(input_named(line.name), parse_natural(value), value);
    if (line.key == "tape-symbols" && line.name.empty())
      set_tape_symbols(program, line.value, value);
  }
}

void read_line(const SourceText& source, const Line& line, Program& program) {
  if (line.is_version() && line.name != format_version) {
    throw Error(Span::of(source, line.name), "this version of the file format is unknown",
                "a newer fractran may read it");
  }
  if (line.value.empty()) return;
  if (line.key == "start" && line.name.empty()) {
    const Span value = Span::of(source, line.value);
    if (program.main().start) throw Error(value, "the header gives a second start value");
    program.main().start = parse_positive(value, "the start value");
  } else if (line.key == "dialect" && line.name.empty() && line.value == plus_plus_name) {
    program.dialect = Dialect::plus_plus;
  } else if (line.key == "zeros" && line.name.empty() && line.value == hidden_word) {
    program.hides_zeros = true;
  }
  if (!line.has_name()) return;
  for (const Role role : roles) {
    if (line.key == role_word(role)) program.labels.push_back(read_label(source, role, line));
  }
}

bool is_writable(const Label& label) {
  const std::string_view forbidden =
      label.role == Role::fault || is_quoted(label.name) ? "" : " :=";
  return !label.name.empty() && std::ranges::none_of(label.name, [&](char byte) {
    return static_cast<unsigned char>(byte) < ' ' || forbidden.find(byte) != std::string_view::npos;
  });
}

}  // namespace

std::string_view role_word(Role role) {
  constexpr std::array<std::string_view, roles.size()> words{"input", "output", "register", "state",
                                                             "fault"};
  return words[static_cast<std::size_t>(role)];
}

bool read_header(const Span& text, Program& program) {
  const std::vector<Line> lines = leading_comments(text);
  if (std::ranges::none_of(lines, &Line::is_version) &&
      std::ranges::none_of(lines, &Line::is_plain_register)) {
    return false;
  }
  for (const Line& line : lines) read_line(*text.source, line, program);
  read_details(*text.source, lines, program);
  check_labels(program);
  put_elements_in_order(program.labels);
  return true;
}

std::map<std::string_view, Label*> inputs_by_name(Program& program) {
  std::map<std::string_view, Label*> inputs;
  for (Label& label : program.labels) {
    if (label.role == Role::input) inputs[label.name] = &label;
  }
  return inputs;
}

void check_labels(const Program& program) {
  std::map<Integer, const Label*> owners;
  std::set<std::pair<Role, std::string_view>> names;
  for (const Label& label : program.labels) {
    const std::string name = excerpt(label.name);
    const std::string prime = abridged(label.prime);
    if (!is_writable(label)) {
      throw Error(label.span, fmt::format("'{}' cannot be a register's name", name),
                  "a name has no blanks, ':' or '=', unless it is in double quotes");
    }
    if (label.prime.bit_length() > limits::prime_bits || !is_prime(label.prime)) {
      throw Error(label.span, fmt::format("'{}' is given {}, which is not a prime", name, prime));
    }
    if (label.role != Role::fault && !names.emplace(label.role, label.name).second) {
      throw Error(label.span,
                  fmt::format("{} '{}' is declared twice", role_word(label.role), name));
    }
    // An output may reuse an input's prime, as in the adder 2/3.
    const Label*& owner = owners[label.prime];
    if (owner != nullptr && owner->role == label.role) {
      throw Error(label.span, fmt::format("'{}' and '{}' both have the prime {}",
                                          excerpt(owner->name), name, prime));
    }
    owner = &label;
  }
}

void set_first_value(Label& input, Integer value, const Span& place) {
  if (input.is_bit && value > 1)
    throw Error(place, fmt::format("'{}' is a bit, so it must be 0 or 1", excerpt(input.name)));
  input.first_value = std::move(value);
}

void set_tape_symbols(Program& program, std::string_view symbols, const Span& place) {
  const std::vector<const Label*> outputs = program.labels_of(Role::output);
  for (const std::string_view name : tape_registers) {
    if (std::ranges::count(outputs, name, &Label::name) == 0)
      throw Error(place, fmt::format("a tape needs an output named '{}'", name));
  }
  program.tape_symbols.clear();
  for (; !symbols.empty(); symbols.remove_prefix(program.tape_symbols.back().size())) {
    if (static_cast<unsigned char>(symbols.front()) <= ' ')
      throw Error(place, "the symbols of a tape have no blanks between them");
    program.tape_symbols.emplace_back(symbols.substr(0, sequence_length(symbols.front())));
  }
  if (program.tape_symbols.size() < 2) throw Error(place, "a tape has at least two symbols");
}

std::string symbols_text(const Program& program) {
  return fmt::format("{}", fmt::join(program.tape_symbols, ""));
}

std::string fault_text(const Label& fault) {
  const std::optional<ShownPlace> place = Diagnostic(Severity::note, fault.span, "").place;
  if (!place) return fault.name;
  return fmt::format("{} at {}:{}:{}", fault.name, excerpt(place->file), place->line,
                     place->column);
}

std::string write_header(const Program& program, std::string_view comment) {
  std::string text = fmt::format("{} fractran {}\n", comment, format_version);
  const auto add = [&](const std::string& key, std::string_view value) {
    text += fmt::format("{} {}: {}\n", comment, key, value);
  };
  if (program.dialect == Dialect::plus_plus) add("dialect", plus_plus_name);
  if (program.hides_zeros) add("zeros", hidden_word);
  if (const auto& start = program.main().start) add("start", start->to_compact_string());
  for (const Label& label : program.labels) {
    if (label.role == Role::fault) {
      add(fmt::format("fault {}", label.prime), fault_text(label));
    } else {
      add(fmt::format("{} {}", role_word(label.role), label.name), label.prime.to_string());
    }
    if (label.is_bit) add("bit", label.name);
    if (!label.first_value.is_zero())
      add("first-value " + label.name, label.first_value.to_string());
  }
  if (!program.tape_symbols.empty()) add("tape-symbols", symbols_text(program));
  return text;
}

Factored parse_positive(const Span& text, std::string_view what) {
  Quantity number = parse_start(text);
  if (number.sign <= 0) throw Error(number.span, fmt::format("{} must be at least 1", what));
  return std::move(number.size);
}

Factored parse_watched_base(const Span& text) {
  Factored base = parse_positive(text, "the base");
  if (base.is_one()) throw Error(text, "the base must be at least 2");
  return base;
}

}  // namespace fractran::notation
