#include "cli/values.hpp"

#include <cmath>
#include <sstream>

namespace fractran::cli {
namespace {

// An input, as in `a=3`, or else the start.
void read_value(const std::string& word, Settings& settings) {
  const SourceText& source = *settings.texts.emplace_back(make_text("<argument>", word));
  const std::string_view text = source.text();
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos) return settings.set_start(source.all());
  settings.inputs.push_back({std::string(text.substr(0, equals)),
                             Span::of(source, text.substr(equals + 1)), source.all()});
}

}  // namespace

void read_operands(Operands kind, const GivenWords& given, Arguments& arguments) {
  if (given.text) {
    arguments.programs.push_back({*given.text, given.language, true});
    arguments.view.title = *given.text;
  }
  for (const std::string& word : given.operands) {
    if (arguments.programs.empty() || (kind == Operands::programs && !given.text)) {
      arguments.programs.push_back({word, given.language});
      arguments.view.title = std::filesystem::path(word).filename().string();
    } else if (kind == Operands::program_and_values) {
      read_value(word, arguments.settings);
      arguments.view.title += ' ' + word;
    } else {
      throw Error(
          fmt::format("this command takes one program, so '{}' is one too many", excerpt(word)));
    }
  }
  if (arguments.programs.empty())
    throw Error("no program is given", "name a file, or '-' for standard input, or use -e 'TEXT'");
  for (const GivenInput& input : arguments.settings.inputs)
    arguments.loading.machine.given_inputs.insert(input.name);
  arguments.loading.reading.start_is_given = arguments.settings.start || arguments.claim.start;
}

Seconds read_seconds(const Span& word) {
  const std::string text(word.text());
  char* end = nullptr;
  double seconds = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0') seconds = std::exp2(parse_natural(word).log2());
  if (!(seconds >= 0))
    throw Error(fmt::format("--timeout needs a number of seconds, not '{}'", excerpt(text)));
  return Seconds(seconds);
}

std::size_t read_job_count(const Span& word) {
  constexpr int most_jobs = 1024;
  const Integer jobs = parse_natural(word);
  if (jobs < 1 || jobs > most_jobs)
    throw Error(fmt::format("--jobs must be from 1 to {}", most_jobs));
  return static_cast<std::size_t>(jobs.word());
}

std::uint64_t read_seed(const Span& word) {
  const Integer seed = parse_natural(word);
  if (!seed.is_word()) throw Error(word, "a seed is below 2^62");
  return static_cast<std::uint64_t>(seed.word());
}

std::vector<std::string> read_names(const Span& word) {
  std::vector<std::string> names;
  std::istringstream list{std::string(word.text())};
  for (std::string name; std::getline(list >> std::ws, name, ',');)
    names.push_back(name.substr(0, name.find_last_not_of(' ') + 1));
  if (names.empty()) throw Error("--show needs names, such as a,b");
  return names;
}

}  // namespace fractran::cli
