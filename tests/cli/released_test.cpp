// What earlier releases wrote, and their examples, still run. tests/released has a folder a
// release.
#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

TEST_F(Cli, FilesOfEarlierReleasesGiveTheSameResults) {
  int commands = 0;
  for (const auto& release : std::filesystem::directory_iterator(project_path("tests/released"))) {
    // Each line is a command, a tab, and what it printed, with `|` for a line end.
    std::istringstream lines(read_bytes(release.path() / "results.tsv"));
    for (std::string command, printed;
         std::getline(lines, command, '\t') && std::getline(lines, printed); ++commands) {
      std::ranges::replace(printed, '|', '\n');
      expect("cd '" + release.path().string() + "'; " + command, 0, printed);
    }
  }
  EXPECT_GT(commands, 20);
}

TEST(Released, ExamplesMeetTheirExpectations) {
  const Finished checked = Sandbox().run("fractran check --timeout 120 '" +
                                         project_path("tests/released").string() + "'/*/*.minsky");
  EXPECT_EQ(checked.code, 0) << checked.err;
}

}  // namespace
}  // namespace fractran::testing
