// The sizes past which input is refused. docs/commands.md lists them for users.
#pragma once

#include <cstddef>

namespace fractran::limits {

// Of a source or a machine.
inline constexpr std::size_t source_bytes = std::size_t{64} << 20U;
#ifdef __EMSCRIPTEN__
inline constexpr std::size_t list_bytes = std::size_t{1024} << 20U;
// A browser gives a worker a small stack, whatever the program asks for.
inline constexpr std::size_t nesting = 60;
#else
// A list may be as long as a Span can count, as a short source can compile to a very long one.
inline constexpr std::size_t list_bytes = std::size_t{4095} << 20U;
inline constexpr std::size_t nesting = 200;
#endif
inline constexpr std::size_t instructions = 2'000'000;
// In all the arrays and tables of a program together. Bits that share a register count as one.
inline constexpr std::size_t elements = std::size_t{1} << 20U;
// So the values and the step counts of an access stay well within a machine word.
inline constexpr std::size_t bits_per_register = 48;
// Statements and operators that working out one constant may run.
inline constexpr std::size_t constant_work = 10'000'000;
// Those of one file that are shown.
inline constexpr std::size_t errors = 20;
inline constexpr std::size_t number_bits = std::size_t{1} << 28U;
// Testing a longer number for primality would take seconds.
inline constexpr std::size_t prime_bits = 4096;
inline constexpr std::size_t call_depth = 1'000'000;
inline constexpr std::size_t threads = 100'000;
inline constexpr std::size_t tape_symbols = 256;
inline constexpr std::size_t check_cases = 1'000'000;

}  // namespace fractran::limits
