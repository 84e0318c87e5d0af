// The comment lines that give a list its start and its register names.
#pragma once

#include <array>
#include <map>

#include "runtime/program.hpp"

namespace fractran::notation {

inline constexpr std::string_view plus_plus_name = "fractran++";
inline constexpr std::string_view hidden_word = "hidden";
// The keys of a signed register's primes in JSON.
inline constexpr std::string_view positive_word = "positive";
inline constexpr std::string_view negative_word = "negative";

// The word for a role in a header.
std::string_view role_word(Role role);

// The roles that JSON lists by name, and the field for each.
inline constexpr std::array named_roles{Role::input, Role::output, Role::scratch, Role::state};
inline std::string json_field_of(Role role) { return std::string(role_word(role)) + 's'; }

// Fills in the dialect, the start and the labels. Returns whether there is a header. Throws Error.
bool read_header(const Span& text, Program& program);

// Each line begins with `comment`.
std::string write_header(const Program& program, std::string_view comment);
// One line, whatever the text.
std::string write_remark(std::string_view key, std::string text, std::string_view comment);

// As in `2`, or `+2 -3` for a signed register.
std::string primes_text(const Label& label);

std::map<std::string_view, Label*> inputs_by_name(Program& program);

// Each of these two throws Error at `place`. The labels are there already.
void set_first_value(Label& input, Integer value, const Span& place);
// A character for each digit.
void set_tape_symbols(Program& program, std::string_view symbols, const Span& place);
std::string symbols_text(const Program& program);

// The message of a fault, with its place.
std::string fault_text(const Label& fault);

// Whether it is a prime is left to `check_labels`. Throws Error.
Integer parse_label_prime(const Span& text);
// A number above 0. Throws Error, which calls it `what`.
Factored parse_positive(const Span& text, std::string_view what);
// A number above 1, whose powers are to be watched for. Throws Error.
Factored parse_watched_base(const Span& text);

}  // namespace fractran::notation
