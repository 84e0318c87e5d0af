// Runs the `console` blocks of the README and the manual, and compares what they print.
#include <gtest/gtest.h>

#include <regex>

#include "tests/support/process.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

struct Exchange {
  std::string command;
  std::string shown;
};

// A command follows `$ `, and goes on to the end of its here-document if it has one.
std::vector<Exchange> exchanges_in(const std::string& page) {
  std::vector<Exchange> exchanges;
  std::istringstream lines(page);
  bool in_block = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      in_block = line == "```console";
    } else if (in_block && line.starts_with("$ ")) {
      std::string command = line.substr(2) + '\n';
      const bool has_document = line.ends_with("<<'END'");
      while (has_document && line != "END" && std::getline(lines, line)) command += line + '\n';
      exchanges.push_back({command, ""});
    } else if (in_block) {
      exchanges.back().shown += line + '\n';
    }
  }
  return exchanges;
}

std::vector<std::filesystem::path> pages_with_commands() {
  std::vector<std::filesystem::path> pages = project_files("docs", ".md");
  pages.push_back(project_path("README.md"));
  std::erase_if(pages, [](const auto& page) {
    return read_bytes(page).find("```console") == std::string::npos;
  });
  return pages;
}

class Manual : public ::testing::TestWithParam<std::filesystem::path> {};

TEST_P(Manual, CommandsPrintWhatIsShown) {
  const Sandbox sandbox;
  const std::vector<Exchange> exchanges = exchanges_in(read_bytes(GetParam()));
  EXPECT_FALSE(exchanges.empty());
  for (const auto& [command, shown] : exchanges) {
    // The binary is built by now, so `./dev` would only pass the command on.
    const std::string direct = std::regex_replace(command, std::regex(R"(^\./dev )"), "fractran ");
    EXPECT_EQ(sandbox.run("exec 2>&1\n" + direct).out, shown) << command;
  }
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual, ::testing::ValuesIn(pages_with_commands()),
                         [](const auto& page) {
                           return std::regex_replace(page.param.stem().string(), std::regex("-"),
                                                     "_");
                         });

}  // namespace
}  // namespace fractran::testing
