// A fraction list, with the labels that let it be run and shown by name.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "runtime/number/factored.hpp"
#include "runtime/statements.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran {

// As written: Fractran++ and --unreduced give meaning to common factors.
struct Fraction {
  Factored numerator;
  Factored denominator;
};

// The Fractran++ items -k/d, 0/k and k/0.
struct Jump {
  std::size_t list = 0;
  Factored divisor;
};
enum class Form { integer = 1, exponents = 2, character = 3, text = 4, debug = 219 };
struct Read {
  Form form;
};
struct Write {
  Form form;
};

// In Fractran++, the power of a prime that both terms of a fraction share.
enum class Command {
  read_integer = 1,
  write_integer,
  read_character,
  write_character,
  call,
  swap,
  fork,
  fork_object
};

struct Item {
  std::variant<Fraction, Jump, Read, Write> action;
  Span span;
};

struct List {
  std::optional<Factored> start;
  std::vector<Item> items;
};

enum class Dialect { fractran, plus_plus };

// A fault is a prime that is given only when the program fails. Its name is the message.
enum class Role { input, output, scratch, state, fault };

struct Label {
  bool is_signed() const { return !negative_prime.is_zero(); }

  Role role;
  std::string name;
  Integer prime;
  bool is_bit = false;
  Span span = {};
  // What an input is in a run that does not give it.
  Integer first_value = {};
  // 0 unless the register is signed. Then `prime` counts upwards and this one downwards.
  Integer negative_prime = {};
};

// Only a signed label takes a negative value.
void multiply_by_value(Factored& number, const Label& label, const Integer& value);
// The exponent of its prime less that of its negative prime. Each call goes through all of N.
Integer label_value(const Factored& number, const Label& label);
// Throws Error at `place` unless the input can hold the value.
void check_input_value(const Label& input, const Integer& value, const Span& place);

// That a list has only passed tests, and the --start and --where for which alone it was made.
inline constexpr std::string_view unproved_key = "unproved";
inline constexpr std::string_view only_start_key = "only-from";
inline constexpr std::string_view only_where_key = "only-where";
inline constexpr std::array remark_keys{unproved_key, only_start_key, only_where_key};

struct Program {
  Dialect dialect = Dialect::fractran;
  // Plain FRACTRAN has only the first.
  std::vector<List> lists = std::vector<List>(1);
  std::vector<Label> labels;
  // Denominators are tested as written, so that a register on both sides is tested and kept.
  bool keeps_tests = false;
  // Results leave out the outputs that are 0.
  bool hides_zeros = false;
  // What `shrink` has said of it, under the keys above. Its files repeat that, and no run heeds it.
  std::map<std::string_view, std::string> remarks;
  // If there are any, the outputs that hold a tape are shown as one. See tape.hpp.
  TapeSymbols tape_symbols;
  // Only where a source was compiled to be followed line by line.
  std::shared_ptr<const StatementMap> statements;
  // Keeps the spans valid.
  std::vector<SharedText> sources;

  const List& main() const { return lists.front(); }
  List& main() { return lists.front(); }
  std::size_t item_count() const;
  std::vector<const Label*> labels_of(Role role) const;
  // The terms of every item and the start of every list.
  std::vector<const Factored*> numbers() const;
};

// The program with the inputs and outputs of `model` in place of its own, and shown as that is.
Program with_interface_of(const Program& model, Program program);

struct NamedValue {
  std::string name;
  Integer value;
  Span span = {};

  bool operator==(const NamedValue& other) const {
    return name == other.name && value == other.value;
  }
};

// The first N: `start`, or else the program's own, times the inputs. It is missing only when a
// Fractran++ program is to read it. Throws Error.
std::optional<Factored> first_number(const Program& program, const std::vector<NamedValue>& inputs,
                                     std::optional<Factored> start = {});

std::vector<NamedValue> read_outputs(const Program& program, const Factored& number);
// Those that a result shows as numbers.
std::vector<NamedValue> shown_outputs(const Program& program, const Factored& number);
// What is written on the tape, if the program shows one. It is whole only at the halt.
std::optional<std::string> shown_tape(const Program& program, const Factored& number);

// Adds the first values of the inputs that are not given.
std::vector<NamedValue> with_first_values(const Program& program, std::vector<NamedValue> inputs);

// The fraction in lowest terms, and the factor that was cancelled.
struct Reduction {
  Fraction fraction;
  Factored cancelled;
};
Reduction reduce(const Fraction& fraction);

}  // namespace fractran
