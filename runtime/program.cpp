#include "runtime/program.hpp"

#include <fmt/ranges.h>

#include <array>
#include <set>

#include "runtime/array_shape.hpp"
#include "runtime/assert.hpp"
#include "runtime/number/basis.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {
namespace {

[[noreturn]] void reject_input(const Program& program, const NamedValue& input) {
  std::vector<std::string> names;
  for (const Label* label : program.labels_of(Role::input)) {
    if (names.empty() || names.back() != array_name(label->name))
      names.emplace_back(array_name(label->name));
  }
  throw Error(input.span, fmt::format("the program has no input named '{}'", excerpt(input.name)),
              names.empty() ? "it has no inputs: a source declares them with 'input', and a list "
                              "with header lines such as '# input a: 2'"
                            : fmt::format("its inputs are {}", fmt::join(names, ", ")));
}

bool plainly_coprime(const Factored& a, const Factored& b) {
  if (a.powers().size() * b.powers().size() > 256) return false;
  for (const Power& left : a.powers()) {
    for (const Power& right : b.powers()) {
      if (gcd(left.base, right.base) != 1) return false;
    }
  }
  return true;
}

}  // namespace

void multiply_by_value(Factored& number, const Label& label, const Integer& value) {
  FRACTRAN_ASSERT(label.is_signed() || !value.is_negative(), "only a signed register goes below 0");
  if (value.is_negative()) {
    number.multiply(label.negative_prime, -value);
  } else {
    number.multiply(label.prime, value);
  }
}

Integer label_value(const Factored& number, const Label& label) {
  const Integer upwards = number.exponent_of(label.prime);
  return label.is_signed() ? upwards - number.exponent_of(label.negative_prime) : upwards;
}

void check_input_value(const Label& input, const Integer& value, const Span& place) {
  if (input.is_bit && (value.is_negative() || value > 1))
    throw Error(place, fmt::format("'{}' is a bit, so it must be 0 or 1", excerpt(input.name)));
  if (value.is_negative() && !input.is_signed()) {
    throw Error(
        place,
        fmt::format("'{}' is a natural number, so it cannot be negative", excerpt(input.name)),
        "a source declares a signed input with ': int', and a list with two primes, as in "
        "'# input a: +2 -3'");
  }
}

std::size_t Program::item_count() const {
  std::size_t count = 0;
  for (const List& list : lists) count += list.items.size();
  return count;
}

std::vector<const Label*> Program::labels_of(Role role) const {
  std::vector<const Label*> found;
  for (const Label& label : labels) {
    if (label.role == role) found.push_back(&label);
  }
  return found;
}

std::vector<const Factored*> Program::numbers() const {
  std::vector<const Factored*> found;
  // There is room for the few that make_basis adds.
  found.reserve(2 * item_count() + lists.size() + 4);
  for (const List& list : lists) {
    if (list.start) found.push_back(&*list.start);
    for (const Item& item : list.items) {
      if (const auto* fraction = std::get_if<Fraction>(&item.action)) {
        found.push_back(&fraction->numerator);
        found.push_back(&fraction->denominator);
      } else if (const auto* jump = std::get_if<Jump>(&item.action)) {
        found.push_back(&jump->divisor);
      }
    }
  }
  return found;
}

Program with_interface_of(const Program& model, Program program) {
  const auto is_interface = [](const Label& label) { return label.role <= Role::output; };
  std::erase_if(program.labels, is_interface);
  std::ranges::copy_if(model.labels, std::inserter(program.labels, program.labels.begin()),
                       is_interface);
  program.hides_zeros = model.hides_zeros;
  program.remarks = model.remarks;
  program.tape_symbols = model.tape_symbols;
  program.sources = model.sources;
  return program;
}

