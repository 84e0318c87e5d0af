#include "runtime/views/anatomy.hpp"

#include <fmt/ranges.h>

#include <set>

#include "runtime/number/primes.hpp"
#include "runtime/plusplus/code.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {
namespace {

std::string_view form_text(Form form) {
  constexpr std::array<std::string_view, 4> texts{"an integer", "a line of exponents",
                                                  "a character", "text"};
  return form == Form::debug ? "a debug line" : texts[static_cast<std::size_t>(form) - 1];
}

std::string_view command_text(Command command) {
  constexpr std::array<std::string_view, 8> texts{"read",          "write",
                                                  "getc",          "putc",
                                                  "call function", "swap with function",
                                                  "fork on",       "fork an object on function"};
  return texts[static_cast<std::size_t>(command) - 1];
}

Factored labelled_primes(const Program& program) {
  Factored primes;
  for (const Label& label : program.labels) {
    primes.multiply(label.prime, 1);
    if (label.is_signed()) primes.multiply(label.negative_prime, 1);
  }
  return primes;
}

bool has_prime(const Label& label, const Integer& prime) {
  return label.prime == prime || label.negative_prime == prime;
}

}  // namespace

Anatomy::Anatomy(const Program& program, const Factored& start, bool unreduced)
    : program_(program),
      start_(start),
      unreduced_((unreduced || program.keeps_tests) && program.dialect == Dialect::fractran),
      labels_by_prime_(program.labels.size()) {
  items_.reserve(program.item_count());
  for (const List& list : program.lists) {
    for (const Item& item : list.items) items_.push_back(&item);
  }
  for (HashIndex::Id id = 0; id < program.labels.size(); ++id) {
    for (const Integer* prime : {&program.labels[id].prime, &program.labels[id].negative_prime}) {
      if (prime->is_zero()) continue;
      labels_by_prime_.find_or_add(prime->hash(), id, [&](HashIndex::Id other) {
        return has_prime(program.labels[other], *prime);
      });
    }
  }
}

const Basis& Anatomy::basis() const {
  if (!basis_) basis_ = make_prime_basis(program_, {}, start_ * labelled_primes(program_));
  return *basis_;
}

const Label* Anatomy::label_of(const Integer& prime) const {
  const HashIndex::Id id = labels_by_prime_.find(
      prime.hash(), [&](HashIndex::Id other) { return has_prime(program_.labels[other], prime); });
  return id != HashIndex::none ? &program_.labels[id] : nullptr;
}

std::vector<RegisterId> Anatomy::registers_of(const std::vector<const Label*>& labels) const {
  std::vector<RegisterId> registers;
  for (const Label* label : labels) {
    registers.push_back(register_of(label->prime));
    if (label->is_signed()) registers.push_back(register_of(label->negative_prime));
  }
  return registers;
}

Rule Anatomy::rule(const Item& item) const { return make_rule(basis(), item, unreduced_); }

std::string Anatomy::name(const Integer& prime) const {
  const Label* label = label_of(prime);
  const bool counts_down = label != nullptr && label->negative_prime == prime;
  return counts_down ? '-' + register_name(prime) : register_name(prime);
}

std::string Anatomy::register_name(const Integer& prime) const {
  const Label* label = label_of(prime);
  if (label == nullptr) return fmt::format("r{}", prime);
  return label->role == Role::fault ? "fault" : label->name;
}

bool Anatomy::is_state(const Integer& prime) const {
  const Label* label = label_of(prime);
  return label != nullptr && label->role == Role::state;
}

void Anatomy::show_only(const std::vector<std::string>& names) {
  std::vector<std::string> known;
  for (RegisterId reg = 0; reg < basis().size() && !names.empty(); ++reg)
    known.push_back(register_name(basis().value(reg)));
  shown_ = Selection(names, known);
}

Factored Anatomy::in_registers(const Factored& number) const {
  Factored result;
  for (const Power& part : number.powers()) {
    Integer rest = part.base;
    if (label_of(rest) == nullptr) {
      for (RegisterId reg = 0; reg < basis().size() && basis().value(reg) <= rest; ++reg) {
        result.multiply(basis().value(reg), part.exponent * divide_out(rest, basis().value(reg)));
      }
    }
    result.multiply(std::move(rest), part.exponent);
  }
  return result.sorted();
}

