#include "runtime/notation/universal.hpp"

#include "runtime/text/diagnostic.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

// Terms are written in unary, and the code has to fit on a command line.
constexpr std::size_t most_digits = 250'000;

}  // namespace

Integer universal_code(const Program& program) {
  if (program.dialect != Dialect::fractran)
    throw Error("only plain FRACTRAN can be encoded, and this is Fractran++");
  std::string digits;
  const auto append = [&](const Factored& term, char digit, const Span& place) {
    if (term.bits() > 32 || term.value() + digits.size() > most_digits) {
      throw Error(place,
                  fmt::format("the terms add up to more than the limit of {} for an encoded list",
                              grouped(most_digits)));
    }
    digits.append(static_cast<std::size_t>(term.value().word()), digit);
  };
  for (const Item& item : program.main().items) {
    const Fraction fraction = reduce(std::get<Fraction>(item.action)).fraction;
    append(fraction.numerator, '2', item.span);
    append(fraction.denominator, '1', item.span);
    digits += '0';
  }
  std::ranges::reverse(digits);
  return Integer::from_digits('0' + digits, 3);
}

}  // namespace fractran
