#include "runtime/notation/header.hpp"

#include <fmt/ranges.h>

#include <array>
#include <map>

#include "runtime/array_shape.hpp"
#include "runtime/limits.hpp"
#include "runtime/notation/element_order.hpp"
#include "runtime/notation/grammar.hpp"
#include "runtime/notation/label_checks.hpp"
#include "runtime/notation/reader.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/text/wording.hpp"

namespace fractran::notation {
namespace {

// Only a list with a signed register gets the later version, at which earlier releases stop.
constexpr std::string_view natural_version = "1";
constexpr std::string_view signed_version = "2";

constexpr std::array roles{Role::input, Role::output, Role::scratch, Role::state, Role::fault};

std::string_view trimmed(std::string_view text) {
  while (text.starts_with(' ') || text.starts_with('\t')) text.remove_prefix(1);
  while (text.ends_with(' ') || text.ends_with('\t')) text.remove_suffix(1);
  return text;
}

// Of `+2 -3`, without the signs.
struct SignedPrimes {
  std::string_view positive;
  std::string_view negative;
};

std::optional<SignedPrimes> split_signed(std::string_view value) {
  if (!value.starts_with('+')) return std::nullopt;
  // A prime may be an expression, with a minus of its own inside parentheses.
  int depth = 0;
  for (std::size_t at = 1; at < value.size(); ++at) {
    if (value[at] == '(') ++depth;
    if (value[at] == ')') --depth;
    for (const std::string_view minus : {"-", "−", "–"}) {
      if (depth == 0 && value.substr(at).starts_with(minus))
        return {{trimmed(value.substr(1, at - 1)), trimmed(value.substr(at + minus.size()))}};
    }
  }
  return std::nullopt;
}

// `# key name: value`, where the name and the value may be empty.
struct Line {
  std::string_view key;
  std::string_view name;
  std::string_view value;

  bool is_version() const { return key == "fractran" && value.empty() && is_decimal(name); }
  bool has_name() const {
    return is_quoted(name) || (!name.empty() && name.find(' ') == std::string_view::npos);
  }
  bool is_plain_register() const {
    if ((key != "input" && key != "output") || !has_name()) return false;
    const std::optional<SignedPrimes> primes = split_signed(value);
    return primes ? is_decimal(primes->positive) && is_decimal(primes->negative)
                  : is_decimal(value);
  }
  static bool is_decimal(std::string_view text) {
    return !text.empty() &&
           std::ranges::all_of(text, [](char byte) { return byte >= '0' && byte <= '9'; });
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
  const auto prime_in = [&](std::string_view text) {
    return parse_label_prime(Span::of(source, text));
  };
  if (role == Role::fault) return {role, std::string(line.value), prime_in(line.name)};
  Label label{role, std::string(line.name), {}, false, Span::of(source, line.value)};
  if (const std::optional<SignedPrimes> primes = split_signed(line.value)) {
    label.prime = prime_in(primes->positive);
    label.negative_prime = prime_in(primes->negative);
  } else if (line.value.starts_with('+') || line.value.starts_with('-')) {
    throw Error(label.span,
                "a signed register has two primes, the first after + and the second after -",
                fmt::format("as in '# {} {}: +2 -3'", line.key, excerpt(line.name)));
  } else {
    label.prime = prime_in(line.value);
  }
  return label;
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
      set_first_value(input_named(line.name), parse_integer(value), value);
    if (line.key == "tape-symbols" && line.name.empty())
      set_tape_symbols(program, line.value, value);
  }
}

void read_line(const SourceText& source, const Line& line, Program& program) {
  if (line.is_version() && line.name != natural_version && line.name != signed_version) {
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
  for (const std::string_view key : remark_keys) {
    if (line.key == key && line.name.empty()) program.remarks[key] = line.value;
  }
  if (!line.has_name()) return;
  for (const Role role : roles) {
    if (line.key == role_word(role)) program.labels.push_back(read_label(source, role, line));
  }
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
  program.labels.reserve(lines.size());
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

void set_first_value(Label& input, Integer value, const Span& place) {
  check_input_value(input, value, place);
  input.first_value = std::move(value);
}

void set_tape_symbols(Program& program, std::string_view symbols, const Span& place) {
  const std::vector<const Label*> outputs = program.labels_of(Role::output);
  for (const std::string_view name : tape_registers) {
    const auto output = std::ranges::find(outputs, name, &Label::name);
    if (output == outputs.end())
      throw Error(place, fmt::format("a tape needs an output named '{}'", name));
    if ((*output)->is_signed())
      throw Error(place, fmt::format("'{}' is part of a tape, so it cannot be signed", name));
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

std::string primes_text(const Label& label) {
  return label.is_signed() ? fmt::format("+{} -{}", label.prime, label.negative_prime)
                           : label.prime.to_string();
}

std::string write_remark(std::string_view key, std::string text, std::string_view comment) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' '; }, ' ');
  return fmt::format("{} {}: {}\n", comment, key, text);
}

std::string write_header(const Program& program, std::string_view comment) {
  const bool has_signed = std::ranges::any_of(program.labels, &Label::is_signed);
  std::string text =
      fmt::format("{} fractran {}\n", comment, has_signed ? signed_version : natural_version);
  const auto add = [&](const std::string& key, std::string_view value) {
    text += fmt::format("{} {}: {}\n", comment, key, value);
  };
  for (const auto& [key, remark] : program.remarks) text += write_remark(key, remark, comment);
  if (program.dialect == Dialect::plus_plus) add("dialect", plus_plus_name);
  if (program.hides_zeros) add("zeros", hidden_word);
  if (const auto& start = program.main().start) add("start", start->to_compact_string());
  for (const Label& label : program.labels) {
    if (label.role == Role::fault) {
      add(fmt::format("fault {}", label.prime), fault_text(label));
    } else {
      add(fmt::format("{} {}", role_word(label.role), label.name), primes_text(label));
    }
    if (label.is_bit) add("bit", label.name);
    if (!label.first_value.is_zero())
      add("first-value " + label.name, label.first_value.to_string());
  }
  if (!program.tape_symbols.empty()) add("tape-symbols", symbols_text(program));
  return text;
}

Integer parse_label_prime(const Span& text) {
  constexpr std::size_t few_digits = 18;
  const std::string_view digits = text.text();
  if (digits.size() <= few_digits && Line::is_decimal(digits) && !digits.starts_with('0'))
    return Integer::from_digits(digits);
  const Factored number = parse_positive(text, "a register's prime");
  if (number.bits() > limits::prime_bits)
    throw Error(text, "this is too long for a register's prime");
  return number.value();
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
