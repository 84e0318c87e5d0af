#include "runtime/views/writer.hpp"

#include <fmt/ranges.h>

#include <functional>

#include "runtime/limits.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/text/wording.hpp"
#include "runtime/views/json.hpp"

namespace fractran {
namespace {

using TermWriter = std::function<std::string(const Factored&)>;
using FractionWriter = std::string (*)(const std::string&, const std::string&);

std::string product_text(const Factored& term) {
  const std::string text = term.to_string("*");
  return term.powers().size() > 1 ? '(' + text + ')' : text;
}

TermWriter decimal_up_to(double bits) {
  return [bits](const Factored& term) {
    return term.bits() <= bits ? term.value().to_string() : product_text(term);
  };
}

std::string latex_term(const Factored& term) {
  if (term.bits() <= short_bits) return term.value().to_string();
  std::vector<std::string> powers;
  for (const auto& [base, exponent] : term.powers()) {
    powers.push_back(exponent == 1 ? base.to_string() : fmt::format("{}^{{{}}}", base, exponent));
  }
  return fmt::format("{}", fmt::join(powers, " \\cdot "));
}

std::string with_slash(const std::string& above, const std::string& below) {
  return above + '/' + below;
}

std::string with_frac(const std::string& above, const std::string& below) {
  return fmt::format("\\frac{{{}}}{{{}}}", above, below);
}

std::string write_item(const Item& item, const TermWriter& term, FractionWriter join) {
  if (const auto* fraction = std::get_if<Fraction>(&item.action)) {
    return join(term(fraction->numerator), term(fraction->denominator));
  }
  if (const auto* jump = std::get_if<Jump>(&item.action)) {
    return join(fmt::format("-{}", jump->list), term(jump->divisor));
  }
  if (const auto* read = std::get_if<Read>(&item.action)) {
    return join("0", std::to_string(static_cast<int>(read->form)));
  }
  return join(std::to_string(static_cast<int>(std::get<Write>(item.action).form)), "0");
}

// All that follows the main list's start, with the item that each entry stands for, if any.
struct Entries {
  std::vector<std::string> texts;
  std::vector<const Item*> items;
};

Entries write_entries(const Program& program, const TermWriter& term, FractionWriter join) {
  Entries entries;
  const auto add = [&](std::string text, const Item* item) {
    entries.texts.push_back(std::move(text));
    entries.items.push_back(item);
  };
  for (const List& list : program.lists) {
    if (&list != &program.main()) {
      add(join("0", "0"), nullptr);
      if (list.start) add(term(*list.start), nullptr);
    }
    for (const Item& item : list.items) add(write_item(item, term, join), &item);
  }
  return entries;
}

std::string write_annotated(const Anatomy& anatomy, bool in_primes) {
  constexpr std::size_t widest_column = 24;
  const Program& program = anatomy.program();
  const TermWriter in_factors = [&](const Factored& term) {
    return product_text(anatomy.basis().number(anatomy.basis().exponents(term)));
  };
  const auto [texts, items] =
      write_entries(program, in_primes ? in_factors : decimal_up_to(short_bits), with_slash);
  std::size_t width = 0;
  for (const std::string& text : texts)
    width = std::max(width, std::min(text.size(), widest_column));

  std::string file = notation::write_header(program, "#");
  for (std::size_t i = 0; i < texts.size(); ++i) {
    if (items[i] == nullptr) {
      file += texts[i] + '\n';
      continue;
    }
    file += fmt::format("{:{}}  # {}", texts[i], width, anatomy.describe(*items[i]));
    const std::string place = anatomy.source_line(*items[i]);
    file += place.empty() ? "\n" : fmt::format("  (line {})\n", place);
  }
  return file;
}

std::string write_plain(const Program& program) {
  const TermWriter decimal = [](const Factored& term) { return term.value().to_string(); };
  try {
    std::vector<std::string> texts = write_entries(program, decimal, with_slash).texts;
    // Without it, a Fractran++ program would ask for its start.
    if (const auto& start = program.main().start; start && program.dialect == Dialect::plus_plus) {
      texts.insert(texts.begin(), decimal(*start));
    }
    return texts.empty() ? "[]\n" : fmt::format("{}\n", fmt::join(texts, " "));
  } catch (const NumberTooLarge& error) {
    throw Error(fmt::format("cannot write the list in decimal: {}", error.what()),
                "use --format factored");
  }
}

std::string write_in(const Anatomy& anatomy, ListFormat format) {
  const Program& program = anatomy.program();
  switch (format) {
    case ListFormat::frac:
    case ListFormat::factored:
      return write_annotated(anatomy, format == ListFormat::factored);
    case ListFormat::plain:
      if (!program.remarks.contains(unproved_key)) return write_plain(program);
      return notation::write_remark(unproved_key, program.remarks.at(unproved_key), "#") +
             write_plain(program);
    case ListFormat::latex:
      return fmt::format("{}\\left( {} \\right)\n", notation::write_header(program, "%"),
                         fmt::join(write_entries(program, latex_term, with_frac).texts, ", "));
    case ListFormat::json:
      break;
  }
  const TermWriter term = decimal_up_to(limits::number_bits - 1);
  return write_json(program, write_entries(program, term, with_slash).texts);
}

}  // namespace

std::string write_program(const Anatomy& anatomy, ListFormat format) {
  std::string text = write_in(anatomy, format);
  if (text.size() <= limits::list_bytes) return text;
  throw Error(
      fmt::format("the list would be larger than the limit of {} MiB, and could not be read back",
                  grouped(limits::list_bytes >> 20U)),
      "'--format factored' keeps long terms short, and '--format plain' leaves out the names");
}

std::string item_text(const Item& item) {
  return write_item(item, decimal_up_to(short_bits), with_slash);
}

}  // namespace fractran
