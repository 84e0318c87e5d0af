// Runs shell commands in a scratch directory, with the built `fractran` on the PATH.
#pragma once

#include <filesystem>
#include <string>

namespace fractran::testing {

struct Finished {
  // As the shell reports it: 128 plus the signal, if one ended it.
  int code = 0;
  std::string out;
  std::string err;
  double seconds = 0;
  double peak_mebibytes = 0;
};

// The directory holds a link to examples/, and is removed at the end.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  Finished run(const std::string& command) const;

  std::filesystem::path path(const std::string& name) const { return directory_ / name; }
  void write(const std::string& name, const std::string& content) const;
  std::string read(const std::string& name) const;

 private:
  std::filesystem::path directory_;
};

std::string read_bytes(const std::filesystem::path& path);

}  // namespace fractran::testing
