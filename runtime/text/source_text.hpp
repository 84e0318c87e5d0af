// The text of a user's file, and places in it.
//
// unicode.hpp decodes it. A span is a stretch of it, and is valid while the text lives; a message
// (diagnostic.hpp) copies what it shows. A text that we generate has origins, which lead its spans
// back to the user's lines.
#pragma once

#include <cstdint>
#include <filesystem>
#include <istream>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/limits.hpp"

namespace fractran {

class SourceText;
using SharedText = std::shared_ptr<const SourceText>;

// A stretch of a text, or no place at all if `source` is null.
struct Span {
  const SourceText* source = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  // `part` lies inside source.text().
  static Span of(const SourceText& source, std::string_view part);

  std::string_view text() const;
  // The place that the user wrote, if this one is in a translation of it.
  Span original() const;
  // That of the original.
  std::size_t line() const;
  Span through(const Span& last) const { return {source, begin, last.end}; }
};

class SourceText {
 public:
  // Decodes `bytes`. Throws Error if they are not text, or too many even for a list.
  SourceText(std::string name, std::string bytes, bool is_file = false);
  // A translation of `original`, with the place there that each of its lines stands for.
  SourceText(SharedText original, std::string_view text, std::vector<Span> origins);

  const std::string& name() const { return name_; }
  // Whether the name is the path that it was read from.
  bool is_file() const { return is_file_; }
  // Whether bytes that are not UTF-8 were read as Latin-1, which may be the wrong code page.
  bool has_guessed_encoding() const { return has_guessed_encoding_; }
  // UTF-8 with \n line ends.
  std::string_view text() const { return text_; }
  Span all() const;

  // Lines count from 1.
  std::size_t line_count() const { return line_starts_.size(); }
  std::size_t line_at(std::size_t offset) const;
  std::string_view line(std::size_t number) const;

 private:
  friend struct Span;

  std::string name_;
  bool is_file_;
  bool has_guessed_encoding_ = false;
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
  SharedText original_;
  std::vector<Span> origins_;
};

inline std::string_view Span::text() const { return source->text().substr(begin, end - begin); }

SharedText make_text(std::string name, std::string_view bytes);
// These two read no further than just past `most_bytes`, and then throw Error.
SharedText read_text(std::string name, std::istream& stream,
                     std::size_t most_bytes = limits::list_bytes);
SharedText read_text_file(const std::filesystem::path& path,
                          std::size_t most_bytes = limits::list_bytes);
// Throws Error if a file of `bytes` is past the limit.
void check_file_size(const std::string& name, std::uintmax_t bytes, std::size_t most_bytes);

// Without its dot, and in lower case, as Windows does not mind the case of an extension.
std::string extension_of(const std::filesystem::path& path);
std::string lower_case(std::string_view text);

}  // namespace fractran
