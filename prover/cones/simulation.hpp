// Shows that wherever one list halts, a second halts too, with the same results.
//
// A joint state is the registers of the first list and then those of the second. The argument is a
// set of regions of joint states. From any of them, the first list makes a few phases, at least
// one, and the second as many as suits, perhaps none. By then they have to be in a region again, or
// to have ended in agreement. The claim follows for all the regions, by induction on the steps that
// the first list has left. So the lists need not go in step, and nothing has to be known of what
// they compute.
#pragma once

#include <functional>

#include "prover/cones/phase.hpp"
#include "prover/cones/region.hpp"

namespace fractran::prover {

// What two halts must have in common.
struct HaltGoal {
  enum class Rest {
    is_free,
    // If the first list leaves only its results, so does the second.
    stays_clean,
    is_clean,
  };

  // The cone is of joint states.
  bool holds_in(const Cone& halts, std::size_t first_width) const;

  // So many registers, from the first on, are equal.
  std::size_t results = 0;
  Rest rest = Rest::is_free;
};

struct Pairing {
  const VectorList& first;
  const VectorList& second;
  HaltGoal goal;
  // If not, the first list must not fail, or enter a flat loop that it never leaves.
  bool may_go_wrong = true;
};

// Where each list has stopped. Regions are looked up by this.
using Places = std::pair<Stop, Stop>;

struct Meeting {
  Places places;
  Cone cone;
};

// One of the regions of the argument.
struct Link {
  Places places;
  Region region;
};

class Simulation {
 public:
  // Is given the meetings on a way that no link holds, and returns whether to go on.
  using OnOpenWay = std::function<bool(const std::vector<Meeting>&)>;

  // All arguments outlive this, and the links may change meanwhile. Each list makes at most
  // `depth` phases before they have to meet.
  Simulation(const Pairing& pairing, const std::vector<Link>& links, std::size_t depth,
             Budget& budget, OnOpenWay on_open_way = {});

  // Whether every way from the cones ends in agreement or in a link. Throws as Budget::spend
  // does.
  bool closes(const std::vector<Cone>& cones, const Places& places = {});
  // After it has said no: the states from which it did not close.
  const std::optional<Cone>& open_from() const { return open_from_; }
  // Whether it closes from the starts and from every link.
  bool is_proof(const std::vector<Cone>& starts);

 private:
  // A state that a list has stopped in, as some coordinates of a cone.
  struct Snapshot {
    Stop stop;
    std::size_t offset;
  };
  struct Way {
    Cone cone;
    std::vector<Snapshot> first;
    std::vector<Snapshot> second;
  };

  bool follow(const Way& way);
  bool advance(const Way& way, bool is_first);
  bool finish(const Way& way);
  bool is_held(const Way& way, const Snapshot& first, const Snapshot& second) const;
  Meeting meeting_of(const Way& way, const Snapshot& first, const Snapshot& second) const;
  std::vector<Meeting> meetings_on(const Way& way) const;

  const Pairing& pairing_;
  const std::vector<Link>& links_;
  std::size_t depth_;
  Budget& budget_;
  OnOpenWay on_open_way_;
  std::optional<Cone> open_from_;
};

// Whether the claim holds from one joint state. Nothing if a run takes more than `work`.
std::optional<bool> agree_from(const Pairing& pairing, const Vector& state, std::size_t work);

}  // namespace fractran::prover
