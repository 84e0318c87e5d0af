#include "runtime/notation/label_checks.hpp"

#include "runtime/array_shape.hpp"
#include "runtime/limits.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/number/hash_index.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/text/wording.hpp"

namespace fractran::notation {
namespace {

bool is_writable(const Label& label) {
  const bool is_free = label.role == Role::fault || is_quoted(label.name);
  return !label.name.empty() && std::ranges::none_of(label.name, [&](char byte) {
    return static_cast<unsigned char>(byte) < ' ' ||
           (!is_free && (byte == ' ' || byte == ':' || byte == '='));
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
  explicit PrimeOwners(std::size_t expected) : ids_(expected) { uses_.reserve(expected); }

  void claim(const Label& label, const Integer& prime) {
    const auto fresh = static_cast<HashIndex::Id>(uses_.size());
    const auto is_it = [&](HashIndex::Id id) { return *uses_[id].prime == prime; };
    const HashIndex::Id id = ids_.find_or_add(prime.hash(), fresh, is_it);
    if (id == fresh) uses_.push_back({&prime, label.role});
    const bool follows_its_role = std::exchange(uses_[id].last_role, label.role) == label.role;
    const Label*& first = uses_[id].owners[static_cast<std::size_t>(label.role)];
    if (first == nullptr) first = &label;
    const Label& owner = *first;
    // Saved lists may have two such naturals, with a label of another role between them.
    if (&owner == &label || !(follows_its_role || owner.is_signed() || label.is_signed())) return;
    throw Error(label.span, fmt::format("'{}' and '{}' both have the prime {}", excerpt(owner.name),
                                        excerpt(label.name), abridged(prime)));
  }

 private:
  struct Use {
    const Integer* prime;
    Role last_role;
    // The first label of each role.
    std::array<const Label*, static_cast<std::size_t>(Role::fault) + 1> owners{};
  };

  std::vector<Use> uses_;
  HashIndex ids_;
};

}  // namespace

void check_labels(const Program& program) {
  const std::vector<Label>& labels = program.labels;
  PrimeOwners owners(labels.size());
  HashIndex names(labels.size());
  const std::hash<std::string> hash;
  const auto is_named = [&](Role role, const std::string& name) {
    return [&labels, role, &name](HashIndex::Id id) {
      return labels[id].role == role && labels[id].name == name;
    };
  };
  for (HashIndex::Id id = 0; id < labels.size(); ++id) {
    const Label& label = labels[id];
    if (!is_writable(label)) {
      throw Error(label.span, fmt::format("'{}' cannot be a register's name", excerpt(label.name)),
                  "a name has no blanks, ':' or '=', unless it is in double quotes");
    }
    check_prime(label, label.prime);
    if (label.is_signed()) check_signed(label);
    if (label.role != Role::fault &&
        names.find_or_add(hash(label.name), id, is_named(label.role, label.name)) != id) {
      throw Error(label.span, fmt::format("{} '{}' is declared twice", role_word(label.role),
                                          excerpt(label.name)));
    }
    owners.claim(label, label.prime);
    if (label.is_signed()) owners.claim(label, label.negative_prime);
  }
  for (const Label* output : program.labels_of(Role::output)) {
    const HashIndex::Id input = names.find(hash(output->name), is_named(Role::input, output->name));
    if (input != HashIndex::none) check_agreement(labels[input], *output);
  }
}

}  // namespace fractran::notation
