// Which style a text is in.
#include "compiler/counter/written.hpp"

#include "compiler/counter/forms.hpp"

namespace fractran::counter {
namespace {

// The index of the line that an error is on.
std::size_t line_of(const Error& error, std::span<const Span> lines) {
  const std::uint32_t offset = error.diagnostics().front().place.value().offset;
  const auto after = std::ranges::upper_bound(lines.subspan(1), offset, {}, &Span::begin);
  return static_cast<std::size_t>(after - lines.subspan(1).begin());
}

// Whether a line that no style can read is more likely meant for a program.
bool has_sign_of_program(std::string_view line) {
  const std::string code = lower_case(line.substr(0, line.find_first_of(";#")));
  return std::ranges::any_of(
      std::array{"= ", ":=", "!=", "<", "←", "≠", "≔", "[", "loop ", "while ", "if "},
      [&](std::string_view sign) { return code.find(sign) != std::string::npos; });
}

// `inc r` is in both, and among such lines `r = 4` is a first value in the wrong place.
bool is_more_than_listing(const WrittenMachine& program) {
  const auto is_command = [](const WrittenInstruction& one) {
    return one.action == Action::statement && one.code.find('=') == std::string::npos;
  };
  const bool has_commands = std::ranges::any_of(program.instructions, is_command);
  return std::ranges::any_of(program.instructions, [&](const WrittenInstruction& one) {
    if (constant_assigned_by(one)) return !has_commands;
    return !one.code.empty() && !is_command(one);
  });
}

// Leading lines such as `X = 3` are first values, if the program proper assigns with another sign.
void take_first_values(WrittenMachine& program) {
  std::vector<WrittenInstruction>& all = program.instructions;
  const std::string sign = all.front().word;
  const auto proper = std::ranges::find_if_not(all, [&](const WrittenInstruction& one) {
    return one.word == sign && one.labels.empty() && constant_assigned_by(one);
  });
  const auto assigns = [](const WrittenInstruction& one) { return one.code.starts_with("$ = "); };
  const auto uses_sign = [&](const WrittenInstruction& one) { return one.word == sign; };
  if (std::none_of(proper, all.end(), assigns) || std::any_of(proper, all.end(), uses_sign)) return;
  for (auto one = all.begin(); one != proper; ++one)
    program.first_values.push_back({one->registers.front(), constant_assigned_by(*one).value()});
  all.erase(all.begin(), proper);
}

// If neither reader can read a text, the one that got further is likelier to have the right
// complaint.
WrittenMachine read_program(const MachineLines& text, const Error& as_listing) {
  const std::size_t listing_line = line_of(as_listing, text.code);
  if (!parse_tuple(text.code[listing_line]).empty()) throw Error(as_listing);
  WrittenMachine program;
  try {
    program = read_statements(text);
  } catch (const Error& as_program) {
    const std::size_t line = line_of(as_program, text.code);
    if (line < listing_line ||
        (line == listing_line && !has_sign_of_program(text.code[line].text())))
      throw Error(as_listing);
    throw;
  }
  if (!is_more_than_listing(program)) throw Error(as_listing);
  match_blocks(program);
  take_first_values(program);
  return program;
}

bool most_lines_are_unlike_source(std::span<const Span> lines) {
  constexpr std::size_t lines_looked_at = 50;
  lines = lines.first(std::min(lines.size(), lines_looked_at));
  std::size_t instructions = 0;
  std::size_t others = 0;
  bool is_unlike_source = false;
  for (const Span& line : lines) {
    try {
      WrittenMachine listing;
      read_instructions(parse_tokens(line).tokens, listing);
      for (const WrittenInstruction& one : listing.instructions) {
        ++(is_everyday_word(one.word) ? others : instructions);
        // The source language has `inc r`, `jz r, l` and `halt` too.
        const bool is_numbered = !one.labels.empty() && one.labels[0].kind == Token::Kind::number;
        is_unlike_source = is_unlike_source || is_numbered || one.span.text().front() < 'a' ||
                           one.span.text().ends_with(')') || one.word == "decjz";
      }
    } catch (const Error&) {
      ++others;
    }
  }
  return is_unlike_source && instructions > 2 * others;
}

}  // namespace

void WrittenMachine::set_start(const Token& label) {
  if (start) {
    throw Error(Diagnostics{{Severity::error, label.span, "the start is given twice"},
                            {Severity::note, start->span, "it is first given here"}});
  }
  start = label;
}

std::optional<Integer> constant_assigned_by(const WrittenInstruction& instruction) {
  constexpr std::string_view front = "$ = ";
  const std::string& code = instruction.code;
  if (!code.starts_with(front) ||
      code.find_first_not_of("0123456789", front.size()) != std::string::npos)
    return std::nullopt;
  return Integer::from_digits(code.substr(front.size()));
}

// Whatever reads as a listing is one.
WrittenMachine read_written(const MachineLines& text) {
  if (std::optional<WrittenMachine> beaver = read_beaver(text.code)) return std::move(*beaver);
  try {
    return read_listing(text.code);
  } catch (const Error& as_listing) {
    return read_program(text, as_listing);
  }
}

bool looks_like_machine(const SourceText& text) try {
  const MachineLines lines = machine_lines(text);
  if (lines.code.empty()) return false;
  if (most_lines_are_unlike_source(lines.code)) return true;
  const WrittenMachine machine = read_written(lines);
  const auto has_own_sign = [](const WrittenInstruction& one) {
    return one.word == ":=" || one.word == "<-";
  };
  return machine.style == WrittenMachine::Style::beaver ||
         std::ranges::any_of(machine.instructions, has_own_sign);
} catch (const Error&) {
  return false;
}

}  // namespace fractran::counter
