#include "cli/loading.hpp"

#include <iostream>

#include "cli/output.hpp"
#include "compiler/turing/machine.hpp"

namespace fractran::cli {
namespace {

Language language_named(std::string_view name) {
  if (name == "minsky") return Language::minsky;
  if (name == "fpp") return Language::fpp;
  return name == "tm" ? Language::tm : Language::frac;
}

// Text that is plainly not fractions gets a pointer to --lang.
Error with_language_hint(const Error& error, const Source& source) {
  Diagnostics diagnostics = error.diagnostics();
  const std::string_view text = source.text->text();
  if (diagnostics.front().hint.empty() && text.find("output ") != std::string_view::npos &&
      text.find("# output ") == std::string_view::npos) {
    diagnostics.front().hint =
        "this is read as a fraction list; for a source, name it .minsky or use --lang minsky";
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

SharedText minsky_text(const Source& source) {
  if (source.language != Language::tm) return source.text;
  return make_text(source.text->name() + " (as Minsky)",
                   turing::to_minsky(turing::parse_machine(*source.text)));
}

Program load(const Source& source, const Arguments& arguments, bool start_is_given) {
  if (!source.is_list()) {
    Program program = compile(analyse(minsky_text(source)), level_of(arguments)).program;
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
