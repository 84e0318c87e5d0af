// Trees that go straight to fractions, against the same trees as edges.
#include <gtest/gtest.h>

#include "compiler/backend/arrays.hpp"
#include "compiler/backend/primes.hpp"
#include "compiler/sema/analyse.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

// It gives back `at` + 1 from an array, and twice `at` from a table. Its names clash with others.
std::string source_with_trees(int size) {
  std::string table = "0";
  for (int i = 1; i < size; ++i) table += fmt::format(", {}", 2 * i);
  return fmt::format(
      "input at; output s3, s5; reg a[{0}]; const twice = [{1}]\n"
      "for i in 0..<{0} {{ a[i] = i + 1 }}\n"
      "s3 = a[at]; s5 = twice[at]",
      size, table);
}

backend::Listing linked_listing(const std::string& source) {
  ir::Program program = compile(analyse(make_text("trees", source), {}), Optimisation::none).ir;
  const backend::Layout layout = lay_out(program, backend::Coding::textbook);
  return link_arrays(encode(program, layout));
}

TEST(ElementTree, GivesTheFractionsOfItsEdges) {
  for (const std::uint64_t seed : seeds(20)) {
    Random random(seed);
    const int size = random.between(1, random.chance(50) ? 10 : 300);
    const backend::Listing listing = linked_listing(source_with_trees(size));
    const Program direct = assign_primes(listing);
    const Program by_edges = assign_primes(spelt_out(listing));
    const std::vector<const Factored*> terms = direct.numbers();
    const std::vector<const Factored*> expected = by_edges.numbers();
    ASSERT_EQ(terms.size(), expected.size());
    for (std::size_t i = 0; i < terms.size(); ++i)
      ASSERT_EQ(terms[i]->sorted(), expected[i]->sorted()) << size;

    const int at = random.between(0, size - 1);
    const Ran ran = run(direct, fmt::format("at={}", at));
    EXPECT_EQ(ran.output("s3"), at + 1);
    EXPECT_EQ(ran.output("s5"), 2 * at);
  }
}

TEST(ElementTree, HasTheNamesThatTheIrWouldGiveIt) {
  const backend::Listing listing = linked_listing(source_with_trees(50));
  const ir::Program edges = spelt_out(listing).program;
  std::vector<std::string> expected = unique_names(edges, used_registers(edges));
  std::erase_if(expected,
                [](const std::string& name) { return name.empty() || name.starts_with("fault"); });
  std::vector<std::string> names;
  for (const Label& label : assign_primes(listing).labels) {
    if (label.role != Role::fault) names.push_back(label.name);
  }
  std::ranges::sort(expected);
  std::ranges::sort(names);
  EXPECT_EQ(names, expected);
}

}  // namespace
}  // namespace fractran::testing
