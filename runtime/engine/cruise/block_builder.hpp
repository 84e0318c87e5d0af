// Makes the arithmetic of one block, and simplifies as it goes. Each register is followed as a
// linear form, so moving one out and back cancels, and with a range, which settles many tests.
#pragma once

#include <boost/container/flat_map.hpp>

#include "runtime/engine/cruise/block.hpp"
#include "runtime/engine/cruise/linear_form.hpp"

namespace fractran::cruise {

class BlockBuilder {
 public:
  struct Division {
    LinearForm quotient;
    LinearForm remainder;
  };

  // The block begins where no edge before `start` in its node applies.
  BlockBuilder(const StateGraph& graph, EdgeId start);

  LinearForm value(RegisterId reg) const;
  Range range_of(RegisterId reg) const;
  Range range_of(const LinearForm& form) const;

  // Each of these adds a test, unless it is sure to hold.
  void require_natural(const LinearForm& form, Block& otherwise);
  void require_within(RegisterId reg, const Range& range, Block& otherwise);

  // The dividend is natural, and the divisor positive.
  Division divide(const LinearForm& dividend, const LinearForm& divisor);
  LinearForm multiply(const LinearForm& a, const LinearForm& b);
  // Both are natural.
  LinearForm lesser(const LinearForm& a, const LinearForm& b);

  // The register may be the clock. It stays natural, if it is one that rules test.
  void add(RegisterId reg, const Integer& factor, const LinearForm& amount);
  void set(RegisterId reg, LinearForm form);

  // Whether the block is as large as one should be.
  bool is_full() const;
  // Nothing if it is too large, or a number in it is.
  std::optional<Arithmetic> finish() &&;

 private:
  struct Cell {
    LinearForm form;
    // What is known besides that which the form shows.
    Range range;
  };
  // An instruction in terms of slots. The one at index i sets the temporaries 2i and 2i + 1.
  struct Operation {
    Instruction::Kind kind;
    LinearForm left;
    LinearForm right;
    Block* otherwise = nullptr;

    bool operator==(const Operation&) const = default;
  };

  Cell& cell(RegisterId reg);
  LinearForm at_start(RegisterId reg) const;
  Range range_of_slot(Slot slot) const;
  void narrow_slot(Slot slot, const Range& range);
  Slot result_of(std::size_t operation) const;
  Slot result_of(const Operation& operation);
  std::optional<Division> divide_plainly(const LinearForm& dividend, const Integer& divisor) const;
  LinearForm multiply_slots(Slot a, Slot b);
  void use_divisions(LinearForm& form) const;

  Slot first_temporary_;
  RegisterId clock_;
  boost::container::flat_map<RegisterId, Cell> cells_;
  boost::container::flat_map<Slot, Range> slot_ranges_;
  std::vector<Operation> operations_;
  LinearForm steps_;
};

}  // namespace fractran::cruise
