// The lines of a program of assignments, and what a `;` means on them.
//
// A `;` that touches a statement parts it from the next. So does one after a blank in the programs
// of Schöning, who writes many on a line. Davis writes one, and there it begins a comment.
#include "compiler/counter/statement_grammar.hpp"

namespace fractran::counter {
namespace {

bool holds_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(
      parts, [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

std::string_view before_comment(std::string_view line) {
  return line.substr(0, std::min(line.find('#'), line.find("//")));
}

bool has_sign_of_davis(const Span& line) {
  const std::string_view code = before_comment(line.text().substr(0, line.text().find(';')));
  return code.starts_with('[') || holds_any(code, {"<-", "←", "⟵", "<−", "<–"});
}

// Those after a blank, each with the rest of its line.
std::vector<Span> loose_semicolons(const Span& line) {
  std::vector<Span> found;
  const std::string_view code = before_comment(line.text());
  for (std::size_t at = code.find(';', 1); at != std::string_view::npos;
       at = code.find(';', at + 1)) {
    if (code[at - 1] == ' ' || code[at - 1] == '\t' || code.substr(0, at).ends_with("\u00A0"))
      found.push_back(Span::of(*line.source, line.text().substr(at)));
  }
  return found;
}

bool reads_as_statements(const Span& text) try {
  return std::ranges::any_of(parse_statements(text), [](const Statement& statement) {
    return statement.kind == Statement::Kind::instruction;
  });
} catch (const Error&) {
  return false;
}

class ProgramReader {
 public:
  WrittenMachine read(const MachineLines& text) && {
    const std::vector<Span>& lines = text.code;
    const bool is_davis = std::ranges::any_of(lines, has_sign_of_davis);
    program_.style = is_davis ? WrittenMachine::Style::davis : WrittenMachine::Style::program;
    for (const Span& line : lines) {
      for (Statement& statement : is_davis ? read_to_comment(line) : read_whole(line))
        add(std::move(statement));
    }
    for (const Span& comment : text.after_semicolons) {
      const bool assigns = comment.text().find(":=") != std::string_view::npos;
      if (!has_warned_ && !is_davis && assigns && reads_as_statements(comment))
        warn_of_comment(comment);
    }
    // Without any assignment, only an IF with no THEN shows the language.
    const auto& all = program_.instructions;
    if (std::ranges::count(all, Action::statement, &WrittenInstruction::action) == 0 &&
        std::ranges::count(all, Action::test, &WrittenInstruction::action) > 0)
      program_.style = WrittenMachine::Style::davis;
    return std::move(program_);
  }

 private:
  static std::vector<Statement> read_before(const Span& line, const Span& comment) {
    return parse_statements({line.source, line.begin, comment.begin});
  }

  std::vector<Statement> read_to_comment(const Span& line) {
    const std::vector<Span> loose = loose_semicolons(line);
    if (loose.empty()) return parse_statements(line);
    if (!has_warned_ && reads_as_statements(loose.front())) warn_of_comment(loose.front());
    return read_before(line, loose.front());
  }

  // Prose after a loose `;` can only be a comment. Anything with a sign or a keyword may be a slip.
  std::vector<Statement> read_whole(const Span& line) try {
    return parse_statements(line);
  } catch (const Error& error) {
    std::vector<Span> loose = loose_semicolons(line);
    const std::uint32_t offset = error.diagnostics().front().place.value().offset;
    std::erase_if(loose, [&](const Span& rest) { return rest.begin >= offset; });
    if (loose.empty() ||
        holds_any(loose.back().text(), {"=", "LOOP", "WHILE", "IF", "GOTO", "END"}))
      throw;
    if (!has_warned_) warn_of_comment(loose.back());
    return read_before(line, loose.back());
  }

  void warn_of_comment(const Span& comment) {
    has_warned_ = true;
    program_.warnings.emplace_back(
        Severity::warning, comment, "this is read as a comment, not as a statement",
        "to run it, begin a line with it; if it is a comment, begin it with '#'");
  }

  void add(Statement statement) {
    WrittenInstruction& instruction = statement.instruction;
    if (statement.kind == Statement::Kind::label)
      program_.waiting_labels.push_back(instruction.next.value());
    if (statement.kind == Statement::Kind::start) program_.set_start(instruction.next.value());
    if (statement.kind == Statement::Kind::opener && !has_just_opened())
      throw Error(instruction.span, "no LOOP, WHILE or IF comes just before this");
    if (statement.kind == Statement::Kind::instruction) program_.add(std::move(instruction));
  }

  bool has_just_opened() const {
    if (program_.instructions.empty()) return false;
    const Action last = program_.instructions.back().action;
    return is_part_of_block(last) && last != Action::close;
  }

  WrittenMachine program_;
  bool has_warned_ = false;
};

}  // namespace

WrittenMachine read_statements(const MachineLines& text) { return ProgramReader().read(text); }

}  // namespace fractran::counter
