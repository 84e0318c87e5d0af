// From a Turing machine to Minsky source, with a block for each state that has rules.
#include <fmt/ranges.h>

#include "compiler/turing/machine.hpp"

namespace fractran::turing {
namespace {

constexpr std::string_view introduction = R"(# A Turing machine, as a register machine.
#
# `symbol` is the cell under the head. `left` and `right` are the two halves of the tape, as
# numbers whose lowest digit is the cell next to the head.)";

constexpr std::string_view move_proc = R"(
# Leaves `symbol` on the half behind the head, and takes the next from the half ahead.
proc move(behind, ahead, symbol, spare) {
  loop behind { inc symbol, SYMBOLS }
  loop symbol { inc behind }
  while take SYMBOLS * ahead { inc spare }
  loop ahead { inc symbol }
  loop spare { inc ahead }
})";

// Neighbouring symbols on which a state does the same.
struct Arm {
  std::size_t lowest;
  std::size_t highest;
  // Null if it halts.
  const TuringRule* rule;
};

// From the highest symbols down, which is the order in which `take` can tell them apart.
std::vector<Arm> arms_of(const TuringState& state, std::size_t symbols) {
  std::vector<Arm> arms;
  for (std::size_t symbol = symbols; symbol-- > 0;) {
    const TuringRule* rule = state.rule_for(symbol);
    // Writing over a blank changes `marks` in another way.
    const bool counts_apart = symbol == 0 && rule != nullptr && rule->write;
    if (!arms.empty() && arms.back().rule == rule && !counts_apart) {
      arms.back().lowest = symbol;
    } else {
      arms.push_back({symbol, symbol, rule});
    }
  }
  return arms;
}

// Halving keeps a long tape from taking quadratic time.
Integer number_of(std::span<const std::size_t> digits, std::size_t base) {
  if (digits.size() <= 1) return digits.empty() ? 0 : digits.front();
  const std::size_t half = digits.size() / 2;
  return number_of(digits.first(half), base) +
         number_of(digits.subspan(half), base) * power(base, half);
}

class Translator {
 public:
  Translator(const SharedText& text, const Machine& machine)
      : machine_(machine), table_(machine.table), source_(text) {
    for (const TuringState& state : table_.states) labels_.push_back(state.name);
    labels_ = as_source_labels(std::move(labels_));
  }

  CheckedProgram translate() && {
    add_declarations();
    source_.add(move_proc, machine_.span);
    if (machine_.start != 0) source_.add("\njmp " + labels_[machine_.start], machine_.span);
    for (std::size_t state = 0; state < table_.states.size(); ++state) {
      if (!table_.states[state].always_halts()) add_state(state);
    }
    source_.set_label("");
    for (const Span& expectation : machine_.expectations)
      source_.add(expectation.text(), expectation);
    source_.notes().turing = table_;
    source_.notes().shows_tape = machine_.tape.has_value();
    return std::move(source_).analysed();
  }

 private:
  void add_declarations() {
    const auto add = [&](std::string_view line) { source_.add(line, machine_.span); };
    const TapeSymbols& symbols = table_.symbols;
    add(introduction);
    if (symbols.front() != "0" || symbols.back() != std::to_string(symbols.size() - 1))
      add(fmt::format("# From 0 up, the digits stand for: {}", fmt::join(symbols, " ")));
    add(machine_.tape ? "output steps, marks, left, symbol, right" : "output steps, marks");
    add(fmt::format("const SYMBOLS = {}", symbols.size()));
    add(machine_.tape ? "reg spare" : "reg left, right, symbol, spare");
    if (!machine_.tape || machine_.tape->empty()) return;
    const std::span<const std::size_t> cells = *machine_.tape;
    add(fmt::format("marks = {}; symbol = {}; right = {}",
                    std::ssize(cells) - std::ranges::count(cells, 0U), cells.front(),
                    number_of(cells.subspan(1), symbols.size())));
  }

  void add_state(std::size_t index) {
    const TuringState& state = table_.states[index];
    const std::vector<Arm> arms = arms_of(state, table_.symbols.size());
    const Span first = state.otherwise ? state.otherwise->span : state.rules.begin()->second.span;
    // Where there is no rule for some symbol, halting on it is no step.
    const bool always_steps = std::ranges::count(arms, nullptr, &Arm::rule) == 0;
    source_.add("", first);
    source_.set_label(state.name);
    std::string label = labels_[index] + ": ";
    source_.begin_step(label.size(), index);
    if (always_steps) source_.add(std::exchange(label, {}) + "inc steps", first);
    if (arms.size() == 1) return add_rule(arms.front(), false);
    for (const Arm& arm : arms) {
      source_.add(
          fmt::format("{}{}  # {} reads {}", std::exchange(label, {}),
                      test_of(arm, &arm == &arms.front()), excerpt(state.name), read_by(arm)),
          arm.rule != nullptr ? arm.rule->span : first);
      if (arm.rule != nullptr) {
        add_rule(arm, !always_steps);
      } else {
        if (machine_.tape) add_to_symbol(arm.lowest, first);
        source_.add("  halt", first);
      }
    }
    source_.add("}", first);
  }

  static std::string test_of(const Arm& arm, bool is_first) {
    if (arm.lowest == 0) return "} else {";
    return fmt::format("{}if take {}symbol {{", is_first ? "" : "} else ",
                       arm.lowest == 1 ? "" : fmt::format("{} * ", arm.lowest));
  }

  std::string read_by(const Arm& arm) const {
    const auto symbols =
        std::span(table_.symbols).subspan(arm.lowest, arm.highest - arm.lowest + 1);
    return excerpt(fmt::format("{}", fmt::join(symbols, " or ")));
  }

  void add_to_symbol(std::size_t amount, const Span& origin) {
    if (amount > 0)
      source_.add(amount == 1 ? "  inc symbol" : fmt::format("  inc symbol, {}", amount), origin);
  }

  // The arm's test has taken its lowest symbol from `symbol`.
  void add_rule(const Arm& arm, bool counts_step) {
    const auto& [write, move, next, span] = *arm.rule;
    const auto add = [&](const std::string& line) { source_.add("  " + line, arm.rule->span); };
    if (counts_step) add("inc steps");
    if (write && (arm.lowest == 0) != (*write == 0)) add(*write == 0 ? "dec marks" : "inc marks");
    const bool halts = table_.states[next].always_halts();
    if (halts && !machine_.tape) return add("halt");
    if (write && arm.highest > arm.lowest) add("clear symbol");
    add_to_symbol(write.value_or(arm.lowest), span);
    if (halts) return add("halt");
    if (move == HeadMove::left) add("move(right, left, symbol, spare)");
    if (move == HeadMove::right) add("move(left, right, symbol, spare)");
    add("jmp " + labels_[next]);
  }

  const Machine& machine_;
  const TuringTable& table_;
  Translation source_;
  std::vector<std::string> labels_;
};

}  // namespace

CheckedProgram analyse_machine(const SharedText& text, const MachineRequest& request,
                               Diagnostics& warnings) {
  const Machine machine = read_machine(*text, request.tape.get(), warnings);
  return Translator(text, machine).translate();
}

}  // namespace fractran::turing
