// The spellings that the grammars of register machines share. Only those include this.
#pragma once

#include "compiler/counter/token.hpp"
#include "runtime/text/parsing.hpp"

namespace fractran::counter::lexemes {

using namespace parsing;

inline constexpr auto typeset_character =
    Custom([](Iterator& first, Iterator last, const auto& /*context*/, auto& /*value*/) {
      std::string_view rest = text_between(first, last);
      if (rest.empty() || plain_character(take_character(rest).value_or(0)).empty()) return false;
      first = rest.data();
      return true;
    });
// All subscripts begin with these bytes.
inline constexpr auto name = (letter | (!spelt("\xE2\x82") >> typeset_character)) >>
                             *(letter | digit | typeset_character);
inline constexpr auto number = +digit >> -forbid(+letter, "a number cannot run into a name");

inline constexpr auto dash = spelt("-", "−", "–", "—", "‐", "‑", "‒");
inline constexpr auto left_arrow = spelt("←", "⟵", "⇐") | ('<' >> dash);
inline constexpr auto assign_sign =
    spelt(":=", ": =", "≔", "∶=") | left_arrow | ('=' >> !one_of("=>"));

inline constexpr auto inline_comment = "/*" >> *(!spelt("*/") >> none_of("")) >> "*/";
inline constexpr auto blank = page_blank | inline_comment;

}  // namespace fractran::counter::lexemes
