// A list or a source, as a proof by induction sees it: something that runs from one cut to the
// next.
#pragma once

#include "prover/induction/argument.hpp"
#include "prover/source/flowchart.hpp"
#include "prover/symbolic/explorer.hpp"

namespace fractran::prover {

// A run from a cut, or from the start. At a cut, the state of its ending is natural.
struct Leg {
  Ending ending;
  Position position;
};

class Side {
 public:
  virtual ~Side() = default;

  // How many numbers its state has.
  virtual std::size_t width() const = 0;
  // Every way in which the run can go on, from the start if there is no position. One from a
  // position takes at least one step. The other side's values may serve as `hints` for Operators.
  // Throws LoopInTheWay, GiveUp and Abandoned.
  virtual std::vector<Leg> legs(const std::optional<Position>& from, const SymbolicValues& state,
                                const Facts& facts, const SymbolicValues& hints) = 0;
};

// Its sites are its rules. At a cut, that rule is the first that applies.
class ListSide final : public Side {
 public:
  ListSide(const Anatomy& anatomy, Stops stops, Reasoner& reasoner, Symbols& symbols)
      : width_(anatomy.basis().size()), explorer_(anatomy, reasoner, symbols, std::move(stops)) {}

  std::size_t width() const override { return width_; }
  std::vector<Leg> legs(const std::optional<Position>& from, const SymbolicValues& state,
                        const Facts& facts, const SymbolicValues& hints) override;

 private:
  std::size_t width_;
  Explorer explorer_;
};

// At a cut, the slots that are not live are 0.
class SourceSide final : public Side {
 public:
  SourceSide(const Flowchart& chart, Stops stops, Reasoner& reasoner, Symbols& symbols)
      : chart_(chart), stops_(std::move(stops)), reasoner_(reasoner), symbols_(symbols) {}

  std::size_t width() const override { return chart_.slots.size(); }
  std::vector<Leg> legs(const std::optional<Position>& from, const SymbolicValues& state,
                        const Facts& facts, const SymbolicValues& hints) override;

 private:
  const Flowchart& chart_;
  Stops stops_;
  Reasoner& reasoner_;
  Symbols& symbols_;
};

}  // namespace fractran::prover
