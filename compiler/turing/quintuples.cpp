#include "compiler/turing/quintuples.hpp"

#include "compiler/turing/row_grammar.hpp"
#include "runtime/text/unicode.hpp"

namespace fractran::turing {
namespace {

constexpr std::string_view columns = "a rule is: state, read, write, move, next state";
constexpr std::array<std::string_view, 6> blank_spellings{"_", "□", "␣", "⊔", " ", "\u00A0"};

constexpr EnumNames<HeadMove, 16> move_spellings{{{"l", HeadMove::left},
                                                  {"left", HeadMove::left},
                                                  {"<", HeadMove::left},
                                                  {"←", HeadMove::left},
                                                  {"r", HeadMove::right},
                                                  {"right", HeadMove::right},
                                                  {">", HeadMove::right},
                                                  {"→", HeadMove::right},
                                                  {"*", HeadMove::none},
                                                  {"∗", HeadMove::none},
                                                  {"n", HeadMove::none},
                                                  {"s", HeadMove::none},
                                                  {"stay", HeadMove::none},
                                                  {"-", HeadMove::none},
                                                  {"−", HeadMove::none},
                                                  {"–", HeadMove::none}}};

bool is_wildcard(const Span& field) { return field.text() == "*" || field.text() == "∗"; }

struct Quintuple {
  Span span() const { return state.through(next); }

  Span state;
  // Each is absent for `*`.
  std::optional<std::size_t> read;
  std::optional<std::size_t> write;
  HeadMove move;
  Span next;
};

std::optional<std::size_t> read_symbol(TapeSymbols& symbols, const Span& field) {
  return is_wildcard(field) ? std::nullopt : std::optional(add_symbol(symbols, field));
}

HeadMove read_move(const Span& field) {
  for (const auto& [spelling, move] : move_spellings) {
    if (spelling == lower_case(field.text())) return move;
  }
  throw Error(field,
              fmt::format("expected a move, L, R or *, but found '{}'", excerpt(field.text())),
              std::string(columns));
}

Quintuple read_quintuple(const Span& row, TapeSymbols& symbols) {
  const std::vector<Span> fields = parse_fields(row);
  if (fields.size() != 5) {
    throw Error(fields.size() > 5 ? fields[5] : row,
                fmt::format("this has {}, but a rule has 5", counted(fields.size(), "field")),
                fields.size() > 5 ? "a comment begins with ';' or '#'" : std::string(columns));
  }
  return {fields[0], read_symbol(symbols, fields[1]), read_symbol(symbols, fields[2]),
          read_move(fields[3]), fields[4]};
}

class TableBuilder {
 public:
  TableBuilder(TuringTable& table, Diagnostics& warnings) : table_(table), warnings_(warnings) {}

  void build(const std::vector<Quintuple>& quintuples) {
    for (const Quintuple& rule : quintuples) {
      if (!is_wildcard(rule.state)) add_state(rule.state.text());
    }
    if (table_.states.empty())
      throw Error(quintuples.front().state, "no rule names a state, so there is none to start in");
    const std::size_t states_with_rules = table_.states.size();
    for (const Quintuple& rule : quintuples) {
      if (!is_wildcard(rule.next)) add_next(rule.next);
    }
    TuringState any_state;
    for (const Quintuple& rule : quintuples) {
      const std::size_t own = is_wildcard(rule.state) ? unchanged : indexes_.at(rule.state.text());
      const std::size_t next = is_wildcard(rule.next) ? own : indexes_.at(rule.next.text());
      add_rule(own == unchanged ? any_state : table_.states[own], rule.read,
               {rule.write, rule.move, next, rule.span()});
    }
    for (std::size_t state = 0; state < table_.states.size(); ++state) {
      if (state < states_with_rules || !lower_case(table_.states[state].name).starts_with("halt"))
        inherit(state, any_state);
    }
  }

 private:
  // In a rule of the state `*`: whichever state it is in.
  static constexpr std::size_t unchanged = SIZE_MAX;

  void add_state(std::string_view name) {
    if (!indexes_.try_emplace(name, table_.states.size()).second) return;
    table_.states.push_back({std::string(name)});
    by_lower_case_.try_emplace(lower_case(name), name);
  }

