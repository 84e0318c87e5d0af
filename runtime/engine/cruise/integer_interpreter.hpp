// Runs a block on numbers of any length. This is what a block means, and the quicker ways leave to
// it whatever does not fit words.
#pragma once

#include <array>

#include "runtime/engine/cruise/block.hpp"

namespace fractran::cruise {

class IntegerInterpreter {
 public:
  explicit IntegerInterpreter(StateGraph& graph)
      : registers_(graph.values()), clock_(graph.values()[graph.clock()]) {}

  // Declines if the block would pass the limit.
  Progress run(const Block& block, const StepLimit& limit);

 private:
  // A sum whose words are added up. Each of its long parts then takes one pass over the limbs.
  struct Gathered {
    Integer words;
    std::size_t long_parts = 0;
    const Part* last_long = nullptr;
  };

  const Integer& operand_of(const Part& part) const {
    return part.is_temporary ? temporaries_[part.index] : registers_[part.index];
  }
  Gathered gather(const Sum& sum) const;
  void add_to(Integer& total, const Sum& sum, const Gathered& gathered);
  const Integer& value_of(const Sum& sum, Integer& storage);
  bool is_negative(const Sum& sum);
  void compute(const Instruction& instruction);
  void charge_for(const Integer& operand);

  Registers& registers_;
  Integer& clock_;
  std::array<Integer, Arithmetic::most_temporaries> temporaries_;
  std::array<Integer, Arithmetic::most_updates> results_;
  std::int64_t work_ = 0;
};

// What one sum or product costs, with a number so long.
inline std::int64_t work_of_arithmetic_on(const Integer& number) {
  const std::size_t limbs = number.limbs();
  return limbs == 0 ? 2 : 6 + static_cast<std::int64_t>(limbs / 4);
}

}  // namespace fractran::cruise
