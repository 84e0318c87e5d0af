#include "cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace fractran::cli {
namespace {

namespace fs = std::filesystem;

struct Screen {
  bool output_is_terminal = isatty(STDOUT_FILENO) != 0;
  bool errors_are_terminal = isatty(STDERR_FILENO) != 0;
  bool is_mid_line = false;
  bool cursor_is_mid_line = false;
  bool shows_status = false;
};

Screen& screen() {
  static Screen instance;
  return instance;
}

bool is_capable_terminal() {
  const char* terminal = std::getenv("TERM");
  return screen().errors_are_terminal &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

[[noreturn]] void fail_to_write(std::string_view what, int code) {
  throw Error(fmt::format("cannot write {}: {}", what, std::generic_category().message(code)),
              code == ENOSPC ? "free some space, or write somewhere else" : "");
}

void write_error_stream(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void erase_status() {
  if (std::exchange(screen().shows_status, false)) write_error_stream("\r\x1b[K");
}

void write_on_fresh_line(std::string_view text) {
  erase_status();
  if (std::exchange(screen().cursor_is_mid_line, false)) write_error_stream("\n");
  write_error_stream(text);
}

// Closes the file. Returns 0, or what went wrong.
int write_and_close(int file, std::string_view content, bool must_last) {
  int code = 0;
  while (code == 0 && !content.empty()) {
    const ssize_t written = write(file, content.data(), content.size());
    if (written >= 0) content.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) code = errno;
  }
  if (code == 0 && must_last && fsync(file) != 0 && errno != EINVAL) code = errno;
  return close(file) != 0 && code == 0 ? errno : code;
}

int replace_file(const fs::path& path, std::string_view content) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  // A device or a pipe cannot be replaced, only written to.
  if (exists && !S_ISREG(old.st_mode)) {
    const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    return file < 0 ? errno : write_and_close(file, content, false);
  }
  if (exists && access(path.c_str(), W_OK) != 0) return errno;
  std::error_code unresolved;
  const fs::path resolved = fs::canonical(path, unresolved);
  const fs::path& target = unresolved ? path : resolved;
  std::string temporary = (target.parent_path() / ".fractran-XXXXXX").string();
  const int file = mkstemp(temporary.data());
  if (file < 0) return errno;
  const mode_t mask = umask(0);
  umask(mask);
  fchmod(file, exists ? old.st_mode & 07777U : 0666U & ~mask);
  int code = write_and_close(file, content, true);
  if (code == 0 && rename(temporary.c_str(), target.c_str()) != 0) code = errno;
  if (code != 0) unlink(temporary.c_str());
  return code;
}

}  // namespace

void print(std::string_view text) {
  if (text.empty()) return;
  if (screen().output_is_terminal) erase_status();
  screen().is_mid_line = !text.ends_with('\n');
  screen().cursor_is_mid_line =
      screen().is_mid_line && screen().output_is_terminal && screen().errors_are_terminal;
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size())
    fail_to_write("to standard output", errno);
}

void flush_output() {
  if (std::fflush(stdout) != 0) fail_to_write("to standard output", errno);
}

bool is_mid_line() { return screen().is_mid_line; }

void inform(std::string_view text) {
  flush_output();
  write_on_fresh_line(text);
}

void report(const Diagnostics& diagnostics) {
  if (diagnostics.empty()) return;
  const char* no_colour = std::getenv("NO_COLOR");
  const bool colour = is_capable_terminal() && (no_colour == nullptr || *no_colour == '\0');
  // The error may be that standard output is broken, which must not hide it.
  std::fflush(stdout);
  write_on_fresh_line(render(diagnostics, colour));
}

void show_status(std::string_view text) {
  if (!is_capable_terminal() || screen().cursor_is_mid_line) return;
  erase_status();
  write_error_stream(text);
  screen().shows_status = !text.empty();
}

void deliver(const std::optional<std::string>& path, std::string_view content) {
  if (!path || *path == "-") {
    print(content);
  } else if (const int code = replace_file(*path, content); code != 0) {
    fail_to_write(fmt::format("'{}'", *path), code);
  }
}

}  // namespace fractran::cli
