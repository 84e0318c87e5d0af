#include "compiler/counter/signs.hpp"

#include "compiler/counter/forms.hpp"

namespace fractran::counter {
namespace {

bool touch(const Token& left, const Token& right) { return left.span.end == right.span.begin; }

bool is_bare_r(const Token& token) { return token.text == "r" || token.text == "R"; }

// What a PDF makes of typeset arrows: a long one comes as a dash and an arrow, and the subscript of
// R₁⁺ comes after its sign.
void mend_arrow(std::vector<Token>& tokens) {
  auto arrow = std::ranges::find(tokens, Token::Kind::arrow, &Token::kind);
  if (arrow == tokens.end()) return;
  if (std::count_if(tokens.begin(), arrow, std::mem_fn(&Token::is_sign)) == 2 &&
      arrow[-1].kind == Token::Kind::minus)
    arrow = tokens.erase(arrow - 1);
  if (arrow - tokens.begin() >= 3 && is_bare_r(arrow[-3]) && arrow[-2].is_sign() &&
      arrow[-1].kind == Token::Kind::number) {
    arrow[-3].text += arrow[-1].text;
    tokens.erase(arrow - 1);
  }
}

// A label has a colon after it. A register has its sign, and may be called `s` or `zero`.
bool surely_begins_instruction(const Token& token, const Token& next) {
  if (!is_instruction_word(token) || next.kind == Token::Kind::colon) return false;
  const std::string word = lower_case(token.text);
  const bool may_be_register = next.is_sign() && is_everyday_word(word) && word != "jump";
  return token.opens_list || (word.size() > 1 && !may_be_register);
}

}  // namespace

void settle_signs(std::vector<Token>& tokens) {
  mend_arrow(tokens);
  const bool has_arrow = std::ranges::count(tokens, Token::Kind::arrow, &Token::kind) > 0;
  std::vector<Token> settled;
  bool is_in_instruction = false;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    const bool signs_number = is_in_instruction && token.is_sign() && i + 1 < tokens.size() &&
                              tokens[i + 1].kind == Token::Kind::number &&
                              touch(token, tokens[i + 1]);
    const bool ends_name =
        signs_number && settled.back().kind == Token::Kind::name && touch(settled.back(), token);
    if (signs_number && !ends_name) {
      throw Error(token.span.through(tokens[i + 1].span), "relative jumps are not read",
                  "give the line's own number or a label, or HALT to halt");
    }
    // Some courses call their scratch registers r-1, r-2 and so on.
    if (ends_name && !has_arrow && token.kind == Token::Kind::minus && is_bare_r(settled.back())) {
      const Token& number = tokens[++i];
      settled.back().text += '-' + number.text;
      settled.back().span.end = number.span.end;
      settled.back().closes_list = number.closes_list;
      continue;
    }
    is_in_instruction = is_in_instruction || token.is_sign() ||
                        (i + 1 < tokens.size() && surely_begins_instruction(token, tokens[i + 1]));
    settled.push_back(token);
  }
  tokens = std::move(settled);
}

}  // namespace fractran::counter
