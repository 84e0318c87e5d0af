// Runs a fraction list on symbols, forking wherever a test can go either way.
//
// A path is a state of polynomials, with the facts.hpp that lead there and a history of shapes.hpp;
// it stops in an ending.hpp. reasoner.hpp says which forks are possible. Where the history repeats,
// loop.hpp takes the loop whole, and symbols.hpp names a count that no polynomial gives.
#pragma once

#include "prover/symbolic/ending.hpp"
#include "prover/symbolic/items.hpp"
#include "prover/symbolic/loop.hpp"
#include "prover/symbolic/rounds.hpp"

namespace fractran::prover {

struct SymbolicPower {
  Factored base;
  RationalPolynomial exponent;
};

// The basis covers the bases.
SymbolicValues registers_over(const Basis& basis, const std::vector<SymbolicPower>& start);

struct Exploration {
  // If there is no obstacle, every case of the first facts is in one of these.
  std::vector<Ending> endings;
  std::optional<std::string> obstacle;
  // If that is a loop.
  std::optional<LoopInTheWay> loop = {};
};

// Where a path stops before the run does.
struct Stops {
  // For each rule, or empty. A path ends where such a rule is the first that applies.
  std::vector<bool> is_cut = {};
  Patience patience = Patience::ample;
};

class Explorer {
 public:
  // The anatomy covers the bases of every start, and outlives this. Throws as `orders_in` does.
  Explorer(const Anatomy& anatomy, Reasoner& reasoner, Symbols& symbols, Stops stops = {});

  void set_patience(Patience patience) { stops_.patience = patience; }

  // These two throw Abandoned.
  Exploration explore(const std::vector<SymbolicPower>& start, const Facts& facts) {
    return explore_from(registers_of(start), facts, std::nullopt);
  }
  // With a `first_rule`, only the cases in which that one fires first, even if it is a cut.
  Exploration explore_from(SymbolicValues registers, const Facts& facts,
                           std::optional<std::size_t> first_rule);

  SymbolicValues registers_of(const std::vector<SymbolicPower>& start) const {
    return registers_over(anatomy_.basis(), start);
  }
  // The exponent of a prime in a state.
  RationalPolynomial exponent_of(const Integer& prime, const State& state) const;

 private:
  struct Path {
    Facts facts;
    State state;
    Body shapes = {};
    // For each of the shapes.
    std::vector<Counts> counts = {};
    std::size_t moves = 0;
    // Until it has fired.
    std::optional<std::size_t> first_rule = {};
    std::vector<Exchange> exchanges = {};
    Rounds rounds = {};
  };
  // A loop whose inner counts are constants. It is taken on entry, even for a single pass, so that
  // the loops round it look alike whatever its own count is.
  struct KnownLoop {
    Body body;
    Counts counts;
  };

  void move(Path path);
  void fire_or_fork(Path path);
  void fire(Path path, std::size_t rule);
  void end(Path path, Ending::Kind kind, std::size_t rule = 0);
  bool take_known_loop(const Path& path);
  bool take_repeated_stretch(const Path& path);
  bool learn(const Body& body, const Counts& counts);
  void follow(const Path& path, const Body& body, const Counts& counts, std::size_t passes_seen,
              LoopCases cases);
  std::size_t control_of(const State& state) const;
  LoopInTheWay loop_in(const Path& path) const;

  const Anatomy& anatomy_;
  Shapes shapes_;
  Workshop workshop_;
  Stops stops_;
  // For each rule.
  std::vector<const Label*> faults_;
  std::vector<std::vector<Order>> orders_;
  std::vector<RegisterId> state_registers_;
  std::vector<KnownLoop> known_loops_;
  std::vector<KnownLoop> all_learnt_;
  std::vector<Path> open_;
  std::vector<Ending> endings_;
  bool has_learnt_ = false;
};

}  // namespace fractran::prover
