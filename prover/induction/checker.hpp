// Checks invariants: from the start to a node, from each node to the next, and from there to the
// end.
#pragma once

#include <memory>

#include "prover/induction/measure.hpp"
#include "prover/induction/sides.hpp"
#include "prover/source/applications.hpp"

namespace fractran::prover {

// What has to hold at the end of a run.
struct Goal {
  // If not, no run may fail or be plainly endless. If so, both sides have to, and alike.
  bool may_go_wrong = false;
  bool compares_failures = false;
  // Given the state of each side, the cases in which this halt is wrong. Some may be impossible.
  std::function<std::vector<Facts>(const std::vector<SymbolicValues>&, Case&, Applications&)>
      wrong_cases;
};

// An invariant that is missing, or that a way to its node may not keep.
struct Flaw {
  Node node;
  // Without these, the node has no invariant, or one of its terms may have no value.
  std::optional<Assertion> assertion = {};
  // The node's variables, without the terms, in some cases that show it.
  std::vector<std::vector<Integer>> examples = {};
};

// Thrown where the invariants, if they hold, do not show the goal.
struct Gap {
  enum class Kind { out_of_step, goes_wrong, wrong_halt };

  Kind kind;
  // Nothing for the start.
  std::optional<Node> from;
  Facts facts;
};

class Checker {
 public:
  Checker(std::vector<std::unique_ptr<Side>> sides, const Start& start, const Goal& goal,
          Reasoner& reasoner, Definitions& definitions);

  // If there are no flaws, then on every input the sides reach the same nodes in the same order,
  // with the same exchanges between them, and if they stop doing so they meet the goal. Throws Gap,
  // and what Side::legs throws.
  std::vector<Flaw> check(const Invariants& invariants);

  // After a check without flaws: all ways between nodes, which are numbered as the invariants are.
  const std::vector<Transition>& transitions() const { return transitions_; }
  // Where the sides last set out from, and the one whose legs were last asked for.
  const std::optional<Node>& last_node() const { return last_node_; }
  const Start& last_start() const { return last_start_; }
  std::size_t last_side() const { return last_side_; }

 private:
  // The legs that the sides take together, and the facts of them all.
  struct Way {
    Facts facts;
    std::vector<Leg> legs;
  };
  // The ways from the start or a node, given the linear part of its invariant.
  struct Departure {
    std::optional<Node> node;
    Invariant invariant;
    SymbolicValues variables;
    std::vector<Way> ways = {};
  };
  using Work = std::function<void(Case&, Applications&)>;

  void find_ways(Departure& departure, const std::vector<SymbolicValues>& states,
                 const Facts& facts);
  const Departure& departure_from(const Node& node, const Invariant& invariant);
  void for_each_case(const Departure& departure, const Way& way, const Work& work);
  void require_impossible(const Departure& departure, const Way& way, Gap::Kind kind);
  void check_exchanges(const Departure& departure, const Way& way);
  void check_end(const Departure& departure, const Way& way);
  void check_arrival(const Departure& departure, const Way& way, const Invariants& invariants,
                     std::vector<Flaw>& flaws);

  std::vector<std::unique_ptr<Side>> sides_;
  const Start& start_;
  const Goal& goal_;
  Reasoner& reasoner_;
  Definitions& definitions_;
  // A symbol for each number in the states, and then the inputs.
  SymbolicValues unknowns_;
  std::optional<Departure> from_start_;
  std::map<Node, Departure> departures_;
  std::vector<Node> reached_;
  std::vector<Transition> transitions_;
  std::optional<Node> last_node_;
  Start last_start_;
  std::size_t last_side_ = 0;
};

}  // namespace fractran::prover
