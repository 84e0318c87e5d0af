#include "runtime/notation/json_tree.hpp"

#include <nlohmann/json.hpp>

#include "runtime/limits.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {
namespace {

using Kind = JsonValue::Kind;

bool is_whole_number(std::string_view token) {
  if (token.starts_with('-')) token.remove_prefix(1);
  return token.find_first_not_of("0123456789") == std::string_view::npos;
}

// The library reports no places. But it reports strings, numbers, words and opening brackets in the
// order of the text, so its nth report is about the nth of these tokens.
std::vector<Span> find_tokens(const Span& whole) {
  constexpr std::string_view between = " \t\n,:]}";
  const std::string_view text = whole.text();
  std::vector<Span> tokens;
  for (std::size_t begin = text.find_first_not_of(between); begin < text.size();) {
    std::size_t end = begin + 1;
    if (text[begin] == '"') {
      while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2U : 1U;
      ++end;
    } else if (text[begin] != '[' && text[begin] != '{') {
      end = std::min(text.find_first_of(" \t\n,:]}[{\"", begin), text.size());
    }
    tokens.push_back(Span::of(*whole.source, text.substr(begin, end - begin)));
    begin = text.find_first_not_of(between, end);
  }
  return tokens;
}

// The library refuses a number that no double holds, so it is shown only the first digits.
std::string with_short_numbers(const Span& whole, const std::vector<Span>& tokens) {
  constexpr std::size_t kept = 3;
  std::string text(whole.text());
  for (const Span& token : tokens) {
    const std::size_t length = token.text().size();
    if (length > kept && is_whole_number(token.text()))
      text.replace(token.begin - whole.begin + kept, length - kept, length - kept, ' ');
  }
  return text;
}

class TreeBuilder final : public nlohmann::json_sax<nlohmann::ordered_json> {
 public:
  explicit TreeBuilder(const Span& whole) : whole_(whole), tokens_(find_tokens(whole)) {}

  JsonValue build() {
    open_.push_back({Kind::array, whole_});
    nlohmann::ordered_json::sax_parse(with_short_numbers(whole_, tokens_), this);
    return std::move(open_.front().elements.front());
  }

  bool null() override { return add(Kind::other); }
  bool boolean(bool /*value*/) override { return add(Kind::other); }
  bool number_integer(number_integer_t /*value*/) override { return add(Kind::negative); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
    return add(Kind::other);
  }
  bool binary(binary_t& /*value*/) override { return add(Kind::other); }
  bool number_unsigned(number_unsigned_t /*value*/) override {
    return add(Kind::natural, std::string(tokens_.at(next_).text()));
  }
  bool string(string_t& text) override { return add(Kind::string, std::move(text)); }
  bool key(string_t& text) override { return string(text); }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t bytes_read, const std::string& /*token*/,
                   const nlohmann::ordered_json::exception& /*error*/) override {
    const std::size_t offset = std::min(bytes_read - 1, whole_.text().size());
    throw Error(Span::of(*whole_.source, whole_.text().substr(offset, 0)),
                "this is not valid JSON");
  }

 private:
  bool add(Kind kind, std::string text = {}) {
    open_.back().elements.push_back({kind, tokens_.at(next_++), std::move(text)});
    return true;
  }

  bool open(Kind kind) {
    const Span& bracket = tokens_.at(next_++);
    if (open_.size() > limits::nesting) throw too_deep(bracket);
    open_.push_back({kind, bracket});
    return true;
  }

  bool close() {
    JsonValue whole = std::move(open_.back());
    open_.pop_back();
    open_.back().elements.push_back(std::move(whole));
    return true;
  }

  Span whole_;
  std::vector<Span> tokens_;
  std::size_t next_ = 0;
  std::vector<JsonValue> open_;
};

}  // namespace

JsonValue parse_json(const Span& text) { return TreeBuilder(text).build(); }

}  // namespace fractran::notation
