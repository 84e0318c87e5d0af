#include "runtime/views/trace_table.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "runtime/text/json_string.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/views/writer.hpp"

namespace fractran {
namespace {

// A longer cell sticks out, rather than widen every row.
constexpr std::array<std::size_t, 6> widest{100, 32, 100, 200, 100, 0};
constexpr std::size_t most_items_listed = 4;

// The registers say what a long N is exactly.
std::string short_number(const Factored& number) {
  if (number.bits() <= 64) return number.value().to_string();
  const double digits = number.bits() * std::log10(2);
  if (std::isinf(digits)) return "~10^huge";
  return digits < 1e9 ? fmt::format("~10^{:.0f}", digits) : fmt::format("~10^{:.1e}", digits);
}

// As in `45 × 5/2 = 225/2`.
std::string try_text(const Factored& number, const Item& item) {
  const auto& fraction = std::get<Fraction>(item.action);
  const Fraction product = reduce({number * fraction.numerator, fraction.denominator}).fraction;
  const std::string attempt = fmt::format("{} × {}", short_number(number), item_text(item));
  if (product.denominator.is_one()) return attempt + ": N lacks the denominator";
  return fmt::format("{} = {}/{}", attempt, short_number(product.numerator),
                     short_number(product.denominator));
}

std::string fraction_cell(const Anatomy& anatomy, const TraceRow& row) {
  std::vector<std::string> texts;
  for (const std::size_t item : row.items) {
    texts.push_back(texts.size() < most_items_listed ? item_text(*anatomy.items()[item]) : "...");
    if (texts.size() > most_items_listed) break;
  }
  if (!row.passes) return texts.empty() ? "" : texts.front();
  return fmt::format("{} × ({})", *row.passes, fmt::join(texts, " "));
}

std::string line_cell(const Anatomy& anatomy, const TraceRow& row) {
  std::set<std::pair<std::size_t, std::string>> lines;
  for (const std::size_t index : row.items) {
    const Item& item = *anatomy.items()[index];
    if (item.span.source != nullptr) lines.emplace(item.span.line(), anatomy.source_line(item));
  }
  if (lines.empty()) return "";
  return lines.size() == 1 ? lines.begin()->second
                           : lines.begin()->second + '-' + lines.rbegin()->second;
}

std::string remark_cell(const TraceRow& row) {
  std::string remark = row.power ? fmt::format("power {} ", *row.power) : "";
  if (!row.printed.empty()) remark += fmt::format("prints {} ", json_string(row.printed));
  if (!remark.empty()) remark.pop_back();
  return remark;
}

}  // namespace

TraceTable::TraceTable(const Anatomy& anatomy)
    : anatomy_(anatomy), lines_{{"step", "fraction", "N", "registers", "line"}} {}

void TraceTable::add(const TraceRow& row) {
  for (std::size_t item = 0; item < row.failed_tries; ++item) {
    lines_.push_back({"", try_text(row.before, *anatomy_.items()[item])});
  }
  if (row.is_last_scan) return;
  lines_.push_back({row.step.to_string(), fraction_cell(anatomy_, row), short_number(row.number),
                    anatomy_.describe(row.number), line_cell(anatomy_, row), remark_cell(row)});
}

std::string TraceTable::take_text() {
  for (const Line& line : lines_) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      const std::size_t width = count_characters(line[column]);
      if (width <= widest[column]) widths_[column] = std::max(widths_[column], width);
    }
  }
  std::string text;
  for (const Line& line : std::exchange(lines_, {})) {
    text += fmt::format("{:>{}}  {:{}}  {:>{}}  {:{}}  {:{}}  {}", line[0], widths_[0], line[1],
                        widths_[1], line[2], widths_[2], line[3], widths_[3], line[4], widths_[4],
                        line[5]);
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace fractran