std::vector<RegisterValue> Anatomy::values(const Factored& number) const {
  const Factored registers = in_registers(number);
  const std::vector<Power> powers(registers.powers().begin(), registers.powers().end());
  const auto exponent_at = [&](const Integer& prime) {
    const auto found = std::ranges::lower_bound(powers, prime, {}, &Power::base);
    return found != powers.end() && found->base == prime ? found->exponent : Integer();
  };
  std::vector<RegisterValue> found;
  std::set<const Label*> seen;
  for (const auto& [prime, exponent] : powers) {
    const Label* entry = label_of(prime);
    if (entry == nullptr || !entry->is_signed()) {
      found.push_back({prime, register_name(prime), exponent});
    } else if (const Label& label = *entry; seen.insert(&label).second) {
      // Where an output shares a prime with an input, only its other one leads back to it.
      const bool owns_prime = label_of(label.prime) == &label;
      found.push_back({owns_prime ? label.prime : label.negative_prime, label.name,
                       exponent_at(label.prime) - exponent_at(label.negative_prime)});
    }
  }
  return found;
}

std::string Anatomy::describe(const Factored& number, NumberStyle style) const {
  std::vector<std::string> parts;
  const std::vector<RegisterValue> registers = values(number);
  for (const bool states : {false, true}) {
    for (const auto& [prime, shown_name, value] : registers) {
      if (is_state(prime) != states || !is_shown(prime)) continue;
      parts.push_back(states && value == 1 ? shown_name
                                           : fmt::format("{}={}", shown_name, style(value)));
    }
  }
  return fmt::format("{}", fmt::join(parts, " "));
}

std::string Anatomy::condition(const Terms& needs) const {
  std::vector<std::string> tests;
  for (const auto& [reg, amount] : needs)
    tests.push_back(fmt::format("{} >= {}", name(reg), amount));
  return fmt::format("{}", fmt::join(tests, " and "));
}

std::string Anatomy::effects(const Item& item, const Terms& change) const {
  if (const auto* jump = std::get_if<Jump>(&item.action)) {
    return fmt::format("swap with function {}", jump->list);
  }
  if (const auto* read = std::get_if<Read>(&item.action)) {
    return fmt::format("read N as {}", form_text(read->form));
  }
  if (const auto* write = std::get_if<Write>(&item.action)) {
    return fmt::format("write N as {}", form_text(write->form));
  }
  std::vector<std::string> parts;
  for (const auto& [reg, amount] : change) {
    if (amount.is_negative()) parts.push_back(fmt::format("{} -= {}", name(reg), -amount));
  }
  for (const auto& [reg, amount] : change) {
    if (amount.is_positive()) parts.push_back(fmt::format("{} += {}", name(reg), amount));
  }
  if (program_.dialect == Dialect::plus_plus) {
    for (const Order& order : orders_of(basis(), item)) {
      parts.push_back(fmt::format("{} {}", command_text(order.command), name(order.reg)));
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string Anatomy::describe(const Item& item) const {
  const Rule parts = rule(item);
  const std::string action = effects(item, parts.change);
  return fmt::format("{}: {}", parts.needs.empty() ? "always" : "if " + condition(parts.needs),
                     action.empty() ? "nothing" : action);
}

std::size_t Anatomy::main_line(const Span& span) const {
  if (span.source == nullptr || program_.sources.empty()) return 0;
  return span.source == program_.sources.front().get() ? span.line() : 0;
}

std::string Anatomy::source_line(const Item& item) const {
  if (item.span.source == nullptr) return "";
  std::string line = std::to_string(item.span.line());
  if (program_.sources.empty() || item.span.source == program_.sources.front().get()) return line;
  const std::string file = std::filesystem::path(item.span.source->name()).filename().string();
  return fmt::format("{} of {}", line, excerpt(file));
}

}  // namespace fractran
