#include "runtime/engine/cruise/split_block.hpp"

#include "runtime/engine/cruise/block_builder.hpp"

namespace fractran::cruise {
namespace {

class BlockSplitter {
 public:
  BlockSplitter(const Block& block, const StateGraph& graph, const HighParts& high_parts,
                const SplitExits& exits)
      : arithmetic_(block.arithmetic),
        clock_(graph.clock()),
        high_parts_(high_parts),
        exits_(exits),
        way_out_(exits.way_out(1)),
        builder_(graph, block.edge) {}

  std::optional<Arithmetic> split() && {
    for (const Instruction& instruction : arithmetic_.instructions) {
      if (instruction.kind == Instruction::Kind::test) {
        add_test(instruction.left, exits_.counterpart(*instruction.otherwise));
      } else {
        add_computation(instruction);
      }
    }
    add_ending();
    return std::move(builder_).finish();
  }

 private:
  struct Halves {
    LinearForm low;
    LinearForm high;

    void add(const Integer& factor, const Halves& other) {
      low.add(factor, other.low);
      high.add(factor, other.high);
    }
  };

  Halves halves_of(RegisterId reg) const {
    const auto high = high_parts_.find(reg);
    return {builder_.value(reg),
            high != high_parts_.end() ? builder_.value(high->second) : LinearForm()};
  }

  Halves halves_of(const Sum& sum) const {
    Halves halves{LinearForm::of_constant(sum.constant)};
    for (const auto& [coefficient, index, is_temporary] : sum.parts)
      halves.add(coefficient, is_temporary ? temporaries_.at(index) : halves_of(index));
    return halves;
  }

  void require_zero(const LinearForm& high) {
    builder_.require_natural(high, way_out_);
    builder_.require_natural(-high, way_out_);
  }

  // The test is settled if the high part is 0, or has the sign that the low part has.
  void add_test(const Sum& tested, Block& otherwise) {
    const auto [low, high] = halves_of(tested);
    const auto rises = [](const Part& part) { return part.coefficient > 0; };
    if (!high.is_constant() && std::ranges::all_of(tested.parts, rises)) {
      // The low part is at least the constant, so this is natural unless the high part is 0.
      LinearForm lifted = low;
      lifted.add(-tested.constant, builder_.lesser(high, LinearForm::of_constant(1)));
      builder_.require_natural(lifted, otherwise);
      builder_.require_natural(low, way_out_);
      return;
    }
    builder_.require_natural(-high, way_out_);
    builder_.require_natural(low, otherwise);
    builder_.require_natural(high, way_out_);
  }

  void add_computation(const Instruction& instruction) {
    const Halves left = halves_of(instruction.left);
    const Halves right = halves_of(instruction.right);
    Halves& result = temporaries_[instruction.result];
    const bool divides = instruction.kind == Instruction::Kind::divide;
    if (divides && instruction.right.parts.empty() && !left.high.is_constant()) {
      const auto [quotient, remainder] = builder_.divide(left.high, right.low);
      builder_.require_natural(-remainder, exits_.way_out(instruction.right.constant));
      result.high = quotient;
    } else {
      require_zero(left.high);
      require_zero(right.high);
    }
    if (divides) {
      const auto [quotient, remainder] = builder_.divide(left.low, right.low);
      result.low = quotient;
      temporaries_[instruction.result + 1] = {remainder};
    } else {
      result.low = instruction.kind == Instruction::Kind::multiply
                       ? builder_.multiply(left.low, right.low)
                       : builder_.lesser(left.low, right.low);
    }
  }

  void add_ending() {
    // All are worked out before any register changes.
    std::vector<std::pair<RegisterId, LinearForm>> results;
    for (const Update& update : arithmetic_.updates) {
      Halves result = halves_of(update.value);
      if (update.is_added) result.add(1, halves_of(update.reg));
      results.emplace_back(update.reg, std::move(result.low));
      if (const auto high = high_parts_.find(update.reg); high != high_parts_.end()) {
        results.emplace_back(high->second, std::move(result.high));
      } else {
        require_zero(result.high);
      }
    }
    const Halves steps = halves_of(arithmetic_.steps);
    for (auto& [reg, result] : results) builder_.set(reg, std::move(result));
    builder_.add(clock_, 1, steps.low);
    builder_.add(high_parts_.at(clock_), 1, steps.high);
  }

  const Arithmetic& arithmetic_;
  RegisterId clock_;
  const HighParts& high_parts_;
  const SplitExits& exits_;
  Block& way_out_;
  BlockBuilder builder_;
  std::map<std::uint32_t, Halves> temporaries_;
};

}  // namespace

std::optional<Arithmetic> split_block(const Block& block, const StateGraph& graph,
                                      const HighParts& high_parts, const SplitExits& exits) {
  return BlockSplitter(block, graph, high_parts, exits).split();
}

}  // namespace fractran::cruise
