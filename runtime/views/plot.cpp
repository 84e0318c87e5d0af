#include "runtime/views/plot.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <span>

#include "runtime/text/unicode.hpp"

namespace fractran {
namespace {

constexpr double width = 800;
constexpr double height = 400;
constexpr double left = 84;
constexpr double right = 650;
constexpr double top = 44;
constexpr double bottom = 346;
constexpr std::size_t longest_name = 14;

// Okabe and Ito's colours, which stay apart for colour-blind readers. A second round is dashed.
constexpr std::array<std::string_view, 6> colours{"#0072B2", "#D55E00", "#009E73",
                                                  "#CC79A7", "#E69F00", "#56B4E9"};
constexpr std::size_t most_series = 2 * colours.size();

std::string xml_text(std::string_view text, std::size_t most_characters) {
  std::string escaped;
  for (std::size_t count = 0; !text.empty(); ++count) {
    if (count == most_characters) return escaped + "…";
    const std::optional<char32_t> code = take_character(text);
    if (!code) text.remove_prefix(1);
    if (!code || *code < ' ' || *code == 0xFFFE || *code == 0xFFFF) {
      escaped += '?';
    } else {
      escaped += *code == '<'   ? "&lt;"
                 : *code == '>' ? "&gt;"
                 : *code == '&' ? "&amp;"
                                : to_utf8(*code);
    }
  }
  return escaped;
}

struct Tick {
  double position;
  std::string label;
};

// The least of 1, 2, 5, 10, 20, ... that is at least `size`.
double round_step(double size) {
  const double unit = std::pow(10, std::floor(std::log10(size)));
  for (const double multiple : {1, 2, 5}) {
    if (multiple * unit >= size) return multiple * unit;
  }
  return 10 * unit;
}

std::string tick_label(double mantissa, double exponent) {
  if (mantissa == 0) return "0";
  if (exponent < 6) return fmt::format("{:.0f}", mantissa * std::pow(10, exponent));
  const double shift = std::floor(std::log10(mantissa) + 1e-9);
  return fmt::format("{:.3g}e{:.0f}", mantissa / std::pow(10, shift), exponent + shift);
}

// The logarithms of the largest sizes on each side of 0.
struct Extent {
  void include(const SampledValue& value) {
    std::optional<double>& side = value.is_negative ? below : above;
    if (!std::isinf(value.log)) side = std::max(side.value_or(0), value.log);
  }

  std::optional<double> above;
  std::optional<double> below = {};
};

// Maps a value to a position from 0 to 1. The part below 0 mirrors that above, at the same scale.
class Axis {
 public:
  Axis(const Extent& extent, bool logarithmic, bool ends_on_tick) : logarithmic_(logarithmic) {
    const double largest_log = std::max({extent.above.value_or(0), extent.below.value_or(0), 0.0});
    const double most_ticks = extent.above && extent.below ? 4 : 6;
    if (logarithmic) {
      step_ = round_step(std::max(largest_log / most_ticks, 1.0));
    } else {
      exponent_ = std::floor(largest_log);
      step_ = std::max(round_step(distance(largest_log) / most_ticks), std::pow(10, -exponent_));
    }
    const auto reach = [&](double log) {
      if (logarithmic) return (std::ceil(log / step_) + 1) * step_;
      return ends_on_tick ? std::ceil(distance(log) / step_ - 1e-9) * step_ : distance(log);
    };
    if (extent.below) depth_ = reach(*extent.below);
    if (extent.above || !extent.below) height_ = reach(std::max(extent.above.value_or(0), 0.0));
  }

  double position(const SampledValue& value) const {
    return position_at(value.is_negative ? -distance(value.log) : distance(value.log));
  }

  std::vector<Tick> ticks() const {
    std::vector<Tick> ticks{{position_at(0), "0"}};
    for (int i = 1; i * step_ <= height_ * (1 + 1e-9); ++i)
      ticks.push_back({position_at(i * step_), label_of(i)});
    for (int i = 1; i * step_ <= depth_ * (1 + 1e-9); ++i)
      ticks.push_back({position_at(-i * step_), '-' + label_of(i)});
    return ticks;
  }

