#include "cli/loading.hpp"

#include <iostream>

#include "cli/output.hpp"
#include "compiler/counter/machine.hpp"
#include "compiler/syntax/parser.hpp"
#include "compiler/turing/machine.hpp"

namespace fractran::cli {
namespace {

Language language_named(std::string_view name) {
  if (name == "minsky") return Language::minsky;
  if (name == "fpp") return Language::fpp;
  if (name == "rm") return Language::rm;
  return name == "tm" ? Language::tm : Language::frac;
}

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
  const auto hint = [](std::string_view what, std::string_view name) {
    return fmt::format("this seems to be {0}: name it .{1} or use --lang {1}", what, name);
  };
  if (source.is_list() && reads_without_error([&] { turing::parse_machine(text); }))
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

}  // namespace

Source open_source(const std::string& word, const Text& language) {
  return {word == "-" ? read_text("<stdin>", std::cin) : read_text_file(word),
          language_named(language.value_or(extension_of(word)))};
}

Source open_program(const Arguments& arguments) {
  if (arguments.inline_text) {
    return {make_text("<-e>", *arguments.inline_text),
            language_named(arguments.language.value_or(""))};
  }
  if (arguments.words.empty())
    throw Error("no program is given", "name a file, or '-' for standard input, or use -e 'TEXT'");
  return open_source(arguments.words.front(), arguments.language);
}

std::span<const std::string> further_words(const Arguments& arguments) {
  return std::span(arguments.words)
      .subspan(arguments.inline_text || arguments.words.empty() ? 0 : 1);
}

Source open_only_program(const Arguments& arguments) {
  if (const std::span<const std::string> extra = further_words(arguments); !extra.empty()) {
    throw Error(fmt::format("this command takes one program, so '{}' is one too many",
                            excerpt(extra.front())));
  }
  return open_program(arguments);
}

Level level_of(const Arguments& arguments) {
  return arguments.level == "0"   ? Level::textbook
         : arguments.level == "s" ? Level::shortest
                                  : Level::balanced;
}

ReadOptions read_options(const Source& source, const Arguments& arguments, bool start_is_given) {
  return {source.language == Language::fpp ? Dialect::plus_plus : Dialect::fractran,
          arguments.unreduced, start_is_given};
}

CheckedProgram checked_source(const Source& source, Diagnostics& warnings) try {
  if (source.language == Language::rm) return counter::analyse_machine(source.text, warnings);
  if (source.language == Language::minsky) {
    CheckedProgram checked = analyse(source.text);
    warnings.insert(warnings.end(), checked.warnings.begin(), checked.warnings.end());
    return checked;
  }
  return analyse(make_text(source.text->name() + " (as Minsky)",
                           turing::to_minsky(turing::parse_machine(*source.text))));
} catch (const Error& error) {
  throw with_language_hint(error, source);
}

CheckedProgram checked_source(const Source& source) {
  Diagnostics warnings;
  CheckedProgram checked = checked_source(source, warnings);
  report(warnings);
  return checked;
}

Program load(const Source& source, const Arguments& arguments, bool start_is_given) {
  if (!source.is_list()) {
    Program program = compile(checked_source(source), level_of(arguments)).program;
    program.sources.push_back(source.text);
    return program;
  }
  Diagnostics warnings;
  Program program;
  try {
    program = read_list(source.text, read_options(source, arguments, start_is_given), warnings);
  } catch (const Error& error) {
    throw with_language_hint(error, source);
  }
  if (arguments.unreduced && program.dialect == Dialect::plus_plus) {
    throw Error("--unreduced does not apply to Fractran++, where common factors are commands");
  }
  report(warnings);
  return program;
}

}  // namespace fractran::cli
