#include "compiler/counter/forms.hpp"

#include <fmt/ranges.h>

#include "compiler/counter/signs.hpp"

namespace fractran::counter {
namespace {

using enum Action;
using TokenSpan = std::span<const Token>;

struct WrittenForm {
  // Each spelling has a blank on both sides.
  std::string_view words;
  // These spellings give way to a label without a colon, as in `add inc r`.
  std::string_view everyday_words;
  // A letter for each operand: a (r)egister, the register that is (w)ritten, the (n)ext
  // instruction, or the (b)ranch.
  std::string_view operands;
  Action action;
  std::string_view code;
};

constexpr std::array<WrittenForm, 14> written_forms{{
    {" inc s ", " incr increment succ ", "r", statement, increment_code},
    {" inc + ", " incr increment add ", "rn", statement, increment_code},
    {" dec ", " decr decrement pred ", "r", take, ""},
    {" dec deb - ", " decr decrement sub ", "rnb", take, ""},
    {" jzdec decjz ", " djz ", "rb", take, ""},
    {" jzdec ", "", "rbn", take, ""},
    {" clr z ", " clear zero ", "r", statement, "clear $"},
    {" cpy t ", " copy c transfer ", "rw", statement, "$ = $"},
    {" jz ", " jzero ", "rb", test, "$ == 0"},
    {" jnz ", "", "rb", test, "$ != 0"},
    {" je j ", " jeq jump ", "rrb", test, "$ == $"},
    {"", " jne ", "rrb", test, "$ != $"},
    {" goto jmp j ", " jump ", "n", jump, ""},
    {" halt end stop h hlt ", "", "", halt, ""},
}};

bool is_among(std::string_view word, std::string_view words) {
  return word.size() < words.size() &&
         words.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

bool is_spelling(std::string_view word, const WrittenForm& form) {
  return is_among(word, form.words) || is_among(word, form.everyday_words);
}

const WrittenForm* find_form(std::string_view word, std::size_t operands) {
  const auto found = std::ranges::find_if(written_forms, [&](const WrittenForm& form) {
    return form.operands.size() == operands && is_spelling(word, form);
  });
  return found != written_forms.end() ? &*found : nullptr;
}

// Whether the first token has a form with all the others as its operands.
bool is_whole_instruction(TokenSpan tokens) {
  return find_form(lower_case(tokens[0].text), tokens.size() - 1) != nullptr;
}

bool is_signed(TokenSpan tokens) { return tokens.size() > 1 && tokens[1].is_sign(); }

// Without a colon, the first token is a label if the instruction can only begin after it.
bool begins_with_label(TokenSpan tokens) {
  if (!tokens[0].is_operand() || is_signed(tokens)) return false;
  if (tokens[0].kind == Token::Kind::number) return true;
  const TokenSpan rest = tokens.subspan(1);
  if (rest.empty()) return false;
  const bool is_everyday = is_everyday_word(lower_case(tokens[0].text));
  if (rest[0].kind == Token::Kind::colon)
    return rest.size() > 1 || rest[0].text == ":" || is_everyday || !is_instruction_word(tokens[0]);
  if (is_signed(rest)) return true;
  if (!is_instruction_word(rest[0])) return false;
  const bool gives_way =
      is_everyday && !is_everyday_word(lower_case(rest[0].text)) && is_whole_instruction(rest);
  return gives_way || !is_whole_instruction(tokens);
}

// `copy s t` is the label `copy` and S(t), though it need not look so.
void doubt_label(TokenSpan tokens, Diagnostics& warnings) {
  if (tokens.size() < 2 || !is_whole_instruction(tokens) || !tokens[1].is_operand() ||
      tokens[1].opens_list || (tokens[1].text.size() > 1 && tokens.size() > 2) ||
      warnings.size() >= limits::errors)
    return;
  warnings.emplace_back(
      Severity::warning, tokens[0].span,
      fmt::format("'{}' is read as a label and '{}' as the instruction, not as its operand",
                  tokens[0].text, excerpt(tokens[1].text)),
      "put ':' after a label; for the instruction, put a label of its own in front");
}

[[noreturn]] void reject_word(const Token& word) {
  const std::optional<std::string> nearest =
      word.text.size() > 2 ? nearest_word(word.text, {"inc", "dec", "deb", "jzdec", "decjz", "clr",
                                                      "cpy", "jz", "jnz", "goto", "jmp", "halt"})
                           : std::nullopt;
  throw Error(
      word.span, fmt::format("expected an instruction, but found '{}'", excerpt(word.span.text())),
      nearest ? fmt::format("did you mean '{}'?", *nearest)
              : "instructions look like inc(r), jzdec(r, 4, 2), R1- -> L1, L2 or J(1, 2, 5)");
}

std::string shown_form(std::string_view word, const WrittenForm& form) {
  std::vector<std::string_view> operands;
  for (const char operand : form.operands) {
    const std::string_view branch = form.action == take ? "if_zero" : "label";
    operands.push_back(operand == 'r'   ? "r"
                       : operand == 'w' ? "to"
                       : operand == 'n' ? "next"
                                        : branch);
  }
  if (word == "+" || word == "-")
    return fmt::format("R{} -> {}", word, fmt::join(std::span(operands).subspan(1), ", "));
  return operands.empty() ? std::string(word)
                          : fmt::format("{}({})", word, fmt::join(operands, ", "));
}

[[noreturn]] void reject_operands(std::string_view word, std::size_t operands, const Span& span) {
  std::vector<std::string> shown;
  for (const WrittenForm& form : written_forms) {
    if (is_spelling(word, form)) shown.push_back(shown_form(word, form));
  }
  throw Error(span, fmt::format("this instruction cannot have {}", counted(operands, "operand")),
              fmt::format("write {}", fmt::join(shown, " or ")));
}

WrittenInstruction read_instruction(TokenSpan tokens) {
  if (tokens.size() > 1 && tokens.back().text == ".") tokens = tokens.first(tokens.size() - 1);
  WrittenInstruction written{.span = tokens.front().span.through(tokens.back().span),
                             .word = lower_case(tokens[0].text)};
  if (written.span.source->text().substr(written.span.end).starts_with(')')) ++written.span.end;

  std::vector<Token> operands;
  if (is_signed(tokens)) {
    written.word = tokens[1].kind == Token::Kind::plus ? "+" : "-";
    operands.push_back(tokens[0]);
    tokens = tokens.subspan(tokens.size() > 2 && tokens[2].kind == Token::Kind::arrow ? 2 : 1);
  } else if (!is_instruction_word(tokens[0])) {
    reject_word(tokens[0]);
  }
  operands.insert(operands.end(), tokens.begin() + 1, tokens.end());
  if (const auto stray = std::ranges::find_if_not(operands, &Token::is_operand);
      stray != operands.end())
    throw Error(stray->span,
                fmt::format("expected a register or a label, but found '{}'", stray->span.text()));

  const WrittenForm* form = find_form(written.word, operands.size());
  if (form == nullptr) reject_operands(written.word, operands.size(), written.span);
  written.action = form->action;
  written.code = form->code;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const char role = form->operands[i];
    if (role == 'r') written.registers.push_back(operands[i]);
    if (role == 'w') written.registers.insert(written.registers.begin(), operands[i]);
    if (role == 'n') written.next = operands[i];
    if (role == 'b') written.branch = operands[i];
  }
  return written;
}

// How many tokens the first instruction has, with its label. Another can only follow one that has
// parentheses, as in `Z(1) S(1)`.
std::size_t first_length(TokenSpan tokens) {
  const auto begins_call = [](const Token& token) {
    return token.opens_list && is_instruction_word(token);
  };
  const auto word = std::ranges::find_if(tokens, begins_call);
  const auto closed =
      std::find_if(word, tokens.end(), [](const Token& t) { return t.closes_list; });
  if (closed == tokens.end() || word - tokens.begin() > 2) return tokens.size();
  auto end = closed + 1;
  const auto is_label = [&](auto token) {
    const auto after = token + 1;
    return after != tokens.end() && after->kind == Token::Kind::colon && after + 1 != tokens.end();
  };
  while (end != tokens.end() && !begins_call(*end) && !is_label(end)) ++end;
  const bool is_last = end == tokens.end();
  const auto operands_end = is_last && tokens.back().text == "." ? end - 1 : end;
  // Operands may go on after the parentheses, as in `dec(r), 1, 2`. But in `10 inc(a) 20 inc(b)`,
  // what follows them is a label like the first.
  const bool has_bare_labels = !is_last && word - tokens.begin() == 1 && end - closed == 2;
  const bool goes_on = is_whole_instruction({word, operands_end}) && !has_bare_labels;
  const bool has_more = !is_last || is_halt_word(operands_end[-1]);
  if (!goes_on && has_more && is_whole_instruction({word, closed + 1})) end = closed + 1;
  return static_cast<std::size_t>(end - tokens.begin());
}

}  // namespace

bool is_instruction_word(const Token& token) {
  const std::string word = lower_case(token.text);
  return token.kind == Token::Kind::name &&
         std::ranges::any_of(written_forms,
                             [&](const WrittenForm& form) { return is_spelling(word, form); });
}

bool is_halt_word(const Token& token) {
  return token.kind == Token::Kind::name && find_form(lower_case(token.text), 0) != nullptr;
}

bool is_everyday_word(std::string_view lower_case_word) {
  return std::ranges::any_of(written_forms, [&](const WrittenForm& form) {
    return is_among(lower_case_word, form.everyday_words);
  });
}

void read_instructions(std::vector<Token> tokens, WrittenMachine& machine) {
  settle_signs(tokens);
  for (TokenSpan rest = tokens; !rest.empty();) {
    TokenSpan one = rest.first(first_length(rest));
    rest = rest.subspan(one.size());
    if (begins_with_label(one)) {
      doubt_label(one, machine.warnings);
      machine.waiting_labels.push_back(one[0]);
      one = one.subspan(one.size() > 1 && one[1].kind == Token::Kind::colon ? 2 : 1);
    }
    if (!one.empty()) machine.add(read_instruction(one));
  }
}

}  // namespace fractran::counter