  // Any unknown state is a halt, so a slip of the shift key would go unseen.
  void add_next(const Span& name) {
    const auto alike = by_lower_case_.find(lower_case(name.text()));
    if (!indexes_.contains(name.text()) && alike != by_lower_case_.end() &&
        warnings_.size() < limits::errors) {
      warnings_.emplace_back(Severity::warning, name,
                             fmt::format("'{}' has no rules, so the machine halts in it; it is not "
                                         "the state '{}'",
                                         excerpt(name.text()), excerpt(alike->second)));
    }
    if (indexes_.try_emplace(name.text(), table_.states.size()).second)
      table_.states.push_back({std::string(name.text())});
  }

  static void add_rule(TuringState& state, std::optional<std::size_t> read,
                       const TuringRule& rule) {
    if (!read && !state.otherwise) state.otherwise = rule;
    const TuringRule& first =
        read ? state.rules.try_emplace(*read, rule).first->second : state.otherwise.value();
    if (first.write == rule.write && first.move == rule.move && first.next == rule.next) return;
    throw Error(Diagnostics{
        {Severity::error, rule.span, "this is a second rule for the same state and symbol",
         "only deterministic machines are run"},
        {Severity::note, first.span, "the first is here"}});
  }

  // A state's own rules come first, even the one for any symbol.
  void inherit(std::size_t index, const TuringState& any_state) {
    TuringState& state = table_.states[index];
    if (state.otherwise) return;
    const auto in_state = [&](TuringRule rule) {
      if (rule.next == unchanged) rule.next = index;
      if (++inherited_ > limits::instructions)
        throw Error(rule.span, "the rules for any state make the machine too large");
      return rule;
    };
    for (const auto& [symbol, rule] : any_state.rules)
      state.rules.try_emplace(symbol, in_state(rule));
    if (any_state.otherwise) state.otherwise = in_state(*any_state.otherwise);
  }

  TuringTable& table_;
  Diagnostics& warnings_;
  std::map<std::string_view, std::size_t> indexes_;
  // Of the states that have rules.
  std::map<std::string, std::string_view> by_lower_case_;
  std::size_t inherited_ = 0;
};

void warn_if_blank_is_unknown(const std::vector<Quintuple>& quintuples, const TapeSymbols& symbols,
                              Diagnostics& warnings) {
  const auto knows_blank = [](const Quintuple& rule) {
    return rule.read.value_or(0) == 0 || rule.write == 0;
  };
  if (std::ranges::any_of(quintuples, knows_blank)) return;
  for (const std::string_view likely : {"B", "#", "0"}) {
    if (!find_symbol(symbols, likely)) continue;
    warnings.emplace_back(
        Severity::warning, quintuples.front().span(),
        fmt::format("no rule has the blank '{}', so the machine halts on the first that it meets",
                    symbols.front()),
        fmt::format("if '{0}' is the blank, add the line 'blank {0}'; if not, add 'blank _'",
                    likely));
    return;
  }
}

void check_one_character(const Span& symbol) {
  if (count_characters(symbol.text()) != 1) {
    throw Error(symbol, fmt::format("a symbol is one character, not '{}'", excerpt(symbol.text())),
                std::string(columns));
  }
  if (is_wildcard(symbol) || static_cast<unsigned char>(symbol.text().front()) <= ' ')
    throw Error(symbol, "this cannot be a symbol", "'*' in a rule stands for any symbol");
}

}  // namespace

std::optional<std::size_t> find_symbol(const TapeSymbols& symbols, std::string_view character) {
  const auto found = std::ranges::find(symbols, character);
  if (found != symbols.end()) return found - symbols.begin();
  return std::ranges::count(blank_spellings, character) > 0 ? std::optional<std::size_t>(0)
                                                            : std::nullopt;
}

std::size_t add_symbol(TapeSymbols& symbols, const Span& character) {
  if (const std::optional<std::size_t> known = find_symbol(symbols, character.text()))
    return *known;
  check_one_character(character);
  if (symbols.size() == limits::tape_symbols)
    throw Error(character, fmt::format("a machine has at most {} symbols", limits::tape_symbols));
  symbols.emplace_back(character.text());
  return symbols.size() - 1;
}

TuringTable read_quintuples(std::span<const Span> rows, const std::optional<Span>& blank,
                            Diagnostics& warnings) {
  if (blank) check_one_character(*blank);
  TuringTable table{{std::string(blank ? blank->text() : blank_spellings.front())}, {}};
  std::vector<Quintuple> quintuples;
  for (const Span& row : rows) quintuples.push_back(read_quintuple(row, table.symbols));
  TableBuilder(table, warnings).build(quintuples);
  if (!blank) warn_if_blank_is_unknown(quintuples, table.symbols, warnings);
  return table;
}

}  // namespace fractran::turing