std::optional<Factored> first_number(const Program& program, const std::vector<NamedValue>& inputs,
                                     std::optional<Factored> start) {
  if (!start) start = program.main().start;
  const std::vector<const Label*> declared = program.labels_of(Role::input);
  if (!start && !declared.empty()) start.emplace();
  std::set<std::string_view> given;
  std::unordered_map<std::string_view, const Label*> labels;
  for (const Label* label : declared) labels[label->name] = label;
  for (const NamedValue& input : inputs) {
    if (!labels.contains(input.name)) reject_input(program, input);
    const Label& label = *labels[input.name];
    if (!given.insert(input.name).second) {
      throw Error(input.span, fmt::format("'{}' is given twice", input.name));
    }
    check_input_value(label, input.value, input.span);
    multiply_by_value(*start, label, input.value);
  }
  if (!start && program.dialect == Dialect::fractran) {
    throw Error("the program has no start value",
                "give one after the program or with --start, such as 72 or '2^3*3^2'");
  }
  return start;
}

std::vector<NamedValue> read_outputs(const Program& program, const Factored& number) {
  // There may be a million outputs, so N is gone through only once.
  std::unordered_map<Integer, Integer> exponents;
  const std::vector<const Label*> labels = program.labels_of(Role::output);
  if (labels.empty()) return {};
  for (const Label* label : labels) {
    exponents.try_emplace(label->prime);
    if (label->is_signed()) exponents.try_emplace(label->negative_prime);
  }
  Factored composite;
  for (const auto& [base, exponent] : number.powers()) {
    if (const auto found = exponents.find(base); found != exponents.end()) {
      found->second += exponent;
    } else if (!base.is_word() || !is_prime(base)) {
      composite.multiply(base, exponent);
    }
  }
  std::vector<NamedValue> outputs;
  for (const Label* label : labels) {
    Integer value = exponents[label->prime] + label_value(composite, *label);
    if (label->is_signed()) value -= exponents[label->negative_prime];
    outputs.push_back({label->name, std::move(value)});
  }
  return outputs;
}

std::vector<NamedValue> shown_outputs(const Program& program, const Factored& number) {
  std::vector<NamedValue> outputs = read_outputs(program, number);
  if (program.hides_zeros)
    std::erase_if(outputs, [](const NamedValue& output) { return output.value.is_zero(); });
  if (!program.tape_symbols.empty()) {
    std::erase_if(outputs, [](const NamedValue& output) {
      return std::ranges::count(tape_registers, output.name) > 0;
    });
  }
  return outputs;
}

std::optional<std::string> shown_tape(const Program& program, const Factored& number) {
  if (program.tape_symbols.empty()) return std::nullopt;
  std::map<std::string, Integer, std::less<>> values;
  for (NamedValue& output : read_outputs(program, number))
    values[output.name] = std::move(output.value);
  const auto value_of = [&](std::string_view name) { return values.at(std::string(name)); };
  const auto [left, symbol, right] = tape_registers;
  return Tape(program.tape_symbols, value_of(left), value_of(symbol), value_of(right)).written();
}

std::vector<NamedValue> with_first_values(const Program& program, std::vector<NamedValue> inputs) {
  std::set<std::string> given;
  for (const NamedValue& input : inputs) given.insert(input.name);
  for (const Label* label : program.labels_of(Role::input)) {
    if (!label->first_value.is_zero() && !given.contains(label->name))
      inputs.push_back({label->name, label->first_value});
  }
  return inputs;
}

Reduction reduce(const Fraction& fraction) {
  if (plainly_coprime(fraction.numerator, fraction.denominator)) return {fraction, {}};
  if (fraction.numerator.bits() + fraction.denominator.bits() < 512) {
    const Integer above = fraction.numerator.value();
    const Integer below = fraction.denominator.value();
    const Integer shared = gcd(above, below);
    return {{Factored(above / shared), Factored(below / shared)}, Factored(shared)};
  }
  const Basis basis(std::array{&fraction.numerator, &fraction.denominator});
  const Terms above = basis.exponents(fraction.numerator);
  const Terms below = basis.exponents(fraction.denominator);
  return {{basis.number(monus(above, below)), basis.number(monus(below, above))},
          basis.number(common_part(above, below))};
}

}  // namespace fractran
