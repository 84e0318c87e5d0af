#include "cli/destination.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <csignal>

#include "cli/output.hpp"

namespace fractran::cli {
namespace {

namespace fs = std::filesystem;

// As many as Linux follows.
constexpr int most_links = 40;

// The functions that return an int return 0, or the errno of what went wrong.

int write_all(int file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(file, content.data(), content.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
  return 0;
}

// Pipes and most devices have nothing to sync, and say so.
int sync_file(int file) {
  return fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

int write_and_close(int file, std::string_view content) {
  int code = write_all(file, content);
  if (code == 0) code = sync_file(file);
  return close(file) != 0 && code == 0 ? errno : code;
}

fs::path directory_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

// /dev/stdout and its kin lead here. Opening one anew would lose its position and its O_APPEND.
std::optional<int> own_descriptor(const fs::path& path) {
  std::error_code ignored;
  if (!fs::equivalent(directory_of(path), "/dev/fd", ignored)) return std::nullopt;
  const std::string name = path.filename().string();
  int descriptor = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
  return error == std::errc() && *end == '\0' ? std::optional(descriptor) : std::nullopt;
}

// A signal waits for as long as this lives, so that it cannot leave a temporary file behind.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

mode_t mode_of_new_files() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666U & ~mask;
}

// The new name lasts only once its directory is on the disk. The file is in place either way, so a
// directory that cannot be opened or synced is no failure.
void sync_directory(const fs::path& directory) {
  const int file = open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (file < 0) return;
  sync_file(file);
  close(file);
}

[[noreturn]] void refuse_directory(const fs::path& path, bool file_exists, int code) {
  throw Error(
      fmt::format("cannot write '{}', as the directory '{}' does not allow it: {}", path.string(),
                  directory_of(path).string(), std::generic_category().message(code)),
      file_exists ? "-o puts a new file in place of the old one; to write into the old one, use "
                    "the shell's >"
                  : "");
}

// `old` is null if there is no file yet.
int replace_file(const fs::path& path, const struct stat* old, std::string_view content) {
  if (old != nullptr && access(path.c_str(), W_OK) != 0) return errno;
  const HeldSignals held;
  std::string temporary = (directory_of(path) / ".fractran-XXXXXX").string();
  const int file = mkstemp(temporary.data());
  if (file < 0 && (errno == EACCES || errno == EPERM))
    refuse_directory(path, old != nullptr, errno);
  if (file < 0) return errno;
  // Only root may give a file away, but any member may give it to a group. Some file systems have
  // no owners or modes at all. None of that loses any content.
  if (old != nullptr && fchown(file, old->st_uid, old->st_gid) != 0)
    std::ignore = fchown(file, static_cast<uid_t>(-1), old->st_gid);
  fchmod(file, old != nullptr ? old->st_mode & 07777U : mode_of_new_files());
  int code = write_and_close(file, content);
  const bool is_written = code == 0;
  if (is_written && rename(temporary.c_str(), path.c_str()) != 0) code = errno;
  if (code == 0) {
    sync_directory(directory_of(path));
  } else {
    unlink(temporary.c_str());
    // In a sticky directory, only a file's owner may replace it.
    if (is_written && code == EPERM) refuse_directory(path, old != nullptr, code);
  }
  return code;
}

// Links are followed one by one, as the last may lead to a file that does not exist yet. Nothing if
// there are too many.
std::optional<fs::path> behind_links(fs::path path) {
  for (int links = 0; links <= most_links; ++links) {
    std::error_code not_a_link;
    const fs::path target = fs::read_symlink(path, not_a_link);
    if (not_a_link || own_descriptor(path)) return path;
    path = directory_of(path) / target;
  }
  return std::nullopt;
}

int write_to(const fs::path& given, std::string_view content) {
  const std::optional<fs::path> path = behind_links(given);
  if (!path) return ELOOP;
  const std::optional<int> descriptor = own_descriptor(*path);
  struct stat old {};
  const bool exists = stat(given.c_str(), &old) == 0;
  if (!descriptor && (!exists || S_ISREG(old.st_mode)))
    return replace_file(*path, exists ? &old : nullptr, content);
  const int file =
      descriptor ? dup(*descriptor) : open(path->c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
  return file < 0 ? errno : write_and_close(file, content);
}

// What `write_to` would meet, as far as that shows without writing.
int obstacle_to_writing(const fs::path& given) {
  if (given.empty()) return ENOENT;
  const std::optional<fs::path> path = behind_links(given);
  if (!path) return ELOOP;
  if (const std::optional<int> descriptor = own_descriptor(*path)) {
    const int flags = fcntl(*descriptor, F_GETFL);
    return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF : 0;
  }
  struct stat old {};
  const bool exists = stat(given.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) return errno;
  if (exists && S_ISDIR(old.st_mode)) return EISDIR;
  if (exists && access(path->c_str(), W_OK) != 0) return errno;
  if (exists && !S_ISREG(old.st_mode)) return 0;
  const fs::path directory = directory_of(*path);
  if (access(directory.c_str(), W_OK | X_OK) != 0) {
    if (errno == EACCES || errno == EPERM) refuse_directory(*path, exists, errno);
    return errno;
  }
  struct stat folder {};
  const uid_t user = geteuid();
  if (exists && stat(directory.c_str(), &folder) == 0 && (folder.st_mode & S_ISVTX) != 0 &&
      user != 0 && user != old.st_uid && user != folder.st_uid)
    refuse_directory(*path, true, EPERM);
  return 0;
}

}  // namespace

Destination::Destination(std::optional<std::string> path, std::span<const SharedText> inputs)
    : path_(path == "-" ? std::nullopt : std::move(path)) {
  struct stat target {};
  if (!path_ || stat(path_->c_str(), &target) != 0 || !S_ISREG(target.st_mode)) return;
  struct stat input {};
  const auto refuse_if_same = [&](std::string_view name) {
    if (input.st_dev != target.st_dev || input.st_ino != target.st_ino) return;
    throw Error(fmt::format("writing to '{}' would overwrite the source {}", *path_, name),
                "give -o another name");
  };
  for (const SharedText& text : inputs) {
    if (text->is_file() && stat(text->name().c_str(), &input) == 0)
      refuse_if_same('\'' + text->name() + '\'');
  }
  if (fstat(STDIN_FILENO, &input) == 0) refuse_if_same("on standard input");
}

void Destination::check() const {
  if (!path_) return;
  if (const int code = obstacle_to_writing(*path_); code != 0)
    fail_to_write(fmt::format("'{}'", *path_), code);
}

void Destination::write(std::string_view content) const {
  if (!path_) {
    print(content);
    return;
  }
  flush_output();
  if (const int code = write_to(*path_, content); code != 0)
    fail_to_write(fmt::format("'{}'", *path_), code);
}

}  // namespace fractran::cli
