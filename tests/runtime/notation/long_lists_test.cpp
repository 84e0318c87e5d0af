// The short cuts for long lists, against the general grammar and decoder.
#include <gtest/gtest.h>

#include "runtime/text/unicode.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

std::string terms_and_spans(const std::string& text) try {
  const Program program = list(text, Dialect::plus_plus);
  std::string reading;
  for (const Factored* term : program.numbers()) reading += term->to_string() + ' ';
  for (const Item& item : program.main().items)
    reading += fmt::format("{}-{} ", item.span.begin, item.span.end);
  return reading;
} catch (const Error& error) {
  return error.diagnostics().front().message;
}

// A tab means what a space does, but only the general grammar takes it.
TEST(LongLists, PlainFractionsAreReadAsTheGeneralGrammarReadsThem) {
  for (const std::uint64_t seed : seeds(2000)) {
    Random random(seed);
    std::string plain;
    std::string with_tabs;
    for (int count = random.between(1, 7); count > 0; --count) {
      const std::string word =
          random.chance(70)
              ? random.pick({"3/2", "455/33", "007/1", "0/1", "1/0", "12345678901234567890123/7"})
              : random.pick({"5", "*", "^", "/", "/3", "2/", "1_0/3", "(", ")", ",", "3/2*5"});
      const std::string end = random.pick({"", "", "\n", "#3/4\n"});
      plain += fmt::format("{} {}", word, end);
      with_tabs += fmt::format("{}\t{}", word, end);
    }
    ASSERT_EQ(terms_and_spans(plain), terms_and_spans(with_tabs)) << plain;
  }
}

TEST(LongLists, PlainAsciiIsKnownByEachOfItsBytes) {
  for (int byte = 0; byte < 256; ++byte) {
    for (std::size_t place = 0; place < 19; ++place) {
      std::string text(19, place % 2 == 0 ? '~' : ' ');
      text[place] = static_cast<char>(byte);
      ASSERT_EQ(is_plain_ascii(text), byte == '\t' || byte == '\n' || (byte >= ' ' && byte <= '~'));
    }
  }
}

}  // namespace
}  // namespace fractran::testing
