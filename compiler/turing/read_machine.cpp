// From a text to a machine: its form, its settings and its tape.
#include "compiler/machine/lines.hpp"
#include "compiler/turing/beaver.hpp"
#include "compiler/turing/machine.hpp"
#include "compiler/turing/quintuples.hpp"
#include "compiler/turing/row_grammar.hpp"
#include "runtime/text/unicode.hpp"

namespace fractran::turing {
namespace {

class Settings {
 public:
  // Takes them out of the lines.
  explicit Settings(std::vector<Span>& lines) {
    std::erase_if(lines, [&](const Span& line) {
      const std::optional<Setting> setting = parse_setting(line);
      if (!setting || parse_fields(line).size() == 5) return false;
      if (!values_.try_emplace(setting->kind, setting->value).second)
        throw Error(line, "this setting is given twice");
      return true;
    });
  }

  std::optional<Span> operator[](Setting::Kind kind) const {
    const auto found = values_.find(kind);
    return found != values_.end() ? std::optional(found->second) : std::nullopt;
  }

 private:
  std::map<Setting::Kind, Span> values_;
};

// A table's first field is a state and its second a symbol. In the other form the first is all the
// transitions of a state or more, and a comment may follow that.
bool is_beaver(const Span& first_row) {
  const std::vector<Span> fields = parse_fields(first_row);
  if (fields.size() < 2) return !fields.empty();
  const std::string_view first = fields.front().text();
  if (first.starts_with("---") || first.starts_with("—")) return true;
  if (first.size() < 3 || first.find_first_of("0123456789") != 0) return false;
  const bool has_two_transitions = first.size() >= 6 && (first[1] == 'L' || first[1] == 'R');
  return has_two_transitions || count_characters(fields[1].text()) > 1;
}

// As opposed to those for any state, which do not begin with its name.
bool has_own_rules(const TuringState& state) {
  const auto is_own = [&](const TuringRule& rule) {
    return rule.span.text().starts_with(state.name);
  };
  return (state.otherwise && is_own(*state.otherwise)) ||
         std::ranges::any_of(state.rules, [&](const auto& entry) { return is_own(entry.second); });
}

std::optional<std::size_t> state_with_rules(const TuringTable& table, std::string_view name) {
  const auto found = std::ranges::find(table.states, name, &TuringState::name);
  if (found == table.states.end() || found->always_halts()) return std::nullopt;
  return found - table.states.begin();
}

std::size_t start_of(const TuringTable& table, const std::optional<Span>& named) {
  if (named) {
    if (const auto state = state_with_rules(table, named->text())) return *state;
    throw Error(*named, fmt::format("no rule is for a state '{}'", excerpt(named->text())));
  }
  for (const std::string_view usual : {"0", "q0", "Q0", "q_0", "q₀"}) {
    const std::optional<std::size_t> state = state_with_rules(table, usual);
    if (state && has_own_rules(table.states[*state])) return *state;
  }
  return 0;
}

Span without_quotes(const Span& span) {
  const std::string_view text = span.text();
  const bool is_quoted =
      text.size() >= 2 && text.find_first_of("\"'") == 0 && text.back() == text.front();
  return is_quoted ? Span{span.source, span.begin + 1, span.end - 1} : span;
}

// A table may have a rule for any symbol, so its tape may bring in new ones.
std::vector<std::size_t> read_tape(const Span& text, TapeSymbols& symbols, bool takes_new_symbols,
                                   Diagnostics& warnings) {
  std::vector<std::size_t> cells;
  for (std::string_view rest = text.text(); !rest.empty();) {
    const Span character = Span::of(*text.source, rest.substr(0, sequence_length(rest.front())));
    rest.remove_prefix(character.text().size());
    if (!takes_new_symbols && !find_symbol(symbols, character.text())) {
      throw Error(character, fmt::format("the tape has '{}', but the machine's symbols are 0 to {}",
                                         excerpt(character.text()), symbols.back()));
    }
    if (character.text() == "," && !find_symbol(symbols, ",")) {
      warnings.emplace_back(Severity::warning, character,
                            "this comma is read as a cell of its own, though no rule names it",
                            "each character is a cell, so write nothing between them");
    }
    cells.push_back(add_symbol(symbols, character));
  }
  return cells;
}

}  // namespace

Machine read_machine(const SourceText& text, const SourceText* tape, Diagnostics& warnings) {
  MachineLines lines = machine_lines(text);
  std::vector<Span>& rows = lines.code;
  const Settings settings(rows);
  if (rows.empty()) {
    throw Error(Span{&text}, "expected a transition, but there is none here",
                "a Turing machine has rules such as 'q0 1 0 R q1', or is a line such as "
                "1RB1LB_1LA1RZ");
  }
  const bool is_table = !is_beaver(rows.front());
  const std::optional<Span> blank = settings[Setting::Kind::blank];
  if (blank && !is_table) throw Error(*blank, "in this form of machine the blank is always 0");

  Machine machine{.table = is_table ? read_quintuples(rows, blank, warnings) : read_beaver(rows),
                  .span = rows.front(),
                  .expectations = std::move(lines.expectations)};
  machine.start = start_of(machine.table, settings[Setting::Kind::start]);
  TapeSymbols& symbols = machine.table.symbols;
  if (const std::optional<Span> own = settings[Setting::Kind::tape]; own || tape != nullptr)
    machine.tape = read_tape(tape != nullptr ? tape->all() : without_quotes(own.value()), symbols,
                             is_table, warnings);
  // The halves of a tape are numbers in this base.
  if (symbols.size() == 1) symbols.emplace_back(symbols.front() == "1" ? "0" : "1");
  return machine;
}

}  // namespace fractran::turing
