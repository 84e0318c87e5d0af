// Ways to come by a list for a table. None has to be right: the caller runs what they propose on
// every row.
#pragma once

#include "compiler/synthesis/table.hpp"

namespace fractran::synthesis {

// For outputs that are the binary digits of a weighted sum of bits, as in an adder.
std::optional<Sketch> count_in_digits(const Table& table);

// For outputs that depend only on one weighted sum of bits, as in a comparator.
std::vector<Sketch> count_in_one_register(const Table& table);

// For any table of bits, and best where few inputs decide, as in a multiplexer.
std::optional<Sketch> decide_in_turn(const Table& table);

// For any table: rules that each take a pattern of inputs, and give what is due.
std::optional<Sketch> cover(const Table& table);

// The shortest of some right sketches or, if the table is tiny, a shorter one found near them.
Sketch anneal(std::vector<Sketch> sketches, const Table& table);

}  // namespace fractran::synthesis
