// A program taken apart into named registers and rules, which is what every view starts from.
//
// explain, graph and writer show the list itself. trace, line_trace and samples watch a run and
// give data, which trace_table, plot and json set as text.
#pragma once

#include <map>

#include "runtime/engine/machine.hpp"
#include "runtime/text/wording.hpp"
#include "runtime/views/selection.hpp"

namespace fractran {

struct RegisterValue {
  // Of a signed register's two, the same one whatever the value.
  Integer prime;
  std::string name;
  Integer value;
};

class Anatomy {
 public:
  // The registers also cover `start`. The program outlives this.
  explicit Anatomy(const Program& program, const Factored& start = {}, bool unreduced = false);

  const Program& program() const { return program_; }
  // It is found when it is first needed, so threads that share this must have asked for it before.
  const Basis& basis() const;
  // The prime is that of a label.
  RegisterId register_of(const Integer& prime) const {
    return basis().exponents(Factored(prime)).front().reg;
  }
  // In order, with both of a signed label.
  std::vector<RegisterId> registers_of(const std::vector<const Label*>& labels) const;
  // Counted through all lists.
  const std::vector<const Item*>& items() const { return items_; }
  Rule rule(const Item& item) const;

  // The label's name, or one such as `r2`. The negative prime of `a` is `-a`.
  std::string name(const Integer& prime) const;
  std::string name(RegisterId reg) const { return name(basis().value(reg)); }
  bool is_state(const Integer& prime) const;

  // Views of a run leave out all other registers from now on. Throws Error.
  void show_only(const std::vector<std::string>& names);
  bool is_shown(const Integer& prime) const {
    return shown_.is_all() || shown_.has(register_name(prime));
  }
  bool shows_all() const { return shown_.is_all(); }

  // `number` over this basis, as far as it divides into it.
  Factored in_registers(const Factored& number) const;
  // The registers that are set in `in_registers(number)`. A signed one comes once.
  std::vector<RegisterValue> values(const Factored& number) const;
  // As in `a=3 b=-2 s1`, states last.
  std::string describe(const Factored& number, NumberStyle style = exactly) const;

  // As in `a >= 1 and b >= 2`; empty for no needs.
  std::string condition(const Terms& needs) const;
  // As in `a -= 1, b += 2`, and then any Fractran++ commands.
  std::string effects(const Item& item, const Terms& change) const;
  // As in `if a >= 1: a -= 1, b += 2`.
  std::string describe(const Item& item) const;
  // The line number, with the file's name if it is not the main one. Empty if there is none.
  std::string source_line(const Item& item) const;
  // The line in the main text, or 0.
  std::size_t main_line(const Span& span) const;

 private:
  // The same for both primes of a signed register.
  std::string register_name(const Integer& prime) const;
  // The first that has the prime, or null.
  const Label* label_of(const Integer& prime) const;

  const Program& program_;
  Factored start_;
  bool unreduced_;
  mutable std::optional<Basis> basis_;
  std::vector<const Item*> items_;
  HashIndex labels_by_prime_;
  Selection shown_;
};

}  // namespace fractran
