#include "runtime/notation/label_checks.hpp"

#include <map>

#include "runtime/array_shape.hpp"
#include "runtime/limits.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/text/wording.hpp"

namespace fractran::notation {
namespace {

bool is_writable(const Label& label) {
  const std::string_view forbidden =
      label.role == Role::fault || is_quoted(label.name) ? "" : " :=";
  return !label.name.empty() && std::ranges::none_of(label.name, [&](char byte) {
    return static_cast<unsigned char>(byte) < ' ' || forbidden.find(byte) != std::string_view::npos;
  });
}

void check_prime(const Label& label, const Integer& prime) {
  if (prime.is_positive() && prime.bit_length() <= limits::prime_bits && is_prime(prime)) return;
  throw Error(label.span, fmt::format("'{}' is given {}, which is not a prime", excerpt(label.name),
                                      abridged(prime)));
}

void check_signed(const Label& label) {
  const std::string name = excerpt(label.name);
  check_prime(label, label.negative_prime);
  if (label.role != Role::input && label.role != Role::output) {
    throw Error(label.span,
                fmt::format("{} '{}' has two primes, but only an input or an output can be signed",
                            role_word(label.role), name));
  }
  if (label.prime == label.negative_prime) {
    throw Error(label.span,
                fmt::format("'{}' is given the prime {} twice", name, abridged(label.prime)),
                "a signed register counts upwards in one prime and downwards in another");
  }
  if (label.is_bit)
    throw Error(label.span, fmt::format("'{}' is signed, so it cannot be a bit", name));
}

// Two naturals of one name may differ, as lists have always been read so.
void check_agreement(const Label& input, const Label& output) {
  if (!input.is_signed() && !output.is_signed()) return;
  if (input.prime == output.prime && input.negative_prime == output.negative_prime) return;
  throw Error(output.span,
              fmt::format("'{}' is {} as an input, but {} as an output", excerpt(output.name),
                          excerpt(primes_text(input)), excerpt(primes_text(output))),
              "give both the same primes, or different names");
}

// An output may reuse an input's prime, as in the adder 2/3, but two of one role may not share.
class PrimeOwners {
 public:
  void claim(const Label& label, const Integer& prime) {
    const bool follows_its_role = std::exchange(last_roles_[prime], label.role) == label.role;
    const Label& owner = *owners_.try_emplace({label.role, prime}, &label).first->second;
    // Saved lists may have two such naturals, with a label of another role between them.
    if (&owner == &label || !(follows_its_role || owner.is_signed() || label.is_signed())) return;
    throw Error(label.span, fmt::format("'{}' and '{}' both have the prime {}", excerpt(owner.name),
                                        excerpt(label.name), abridged(prime)));
  }

 private:
  std::map<std::pair<Role, Integer>, const Label*> owners_;
  std::map<Integer, Role> last_roles_;
};

}  // namespace

void check_labels(const Program& program) {
  PrimeOwners owners;
  std::map<std::pair<Role, std::string_view>, const Label*> names;
  for (const Label& label : program.labels) {
    const std::string name = excerpt(label.name);
    if (!is_writable(label)) {
      throw Error(label.span, fmt::format("'{}' cannot be a register's name", name),
                  "a name has no blanks, ':' or '=', unless it is in double quotes");
    }
    check_prime(label, label.prime);
    if (label.is_signed()) check_signed(label);
    if (label.role != Role::fault && !names.try_emplace({label.role, label.name}, &label).second) {
      throw Error(label.span,
                  fmt::format("{} '{}' is declared twice", role_word(label.role), name));
    }
    owners.claim(label, label.prime);
    if (label.is_signed()) owners.claim(label, label.negative_prime);
  }
  for (const Label* output : program.labels_of(Role::output)) {
    if (const auto input = names.find({Role::input, output->name}); input != names.end())
      check_agreement(*input->second, *output);
  }
}

}  // namespace fractran::notation
