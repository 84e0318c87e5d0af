#include "tests/support/programs.hpp"

#include <sstream>

#include "runtime/notation/header.hpp"
#include "runtime/notation/reader.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::testing {

std::filesystem::path project_path(const std::string& relative) {
  return std::filesystem::path(FRACTRAN_SOURCE_DIR) / relative;
}

std::vector<std::filesystem::path> project_files(const std::string& directory,
                                                 const std::string& extension) {
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(project_path(directory))) {
    if (entry.path().extension() == extension) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

Integer number(const std::string& text) { return parse_natural(make_text("number", text)->all()); }

Factored factored(const std::string& text) {
  return notation::parse_positive(make_text("number", text)->all(), "the number");
}

Program list(const std::string& text, Dialect dialect) {
  Diagnostics warnings;
  return read_list(make_text("list", text), {dialect}, warnings);
}

Program list_file(const std::string& relative) {
  Diagnostics warnings;
  const Dialect dialect = relative.ends_with(".fpp") ? Dialect::plus_plus : Dialect::fractran;
  return read_list(read_text_file(project_path(relative)), {dialect}, warnings);
}

Program compiled(const std::string& source, Optimisation level) {
  return compile(analyse(make_text("source", source)), level).program;
}

Program compiled_file(const std::string& relative, Optimisation level) {
  return compile(analyse(read_text_file(project_path(relative))), level).program;
}

std::string Ran::state() const { return factorise(number).to_string(); }

const Integer& Ran::output(const std::string& name) const {
  const auto found = std::ranges::find(outputs, name, &NamedValue::name);
  return outputs.at(static_cast<std::size_t>(found - outputs.begin())).value;
}

Ran run(const Program& program, const std::string& given, RunOptions options,
        const std::string& input) {
  std::vector<NamedValue> inputs;
  std::optional<Factored> start;
  std::istringstream words(given);
  for (std::string word; words >> word;) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos) {
      start = factored(word);
    } else {
      inputs.push_back({word.substr(0, equals),
                        parse_integer(make_text("input", word.substr(equals + 1))->all())});
    }
  }
  Ran ran;
  options.on_power = [&](const Integer& exponent) { ran.powers.push_back(exponent); };
  StringConsole console(input);
  static_cast<RunResult&>(ran) =
      Run(program, first_number(program, inputs, start), options, console).finish();
  ran.outputs = read_outputs(program, ran.number);
  ran.printed = console.take_printed();
  return ran;
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  for (; times > 0; --times) result += text;
  return result;
}

}  // namespace fractran::testing
