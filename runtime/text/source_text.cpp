#include "runtime/text/source_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <system_error>

#include "runtime/text/diagnostic.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

bool is_binary(char byte) {
  return static_cast<unsigned char>(byte) < 9 || (byte > 13 && byte < 27);
}

std::string read_bytes_of(const std::string& name, std::istream& stream, std::size_t most_bytes,
                          std::size_t expected_bytes = 0) {
  std::string bytes;
  bytes.reserve(expected_bytes);
  std::array<char, 16384> chunk{};
  while (stream) {
    stream.read(chunk.data(), chunk.size());
    const std::string_view fresh(chunk.data(), static_cast<std::size_t>(stream.gcount()));
    // An endless stream must not fill the memory, and binary data will be refused anyway.
    check_file_size(name, bytes.size() + fresh.size(), most_bytes);
    bytes += fresh;
    if (fresh.find('\0') != std::string_view::npos && !has_wide_mark(bytes)) break;
  }
  if (stream.bad()) throw Error(fmt::format("cannot read '{}'", name));
  return bytes;
}

}  // namespace

void check_file_size(const std::string& name, std::uintmax_t bytes, std::size_t most_bytes) {
  if (bytes <= most_bytes) return;
  throw Error(fmt::format("'{}' is larger than the limit of {} MiB for a {}", name,
                          grouped(most_bytes >> 20U),
                          most_bytes == limits::list_bytes ? "list" : "source or a machine"));
}

SourceText::SourceText(std::string name, std::string bytes, bool is_file)
    : name_(std::move(name)), is_file_(is_file) {
  if (is_plain_ascii(bytes)) {
    text_ = std::move(bytes);
  } else {
    std::optional<std::string> text = normalise_text(bytes);
    if (!text || std::ranges::any_of(*text, is_binary)) {
      throw Error(fmt::format("'{}' holds binary data, not text", name_),
                  "save it as UTF-8, or as UTF-16 with a byte-order mark");
    }
    text_ = std::move(*text);
    has_guessed_encoding_ = text_ != bytes && needs_code_page(bytes);
  }
  check_file_size(name_, text_.size(), limits::list_bytes);
  line_starts_.push_back(0);
  for (std::size_t at = 0; (at = text_.find('\n', at)) != std::string::npos;)
    line_starts_.push_back(static_cast<std::uint32_t>(++at));
}

SourceText::SourceText(SharedText original, std::string_view text, std::vector<Span> origins)
    : SourceText(original->name(), std::string(text), original->is_file()) {
  original_ = std::move(original);
  origins_ = std::move(origins);
  origins_.resize(line_count(), Span{original_.get()});
}

Span SourceText::all() const { return Span::of(*this, text_); }

std::size_t SourceText::line_at(std::size_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, offset) -
                                  line_starts_.begin());
}

std::string_view SourceText::line(std::size_t number) const {
  const std::size_t begin = line_starts_[number - 1];
  const std::size_t end = number < line_count() ? line_starts_[number] - 1 : text_.size();
  return text().substr(begin, end - begin);
}

SharedText make_text(std::string name, std::string_view bytes) {
  return std::make_shared<const SourceText>(std::move(name), std::string(bytes));
}

SharedText read_text(std::string name, std::istream& stream, std::size_t most_bytes) {
  std::string bytes = read_bytes_of(name, stream, most_bytes);
  return std::make_shared<const SourceText>(std::move(name), std::move(bytes));
}

SharedText read_text_file(const std::filesystem::path& path, std::size_t most_bytes) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw Error(fmt::format("'{}' is a directory", path.string()), "name a file inside it");
  }
  std::error_code has_no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
  if (!has_no_size) check_file_size(path.string(), size, most_bytes);
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw Error(
        fmt::format("cannot open '{}': {}", path.string(), std::generic_category().message(errno)));
  }
  const std::size_t expected = has_no_size ? 0 : static_cast<std::size_t>(size);
  return std::make_shared<const SourceText>(
      path.string(), read_bytes_of(path.string(), file, most_bytes, expected), true);
}

std::string extension_of(const std::filesystem::path& path) {
  const std::string dotted = path.extension().string();
  return dotted.empty() ? dotted : lower_case(dotted.substr(1));
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& byte : lowered) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return lowered;
}

Span Span::original() const {
  if (source == nullptr || !source->original_) return *this;
  const std::size_t number = source->line_at(begin);
  const Span& origin = source->origins_[number - 1];
  if (origin.text() != source->line(number)) return origin.original();
  // The line was copied as it stands, so the columns carry over too.
  const std::uint32_t first = origin.begin + (begin - source->line_starts_[number - 1]);
  return Span{origin.source, first, std::min(first + (end - begin), origin.end)}.original();
}

std::size_t Span::line() const {
  const Span place = original();
  return source != nullptr ? place.source->line_at(place.begin) : 0;
}

Span Span::of(const SourceText& source, std::string_view part) {
  const auto begin = static_cast<std::uint32_t>(part.data() - source.text().data());
  return {&source, begin, begin + static_cast<std::uint32_t>(part.size())};
}

}  // namespace fractran
