// The part of Expander that prints signed numbers, arrays and text.
#include "compiler/expand/expander.hpp"
#include "runtime/text/unicode.hpp"

namespace fractran::expansion {

void Expander::expand(const ast::Write& write) {
  ast::Write core;
  for (const ast::PrintItem& written : write.items) {
    std::optional<ast::PrintItem> rest = written;
    if (const auto* expr = std::get_if<Expr>(&written)) {
      ast::Block needed = out_.capture([&] { rest = print(*expr); });
      if (!needed.empty() && !core.items.empty()) out_.emit(std::exchange(core, {}));
      out_.append(std::move(needed));
    }
    if (rest) core.items.push_back(std::move(*rest));
  }
  if (!core.items.empty() || write.items.empty()) out_.emit(std::move(core));
}

void Expander::expand(const ast::PutCharacter& put) {
  out_.emit(ast::PutCharacter{natural(put.code)});
}

// Returns what is left to be printed, as an item of a core statement.
std::optional<ast::PrintItem> Expander::print(const Expr& item) {
  if (const auto* choice = std::get_if<ast::Conditional>(&item.node)) {
    const auto print_arm = [&](bool holds) {
      if (std::optional<ast::PrintItem> rest = print(choice->arm(holds))) write(std::move(*rest));
    };
    out_.when(
        truth(choice->condition()), [&] { print_arm(true); }, [&] { print_arm(false); });
    return std::nullopt;
  }
  if (!item.is_array) return print_sign(value(item));
  const View array = settled(item);
  if (!array.table || !array.indices.empty() || array.rank() > 1 || !array.type.is_text) {
    print(array);
    return std::nullopt;
  }
  std::string text;
  for (const Integer& code : array.table->values)
    text += to_utf8(static_cast<char32_t>(code.word()));
  return text;
}

// Returns the size.
Expr Expander::print_sign(Value number) {
  if (number.is_natural()) return std::move(number.plus);
  number = numbers_.reduced(std::move(number));
  number.minus = out_.simple(std::move(number.minus));
  out_.when(number.minus, [&] { write("-"); });
  return sum(std::move(number.plus), std::move(number.minus));
}

void Expander::print(const View& view) {
  if (view.rank() == 0) return write(print_sign(views_.load(view)));
  const auto as_text = [&] {
    views_.for_each_element(
        view, [&](const View& code) { out_.emit(ast::PutCharacter{views_.load(code).plus}); });
  };
  const auto as_list = [&] {
    write("[");
    out_.count_to(views_.length(view), [&](const Expr& index) {
      out_.when(index, [&] { write(", "); });
      print(views_.item(view, index));
    });
    write("]");
  };
  const ast::SharedTable& table = view.type.table;
  const bool may_be_text =
      view.type.is_text || (table && std::ranges::count(table->text_rows, true) > 0);
  if (view.rank() > 1 || !may_be_text) return as_list();
  if (view.type.is_text) return as_text();
  out_.when(views_.is_text(view), as_text, as_list);
}

}  // namespace fractran::expansion
