// What a shorter list has to do, as vectors.
//
// The first registers of every list are the kept ones, whose primes do not change: the results, and
// then the others that the inputs or a given start set. The rest are scratch, and each list has its
// own.
#pragma once

#include "prover/cones/simulation.hpp"
#include "prover/shrink/interface.hpp"

namespace fractran::prover {

struct Problem {
  // The program is plain FRACTRAN. Throws GiveUp and Abandoned.
  Problem(const Program& program, const Interface& interface, const Deadline& deadline);

  std::size_t kept() const { return primes.size(); }
  bool has_start_of_original(const VectorList& list) const;
  // The joint states from which two lists are compared.
  std::vector<Cone> starts_of(const VectorList& first, const VectorList& second) const;
  // Its inputs and outputs are kept registers, and all else is scratch. Throws GiveUp.
  VectorList in_own_registers(const Program& program) const;
  // The same list, with as few scratch registers as it needs, and as small exponents in them. The
  // most used come first, so that they get the least primes.
  VectorList tidied(VectorList list) const;

  VectorList original;
  std::vector<Integer> primes;
  HaltGoal goal;
  // The first register of each signed output. Its negative one comes next.
  std::vector<std::size_t> signed_results;
  // The user has given the start, and will give the same to the new list.
  bool keeps_start = false;
  // What is added to the start, in the kept registers. Some on which the original plainly goes
  // wrong are left out, so that nothing is asked of one later list there because another halts.
  std::vector<Cone> inputs;
  // If not, some or all of the `where` is left out, as it is not linear.
  bool has_exact_inputs = true;
  // Some of those inputs.
  std::vector<Vector> sample;
};

}  // namespace fractran::prover
