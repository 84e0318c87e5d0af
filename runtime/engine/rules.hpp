// From the items of a program to rules on exponents.
#pragma once

#include <map>

#include "runtime/engine/machine.hpp"

namespace fractran {

// A basis for the program, the watched base and `extra`.
Basis make_basis(const Program& program, const MachineOptions& options, const Factored& extra);

// The same, but of primes as far as bounded effort can find them.
Basis make_prime_basis(const Program& program, const MachineOptions& options,
                       const Factored& extra);

EngineSetup make_setup(const Basis& basis, const MachineOptions& options);

// The Fractran++ items other than fractions change nothing, and pause.
Rule make_rule(const Basis& basis, const Item& item, bool unreduced);

// Whether the needs of that rule are met. It is quick where a register is plainly missing.
bool applies(const Basis& basis, const Item& item, bool unreduced, const Registers& registers);

// The rules that report a failure, such as a division by zero.
class Faults {
 public:
  Faults(const Program& program, const Basis& basis);

  // The fault that `rule` reports, or null.
  const Label* reported_by(const Rule& rule) const;
  bool is_fault(RegisterId reg) const { return is_fault_[reg]; }

 private:
  std::map<RegisterId, const Label*> by_register_;
  std::vector<bool> is_fault_;
};

// What the common factors of a fraction's terms mean.
enum class CommonFactors { cancel, are_tested, are_commands };

// The rules of `make_rule` for a whole list. Those that report a fault or carry commands pause too.
RuleTable make_rules(const Basis& basis, const std::vector<Item>& items, CommonFactors common,
                     const Faults& faults);

// Throws the RunFailure for `fault`, reported by `item`.
[[noreturn]] void fail_with(const Label& fault, const Item& item);

}  // namespace fractran
