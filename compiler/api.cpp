#include "runtime/api.hpp"

#include "compiler/compile.hpp"
#include "fractran/compiler.hpp"

namespace fractran {

FractionList compile_source(std::string_view source, Optimisation optimisation,
                            const std::string& name) {
  return with_public_errors([&] {
    const Level level = all_levels.at(static_cast<std::size_t>(optimisation));
    const CheckedProgram checked = analyse(make_text(name, source));
    return FractionListAccess::wrap(compile(checked, level).program, checked.warnings);
  });
}

}  // namespace fractran
