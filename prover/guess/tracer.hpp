// Runs a side on numbers, and says what its state was at given sites.
#pragma once

#include "prover/guess/relations.hpp"
#include "prover/induction/task.hpp"

namespace fractran::prover {

struct Visit {
  // The number of steps before it.
  std::size_t time;
  // How many characters and numbers had been exchanged.
  std::size_t exchanged;
  Position position;
  Row state;
};

class Tracer {
 public:
  // Of one site in one run, only the first so many are kept.
  static constexpr std::size_t most_visits = 24;

  struct Run {
    // With the signs of its slots.
    Row start;
    std::vector<std::uint32_t> sites = {};
    bool has_ended = false;
    bool has_read = false;
    // For each character or number, the time at which it had been exchanged.
    std::vector<std::size_t> exchange_times = {};
    std::map<std::size_t, std::vector<Visit>> visits = {};
  };

  // If any sites are `watched`, a list leaps from one of them to the next, and only those count as
  // steps. Otherwise it goes through all.
  static std::unique_ptr<Tracer> of(const Runnable& side, const std::vector<std::size_t>& watched);
  virtual ~Tracer() = default;

  virtual std::size_t site_count() const = 0;
  // The sites of the same statement in other calls of its routine, and this one.
  virtual std::vector<std::size_t> copies_of(std::size_t site) const { return {site}; }
  virtual bool skips_steps() const { return false; }
  const std::vector<Run>& runs() const { return runs_; }
  // From the start of the side, if there is no position.
  void add_run(const std::optional<Position>& from, Row state, std::size_t most_steps);
  void keep_runs(std::size_t count) { runs_.resize(count); }
  // Goes through each run once, so that `visits` need not do so for each of these sites. Throws
  // GiveUp if that would take too much memory.
  void prepare(const std::vector<std::size_t>& sites);
  // The first ones at any of the sites, in order.
  std::vector<const Visit*> visits(std::size_t run, const std::vector<std::size_t>& sites);

 protected:
  struct Moment {
    Row state;
    std::size_t run;
    std::size_t exchanged = 0;
    std::size_t reads = 0;
  };

  // These three throw NumberTooLarge if the run gets out of reach. The first two return nothing if
  // it has ended, and may take steps that are not watched.
  virtual std::optional<std::size_t> first_site(Row& state) const = 0;
  virtual std::optional<std::size_t> site_after(std::size_t last, Row& state) const = 0;
  virtual void perform(std::size_t site, Moment& moment) const = 0;
  // Makes the state what Side::legs would give at a cut.
  virtual Position position_at(std::size_t site, Row& /*state*/) const { return {site}; }
  // Returns the value that is passed. All tracers read the same in the same run.
  static Integer exchange(Command command, const Integer& written, Moment& moment);

 private:
  void note_visit(std::size_t site, std::size_t time, const Moment& moment,
                  std::vector<Visit>& visits) const;

  std::vector<Run> runs_;
};

}  // namespace fractran::prover
