// Which IF of a program has an END.
//
// `IF x = 0 THEN GOTO M2` is a whole statement in a GOTO program, but may begin a block in a WHILE
// program, and an END after it may as well be that of a loop round it. So a text is read in the one
// way, of a few, that leaves no END over and none missing.
#include "compiler/counter/written.hpp"

namespace fractran::counter {
namespace {

using Instructions = std::span<const WrittenInstruction>;

// Where an IF that only jumps has an END of its own. Each reading gives one to all that the reading
// before does, so if two fit, they use up the same ENDs.
enum class Reading { nowhere, outside_blocks, before_end, everywhere };

bool is_bare_jump(const WrittenInstruction& one) {
  return one.labels.empty() && (one.action == Action::jump || one.action == Action::halt);
}

// That of `IF c THEN GOTO a`, with or without `ELSE GOTO b`, at the front. Otherwise 0.
std::size_t short_if_length(Instructions rest) {
  if (rest.size() < 2 || rest[0].action != Action::open_if || !is_bare_jump(rest[1])) return 0;
  if (rest.size() == 2 || rest[2].action != Action::open_else) return 2;
  return rest.size() > 3 && rest[2].labels.empty() && is_bare_jump(rest[3]) ? 4 : 2;
}

Token target_of(const WrittenInstruction& jump) {
  return jump.next.value_or(Token{Token::Kind::halt, jump.span, ""});
}

WrittenInstruction as_test(Instructions parts) {
  WrittenInstruction test = parts[0];
  test.action = Action::test;
  test.branch = target_of(parts[1]);
  if (parts.size() == 4) test.next = target_of(parts[3]);
  test.span.end = parts.back().span.end;
  return test;
}

class Matcher {
 public:
  explicit Matcher(Reading reading) : reading_(reading) {}

  // Throws Error.
  std::vector<WrittenInstruction> match(Instructions rest, Diagnostics& warnings) && {
    while (!rest.empty()) {
      const std::size_t length = short_if_length(rest);
      const bool is_whole = length > 0 && !has_end(rest.subspan(length));
      if (is_whole && length == 4 && is_in_if() && rest.size() > 4 &&
          rest[4].action == Action::close)
        doubtful_else_ = rest[2].span;
      add(is_whole ? as_test(rest.first(length)) : rest.front());
      rest = rest.subspan(is_whole ? length : 1);
    }
    if (!open_.empty()) throw Error(matched_[open_.back()].span, "this block has no END");
    if (doubtful_else_) {
      warnings.emplace_back(Severity::warning, *doubtful_else_,
                            "this ELSE is read as that of the inner IF, not of the one round it",
                            "give the inner IF an END of its own, before or after the ELSE");
    }
    return std::move(matched_);
  }

 private:
  bool is_in_if() const {
    return !open_.empty() && matched_[open_.back()].action == Action::open_if;
  }

  bool has_end(Instructions after) const {
    if (reading_ == Reading::everywhere) return true;
    const Action next = after.empty() ? Action::halt : after.front().action;
    // An ELSE here is its own, unless an IF round it could take that.
    if (next == Action::open_else) return reading_ == Reading::before_end || !is_in_if();
    if (next != Action::close || !after.front().labels.empty()) return false;
    return reading_ == Reading::before_end ||
           (reading_ == Reading::outside_blocks && open_.empty());
  }

  void add(WrittenInstruction one) {
    if (one.action == Action::open_else && !is_in_if())
      throw Error(one.span, "this ELSE belongs to no IF");
    if (one.action == Action::close && open_.empty()) {
      // `M5: END` is how some GOTO programs halt.
      if (one.labels.empty() || has_blocks_)
        throw Error(one.span, "this closes no LOOP, WHILE or IF");
      one.action = Action::halt;
    }
    if (one.action == Action::open_else || one.action == Action::close) open_.pop_back();
    if (is_part_of_block(one.action) && one.action != Action::close) {
      if (open_.size() + 2 >= limits::nesting) throw too_deep(one.span);
      open_.push_back(matched_.size());
      has_blocks_ = true;
    }
    matched_.push_back(std::move(one));
  }

  Reading reading_;
  std::vector<WrittenInstruction> matched_;
  // The indexes there of the instructions whose blocks are open.
  std::vector<std::size_t> open_;
  bool has_blocks_ = false;
  std::optional<Span> doubtful_else_;
};

// In `} else {` the ELSE itself closes the first block.
void drop_braces_before_else(std::vector<WrittenInstruction>& all) {
  std::vector<WrittenInstruction> kept;
  for (WrittenInstruction& one : all) {
    if (one.action == Action::open_else && !kept.empty() && kept.back().word == "}" &&
        kept.back().labels.empty())
      kept.pop_back();
    kept.push_back(std::move(one));
  }
  all = std::move(kept);
}

}  // namespace

void match_blocks(WrittenMachine& program) {
  drop_braces_before_else(program.instructions);
  std::optional<Error> first_error;
  for (const Reading reading :
       {Reading::before_end, Reading::everywhere, Reading::outside_blocks, Reading::nowhere}) {
    try {
      program.instructions = Matcher(reading).match(program.instructions, program.warnings);
      return;
    } catch (const Error& error) {
      if (!first_error) first_error = error;
    }
  }
  throw Error(first_error.value());
}

}  // namespace fractran::counter
