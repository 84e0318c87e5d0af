#include "runtime/engine/cruise/integer_interpreter.hpp"

namespace fractran::cruise {

// Only long operands add to the work, and only in a block that is made to its end. Such a block
// comes here from either way of running on words, so the work is the same with both.
inline void IntegerInterpreter::charge_for(const Integer& operand) {
  if (!operand.is_word()) work_ += work_of_arithmetic_on(operand);
}

inline IntegerInterpreter::Gathered IntegerInterpreter::gather(const Sum& sum) const {
  Gathered gathered{sum.constant};
  for (const Part& part : sum.parts) {
    const Integer& operand = operand_of(part);
    if (operand.is_word()) {
      gathered.words.add_product(part.coefficient, operand);
    } else {
      ++gathered.long_parts;
      gathered.last_long = &part;
    }
  }
  return gathered;
}

inline void IntegerInterpreter::add_to(Integer& total, const Sum& sum, const Gathered& gathered) {
  if (gathered.long_parts > 0) {
    for (const Part& part : sum.parts) {
      const Integer& operand = operand_of(part);
      charge_for(operand);
      if (!operand.is_word()) total.add_product(part.coefficient, operand);
    }
  }
  if (!gathered.words.is_zero()) total += gathered.words;
}

// `storage` is 0. A long operand that is the whole sum is not copied to it.
inline const Integer& IntegerInterpreter::value_of(const Sum& sum, Integer& storage) {
  const Gathered gathered = gather(sum);
  if (gathered.long_parts == 1 && gathered.last_long->coefficient == 1 && gathered.words.is_zero())
    return operand_of(*gathered.last_long);
  add_to(storage, sum, gathered);
  return storage;
}

inline bool IntegerInterpreter::is_negative(const Sum& sum) {
  const Gathered gathered = gather(sum);
  if (gathered.long_parts == 0) return gathered.words.is_negative();
  // A tested operand is natural, and a long one outweighs any word.
  if (gathered.long_parts == 1 && gathered.words.is_word())
    return gathered.last_long->coefficient < 0;
  Integer total;
  add_to(total, sum, gathered);
  return total.is_negative();
}

void IntegerInterpreter::compute(const Instruction& instruction) {
  std::array<Integer, 2> storage;
  const Integer& left = value_of(instruction.left, storage[0]);
  const Integer& right = value_of(instruction.right, storage[1]);
  charge_for(left);
  charge_for(right);
  Integer& result = temporaries_[instruction.result];
  if (instruction.kind == Instruction::Kind::divide) {
    Integer::divide(left, right, result, temporaries_[instruction.result + 1]);
  } else if (instruction.kind == Instruction::Kind::multiply) {
    result = left * right;
  } else {
    result = std::min(left, right);
  }
}

Progress IntegerInterpreter::run(const Block& block, const StepLimit& limit) {
  const Arithmetic& arithmetic = block.arithmetic;
  work_ = arithmetic.work;
  for (const Instruction& instruction : arithmetic.instructions) {
    if (instruction.kind != Instruction::Kind::test) {
      compute(instruction);
    } else if (is_negative(instruction.left)) {
      return {instruction.otherwise};
    }
  }
  Integer* result = results_.data();
  for (const Update& update : arithmetic.updates) {
    *result = 0;
    add_to(*result++, update.value, gather(update.value));
  }
  Integer before = limit ? clock_ : Integer();
  add_to(clock_, arithmetic.steps, gather(arithmetic.steps));
  if (limit && clock_ > *limit) {
    clock_ = std::move(before);
    return {};
  }
  result = results_.data();
  for (const Update& update : arithmetic.updates) {
    Integer& reg = registers_[update.reg];
    if (!update.is_added || reg.is_zero()) {
      reg = std::move(*result);
    } else if (!result->is_zero()) {
      reg += *result;
    }
    ++result;
  }
  return {block.then, work_};
}

}  // namespace fractran::cruise
