// What the prover needs to know of the items of a list.
#pragma once

#include <set>

#include "runtime/plusplus/code.hpp"
#include "runtime/views/anatomy.hpp"

namespace fractran::prover {

std::vector<Rule> rules_of(const Anatomy& anatomy);
// The commands of each item. Throws GiveUp for Fractran++ that does more than read and write
// through its fractions.
std::vector<std::vector<Order>> orders_in(const Anatomy& anatomy);
// Whether any item does so. Both throw Error for an unknown command.
bool reads(const Program& program);
bool prints(const Program& program);
// As in "the loop through 7/11 2/5 (lines 3 to 4)".
std::string loop_name(const Anatomy& anatomy, const std::set<std::size_t>& rules);

}  // namespace fractran::prover