 private:
  // From 0. On a logarithmic axis, 0 stands one tick below 1.
  double distance(double log) const {
    if (std::isinf(log)) return 0;
    return logarithmic_ ? log + step_ : std::pow(10, log - exponent_);
  }
  double position_at(double offset) const { return (offset + depth_) / (height_ + depth_); }
  std::string label_of(int tick) const {
    return logarithmic_ ? tick_label(1, (tick - 1) * step_) : tick_label(tick * step_, exponent_);
  }

  bool logarithmic_;
  double exponent_ = 0;
  double step_;
  double height_ = 0;
  double depth_ = 0;
};

double x_at(double position) { return left + position * (right - left); }
double y_at(double position) { return bottom - position * (bottom - top); }

std::string text_at(double x, double y, std::string_view anchor, std::string_view text,
                    std::string_view more = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                     anchor, more, text);
}

std::string line_between(double x1, double y1, double x2, double y2, std::string_view stroke) {
  return fmt::format("<line x1=\"{:.1f}\" y1=\"{:.1f}\" x2=\"{:.1f}\" y2=\"{:.1f}\" {}/>\n", x1, y1,
                     x2, y2, stroke);
}

std::string draw_axes(const Axis& steps, const Axis& values, bool logarithmic) {
  constexpr std::string_view faint = R"(stroke="#e3e3e3")";
  constexpr std::string_view firm = R"(stroke="#555")";
  std::string svg;
  for (const auto& [position, label] : values.ticks()) {
    svg += line_between(left, y_at(position), right, y_at(position), label == "0" ? firm : faint);
    svg += text_at(left - 8, y_at(position) + 4, "end", label);
  }
  for (const auto& [position, label] : steps.ticks()) {
    svg += line_between(x_at(position), position == 0 ? top : bottom, x_at(position), bottom + 5,
                        firm);
    svg += text_at(x_at(position), bottom + 20, "middle", label);
  }
  svg += text_at(x_at(0.5), height - 12, "middle", "steps");
  return svg + text_at(-y_at(0.5), 20, "middle", logarithmic ? "value (log scale)" : "value",
                       " transform=\"rotate(-90)\"");
}

std::string draw_series(const Samples& samples, std::size_t index, const Axis& steps,
                        const Axis& values) {
  const Series& series = samples.series[index];
  const std::string stroke =
      fmt::format(R"(stroke="{}" stroke-width="1.8"{})", colours[index % colours.size()],
                  index < colours.size() ? "" : R"( stroke-dasharray="5 3")");
  std::string points;
  for (std::size_t i = 0; i < series.values.size(); ++i) {
    points += fmt::format("{:.1f},{:.1f} ", x_at(steps.position({samples.step_logs[i]})),
                          y_at(values.position(series.values[i])));
  }
  const double row = top + 6 + 22 * static_cast<double>(index);
  return fmt::format("<polyline fill=\"none\" stroke-linejoin=\"round\" {} points=\"{}\"/>\n",
                     stroke, points) +
         line_between(right + 14, row, right + 36, row, stroke) +
         text_at(right + 42, row + 4, "start", xml_text(series.name, longest_name));
}

}  // namespace

std::string plot_svg(const Samples& samples, std::string_view title, bool logarithmic) {
  const std::size_t shown = std::min(samples.series.size(), most_series);
  Extent extent;
  for (const Series& series : std::span(samples.series).first(shown)) {
    for (const SampledValue& value : series.values) extent.include(value);
  }
  const Axis steps({samples.step_logs.back()}, false, false);
  const Axis values(extent, logarithmic, true);

  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" "
      "font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n"
      "<rect width=\"{0}\" height=\"{1}\" rx=\"8\" fill=\"#fff\"/>\n",
      width, height);
  svg += text_at(left, 26, "start", xml_text(title, 72), " font-size=\"15\" font-weight=\"bold\"");
  svg += draw_axes(steps, values, logarithmic);
  // The most telling series is drawn last, on top.
  for (std::size_t index = shown; index-- > 0;) svg += draw_series(samples, index, steps, values);
  if (shown < samples.series.size()) {
    svg += text_at(right + 14, top + 10 + 22 * static_cast<double>(shown), "start",
                   fmt::format("{} not shown", samples.series.size() - shown));
  }
  return svg + "</svg>\n";
}

}  // namespace fractran
