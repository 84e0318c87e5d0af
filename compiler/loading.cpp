#include "compiler/loading.hpp"

#include "compiler/counter/machine.hpp"
#include "compiler/syntax/parser.hpp"
#include "compiler/turing/machine.hpp"

namespace fractran {
namespace {

template <class Reader>
bool reads_without_error(const Reader& read) try {
  read();
  return true;
} catch (const Error&) {
  return false;
}

// What text that could not be read seems to be, if that is another of our languages.
std::string language_hint(const Source& source) {
  const SourceText& text = *source.text;
  if (text.text().size() > limits::source_bytes) return "";
  const auto hint = [](std::string_view what, std::string_view name) {
    return fmt::format("this seems to be {0}: name it .{1} or use --lang {1}", what, name);
  };
  Diagnostics ignored;
  if (source.language != Language::tm &&
      reads_without_error([&] { turing::read_machine(text, nullptr, ignored); }))
    return hint("a Turing machine", "tm");
  if (source.language != Language::rm && counter::looks_like_machine(text))
    return hint("a register machine", "rm");
  if (source.language == Language::minsky) return "";
  bool declares_ports = false;
  const bool parses =
      reads_without_error([&] { declares_ports = !parse_module(source.text).ports.empty(); });
  const bool has_sign_of_source =
      declares_ports || text.text().find("print") != std::string_view::npos;
  return parses && has_sign_of_source ? hint("a source", "minsky") : "";
}

Error with_language_hint(const Error& error, const Source& source) {
  Diagnostics diagnostics = error.diagnostics();
  if (std::string hint = language_hint(source); !hint.empty()) {
    diagnostics.erase(diagnostics.begin() + 1, diagnostics.end());
    diagnostics.front().hint = std::move(hint);
  }
  return Error(std::move(diagnostics));
}

CheckedProgram analyse_any(const Source& source, const MachineRequest& request,
                           Diagnostics& warnings) {
  check_file_size(source.text->name(), source.text->text().size(), limits::source_bytes);
  if (source.language == Language::rm)
    return counter::analyse_machine(source.text, request, warnings);
  if (source.language == Language::tm)
    return turing::analyse_machine(source.text, request, warnings);
  CheckedProgram checked = analyse(source.text, {.traps_underflow = request.traps_underflow});
  warnings = checked.warnings;
  return checked;
}

FractionList listed_source(const Source& source, const ReadOptions& options) try {
  return LoadedProgram::read(source, options);
} catch (const Error& error) {
  throw with_language_hint(error, source);
}

}  // namespace

Source named_source(SharedText text) {
  const Source source{std::move(text), Language::frac};
  const Language language = language_of(source.text->name());
  const bool is_borrowed = language == Language::rm && extension_of(source.text->name()) != "rm";
  bool has_fractions = false;
  if (is_borrowed)
    reads_without_error([&] { has_fractions = LoadedProgram::read(source, {}).size() > 0; });
  return has_fractions ? source : Source{source.text, language};
}

void check_request(const Source& source, const MachineRequest& request) {
  const auto refuse = [&](std::string_view option, std::string_view machine,
                          std::string_view name) {
    throw Error(fmt::format("{} is for a {}, and '{}' is not read as one", option, machine,
                            source.text->name()),
                fmt::format("if it is one, name it .{0} or use --lang {0}", name));
  };
  if (request.tape && source.language != Language::tm) refuse("--tape", "Turing machine", "tm");
  if (request.counts_instructions && source.language != Language::rm)
    refuse("--instructions", "register machine", "rm");
  if (request.traps_underflow && source.language != Language::minsky)
    refuse("--trap-underflow", "source", "minsky");
}

CheckedProgram checked_source(const Source& source, const Warn& warn,
                              const MachineRequest& request) {
  check_request(source, request);
  try {
    Diagnostics warnings;
    CheckedProgram checked = analyse_any(source, request, warnings);
    warn(warnings);
    return checked;
  } catch (const Error& error) {
    throw with_language_hint(error, source);
  }
}

CheckedProgram checked_text(std::string_view text, const std::string& name) {
  Source source{make_text(name, text), language_of(name)};
  if (source.is_list()) source.language = Language::minsky;
  return checked_source(source, ignore_warnings);
}

FractionList load(const Source& source, const LoadOptions& options, const Warn& warn) {
  if (source.is_list()) {
    check_request(source, options.machine);
    FractionList list = listed_source(source, options.reading);
    warn(LoadedProgram::of(list).warnings);
    return list;
  }
  Diagnostics warnings;
  const CheckedProgram checked = checked_source(
      source, [&](const Diagnostics& found) { warn(warnings = found); }, options.machine);
  Program program = options.maps_statements ? compile_with_statements(checked)
                                            : compile(checked, options.level).program;
  program.sources.push_back(source.text);
  return LoadedProgram::wrap(source, options.reading, std::move(program), std::move(warnings));
}

}  // namespace fractran
