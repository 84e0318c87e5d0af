#include "tests/support/process.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <fstream>
#include <sstream>

namespace fractran::testing {

namespace fs = std::filesystem;

Sandbox::Sandbox() {
  std::string name = (fs::temp_directory_path() / "fractran-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a scratch directory");
  directory_ = name;
  fs::create_directory_symlink(fs::path(FRACTRAN_SOURCE_DIR) / "examples", path("examples"));
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(directory_, ignored);
}

Finished Sandbox::run(const std::string& command) const {
  std::string shell = "bash";
  std::string flag = "-c";
  std::string script = fmt::format("cd '{}' && PATH='{}':$PATH && exec </dev/null >.out 2>.err\n{}",
                                   directory_.string(), FRACTRAN_BINARY_DIR, command);
  const std::array<char*, 4> words{shell.data(), flag.data(), script.data(), nullptr};
  const auto began = std::chrono::steady_clock::now();
  pid_t child = 0;
  int status = 0;
  rusage usage{};
  if (posix_spawnp(&child, shell.c_str(), nullptr, nullptr, words.data(), environ) != 0 ||
      wait4(child, &status, 0, &usage) < 0) {
    throw std::runtime_error("cannot run bash");
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read(".out"),
          read(".err"), elapsed.count(), static_cast<double>(usage.ru_maxrss) / 1024};
}

void Sandbox::write(const std::string& name, const std::string& content) const {
  fs::create_directories(path(name).parent_path());
  std::ofstream(path(name), std::ios::binary) << content;
}

std::string Sandbox::read(const std::string& name) const { return read_bytes(path(name)); }

std::string read_bytes(const fs::path& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

}  // namespace fractran::testing
