#include "runtime/driver/loaded.hpp"

namespace fractran {

Language language_of(const std::string& file_name) {
  const std::string extension = extension_of(file_name);
  for (const auto& [name, language] : language_names) {
    if (name == extension) return language;
  }
  constexpr std::array of_machines{"urm", "rap", "loop", "while", "goto"};
  return std::ranges::count(of_machines, extension) > 0 ? Language::rm : Language::frac;
}

FractionList LoadedProgram::read(const Source& source, ReadOptions options) {
  options.dialect = source.dialect();
  Diagnostics warnings;
  Program program = read_list(source.text, options, warnings);
  if (options.unreduced && program.dialect == Dialect::plus_plus)
    throw Error("--unreduced does not apply to Fractran++, where common factors are commands");
  return wrap(source, options, std::move(program), std::move(warnings));
}

FractionList LoadedProgram::wrap(Source source, const ReadOptions& options, Program program,
                                 Diagnostics warnings) {
  const auto loaded = std::make_shared<LoadedProgram>();
  loaded->source = std::move(source);
  loaded->options = options;
  loaded->program = std::move(program);
  loaded->messages = public_messages(warnings);
  loaded->warnings = std::move(warnings);
  return FractionList(loaded);
}

const LoadedProgram& LoadedProgram::for_start(bool is_given) const {
  if (!is_given || options.start_is_given || !source.is_list() || !program.main().start)
    return *this;
  ReadOptions with_start = options;
  with_start.start_is_given = true;
  const std::scoped_lock lock(mutex_);
  if (!read_again_) read_again_ = read(source, with_start);
  return of(*read_again_);
}

const Anatomy& LoadedProgram::anatomy() const {
  const std::scoped_lock lock(mutex_);
  if (!anatomy_) anatomy_.emplace(program, Factored(), options.unreduced).basis();
  return *anatomy_;
}

}  // namespace fractran
