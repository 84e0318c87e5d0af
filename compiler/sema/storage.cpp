#include "compiler/sema/storage.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "compiler/sema/bit_packing.hpp"
#include "runtime/plusplus/streams.hpp"

namespace fractran {

using ast::Type;

namespace {

std::size_t as_size(const Integer& value) { return static_cast<std::size_t>(value.word()); }

}  // namespace

Store::Store(Type type) : type(std::move(type)) { clear(); }

void Store::clear() {
  value = 0;
  values.clear();
  cells.clear();
  if (type.is_fixed_array() && !BitPacking().is_large(size())) elements();
}

std::size_t Store::size() const {
  return type.is_fixed_array() ? element_count(type.shape) : values.size();
}

std::vector<Integer>& Store::elements() {
  if (values.empty()) values.resize(size());
  return values;
}

std::size_t Referent::rank() const {
  return (table_ != nullptr ? table_->rank() : store_->type.rank()) - depth_;
}

std::optional<std::size_t> Referent::fixed_length() const {
  return shape().empty() ? std::nullopt : std::optional(shape()[depth_]);
}

std::optional<Integer> Referent::length() const {
  if (table_ != nullptr) return table_->length_of(depth_, as_size(row_));
  if (store_->type.extent == Type::Extent::endless) return std::nullopt;
  return is_tape() ? store_->value : shape()[depth_];
}

Referent Referent::operator[](const Integer& index) const {
  Referent item = *this;
  const Integer first = table_ != nullptr ? table_->starts[depth_][as_size(row_)]
                        : is_tape()       ? 0
                                          : row_ * shape()[depth_];
  item.row_ = first + index;
  ++item.depth_;
  return item;
}

Integer Referent::first_element(Integer row) const {
  for (std::size_t depth = depth_; depth < depth_ + rank(); ++depth)
    row = table_ != nullptr ? table_->starts[depth][as_size(row)] : row * shape()[depth];
  return row;
}

Integer Referent::element_count() const {
  return is_tape() ? length().value() : first_element(row_ + 1) - first_element(row_);
}

Referent Referent::element(const Integer& position) const {
  Referent item = *this;
  item.row_ = is_tape() ? position : first_element(row_) + position;
  item.depth_ += rank();
  return item;
}

Integer Referent::read() const {
  if (table_ != nullptr) return table_->values[as_size(row_)];
  if (!is_tape()) return number();
  const auto found = store_->cells.find(row_);
  return found != store_->cells.end() ? found->second : 0;
}

Integer& Referent::number() const {
  if (is_tape()) return store_->cells[row_];
  return store_->type.is_array() ? store_->elements()[as_size(row_)] : store_->value;
}

void Referent::write(Integer value, const Span& place) const {
  number() = held_to(store_->type.domain, std::move(value), place);
}

void Referent::take_value_of(const Referent& source, const Span& place) const {
  if (store_->type.kind == Type::Kind::stack) store_->values = source.store_->values;
  write(source.read(), place);
}

void Referent::copy_from(const Referent& source, const Span& place) const {
  if (length() && length() != source.length()) throw RunFailure(place, other_length_message);
  if (store_ == source.store_ && row_ == source.row_) return;
  if (is_tape()) store_->cells.clear();
  if (is_tape() && source.is_tape()) {
    for (const auto& [index, value] : source.store_->cells) element(index).write(value, place);
    return;
  }
  for (Integer i = 0; i < source.element_count(); i += 1)
    element(i).write(source.element(i).read(), place);
}

Referent Referent::snapshot() const {
  if (table_ != nullptr) return *this;
  Referent copy = *this;
  copy.kept_ = std::make_shared<Store>(*store_);
  copy.store_ = copy.kept_.get();
  return copy;
}

std::string Referent::text() const {
  if (rank() == 0) return read().to_string();
  const bool is_text = table_ != nullptr && rank() == 1 && table_->text_rows[as_size(row_)];
  std::string items;
  for (Integer i = 0; i < length().value(); i += 1) {
    const Referent item = (*this)[i];
    items += is_text ? character_text(item.read(), {}) : (i > 0 ? ", " : "") + item.text();
  }
  return is_text ? items : '[' + items + ']';
}

}  // namespace fractran
