#include "prover/claims/list_claim.hpp"

#include <fmt/ranges.h>

#include "compiler/syntax/lexical.hpp"
#include "compiler/syntax/parser.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::prover {
namespace {

using ast::Expr;

// A source whose messages point at the texts that it was made from.
class Draft {
 public:
  explicit Draft(SharedText first) : first_(std::move(first)) {}

  void add(std::string_view line) { add_line(line, first_->all()); }
  // On lines of its own and in parentheses, so that it cannot run into what follows.
  void add_expression(const SharedText& text) {
    for (std::size_t line = 1; line <= text->line_count(); ++line)
      add_line(text->line(line), Span::of(*text, text->line(line)));
  }
  SharedText text() const { return std::make_shared<const SourceText>(first_, text_, origins_); }

 private:
  void add_line(std::string_view line, const Span& origin) {
    text_ += fmt::format("{}\n", line);
    origins_.push_back(origin);
  }

  SharedText first_;
  std::string text_;
  std::vector<Span> origins_;
};

// The names in an expression, in order and each once.
std::vector<Span> names_in(const SharedText& text) {
  std::vector<Span> names;
  if (!text) return names;
  const Expr expr = parse_expression(text);
  contains(expr, [&](const Expr& part) {
    const ast::Variable* variable = variable_in(part);
    if (variable != nullptr && std::ranges::count(names, variable->name.text(), &Span::text) == 0)
      names.push_back(variable->name);
    return false;
  });
  return names;
}

// The 5 of `r5`.
std::optional<Integer> prime_named(const Span& name) {
  const std::string_view digits = name.text().substr(1);
  if (!name.text().starts_with('r') || digits.empty() ||
      digits.find_first_not_of("0123456789") != std::string_view::npos)
    return std::nullopt;
  Integer prime = Integer::from_digits(digits);
  if (prime.bit_length() > limits::prime_bits || !is_prime(prime)) {
    throw Error(name, fmt::format("{} is not a prime, so it is no register", excerpt(digits)));
  }
  return prime;
}

// The list with a label for each input and output of the claim, and no others of those roles.
Program with_interface(Program list, const ListClaimTexts& texts) {
  if (texts.start) {
    std::erase_if(list.labels, [](const Label& label) { return label.role == Role::input; });
  } else if (list.labels_of(Role::input).empty() && !list.main().start) {
    throw Error("the list has no start value",
                "give one with symbols, such as --start '2^a * 3^b'");
  }
  for (const Span& name : names_in(texts.claim)) {
    const auto is_named = [&](const Label& label) {
      return label.name == name.text() && label.role <= Role::output;
    };
    if (std::ranges::any_of(list.labels, is_named) ||
        std::ranges::count(names_in(texts.start), name.text(), &Span::text) > 0)
      continue;
    if (std::optional<Integer> prime = prime_named(name))
      list.labels.push_back({Role::output, std::string(name.text()), std::move(*prime)});
  }
  for (const Label& label : list.labels) {
    if (label.role <= Role::output && !is_plain_name(label.name)) {
      throw Error(fmt::format("'{}' cannot stand in a claim", excerpt(label.name)),
                  "write a source with 'expect' lines, and prove it --against this list");
    }
  }
  return list;
}

// An input and an output of one name are one register, which is signed if either is.
std::string with_type(const std::string& name, const std::vector<Label>& labels) {
  const bool is_signed = std::ranges::any_of(labels, [&](const Label& label) {
    return label.name == name && label.role <= Role::output && label.is_signed();
  });
  return is_signed ? name + ": int" : name;
}

std::vector<StartPower> powers_of(const Expr& start) {
  const auto* chain = std::get_if<ast::Chain>(&start.node);
  const auto is_base = [](const Expr& part) {
    return part.constant() != nullptr && part.constant()->is_positive();
  };
  if (is_base(start)) return {{Factored(*start.constant()), nullptr}};
  if (chain != nullptr && chain->operators == std::vector{ast::Operator::power} &&
      is_base(chain->operands[0]))
    return {{Factored(*chain->operands[0].constant()), &chain->operands[1]}};
  if (chain == nullptr || std::ranges::count(chain->operators, ast::Operator::multiply) !=
                              std::ssize(chain->operators)) {
    throw Error(start.span, "a start is a product of positive numbers and their powers",
                "such as 5 * 2^a * 3^(b + 1)");
  }
  std::vector<StartPower> powers;
  for (const Expr& part : chain->operands)
    std::ranges::copy(powers_of(part), std::back_inserter(powers));
  return powers;
}

}  // namespace

ListClaim::ListClaim(const Program& list, const ListClaimTexts& texts, bool unreduced)
    : texts_(texts) {
  Subject subject{with_interface(list, texts), "", std::nullopt, false};
  std::vector<std::string> inputs;
  std::vector<std::string> ranges;
  const auto add_input = [&](std::string_view name, std::string_view range) {
    inputs.emplace_back(name);
    ranges.push_back(fmt::format("{} in {}", name, range));
  };
  for (const Span& name : names_in(texts.start)) add_input(name.text(), "0..");
  for (const Label* label : subject.program.labels_of(Role::input))
    add_input(label->name, label->is_bit ? "0..1" : label->is_signed() ? ".." : "0..");

  // The names take their types from `labels`, which also has the outputs.
  const auto source_for = [&](const SharedText& claim, const SharedText& where,
                              const std::vector<Label>& labels) {
    Draft draft(claim ? claim : make_text("<claim>", "it halts"));
    draft.add("use math, logic");
    for (const std::string& name : inputs) draft.add("input " + with_type(name, labels));
    for (const Label& label : labels) {
      if (label.role == Role::output) draft.add("output " + with_type(label.name, labels));
    }
    draft.add(claim ? "expect (" : "expect (1");
    if (claim) draft.add_expression(claim);
    draft.add(fmt::format("){}{}{}", ranges.empty() ? "" : " for ", fmt::join(ranges, ", "),
                          where ? " where (" : ""));
    if (where) draft.add_expression(where);
    if (where) draft.add(")");
    return analyse(draft.text());
  };
  // Reading it alone shows that it is one expression.
  names_in(texts.where);
  if (texts.start) {
    start_source_ = source_for(texts.start, nullptr, {});
    subject.start = powers_of(start_source_.root().expectations.front().claim.value());
  }
  source_ = source_for(texts.claim, texts.where, subject.program.labels);
  trial_.subjects.push_back(std::move(subject));
  trial_.unreduced = unreduced;
}

}  // namespace fractran::prover
