// Where the evaluator keeps values.
#pragma once

#include <map>

#include "compiler/syntax/type.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran {

// What one variable holds. It is all 0 at first.
struct Store {
  explicit Store(ast::Type type);
  void clear();
  // That of a stack, or of an array of fixed size.
  std::size_t size() const;
  // Of an array of fixed size. A large one gets them only now, as a claim never looks at most.
  std::vector<Integer>& elements();

  ast::Type type;
  // That of a register, or the length of an array whose size is known only at run time.
  Integer value;
  // The entries of a stack, or the elements of an array of fixed size.
  std::vector<Integer> values;
  // The elements of any other array, where they have been set.
  std::map<Integer, Integer> cells;
};

// A register, a stack, an element, or an array, a table or a row of one.
class Referent {
 public:
  Referent() = default;
  explicit Referent(Store& store) : store_(&store) {}
  explicit Referent(const ast::Table& table) : table_(&table) {}
  // To a store of its own.
  explicit Referent(const ast::Type& type)
      : kept_(std::make_shared<Store>(type)), store_(kept_.get()) {}

  Store& store() const { return *store_; }
  bool is_tape() const { return store_ != nullptr && store_->type.is_tape(); }
  // 0 for a number.
  std::size_t rank() const;
  // Nothing if it is endless.
  std::optional<Integer> length() const;
  // The length, if the source fixes it.
  std::optional<std::size_t> fixed_length() const;
  // The index must be in range.
  Referent operator[](const Integer& index) const;
  // Row by row. An endless array has no count.
  Integer element_count() const;
  Referent element(const Integer& position) const;

  Integer read() const;
  // Of a register or an element. The reference lasts until its array is cleared or copied to.
  Integer& number() const;
  // These throw RunFailure with `place` if the value does not fit.
  void write(Integer value, const Span& place) const;
  // `source` is a number or a stack, as this is.
  void take_value_of(const Referent& source, const Span& place) const;
  void copy_from(const Referent& source, const Span& place) const;

  // A copy of an array, which later changes leave alone.
  Referent snapshot() const;
  // As `print` shows it.
  std::string text() const;

 private:
  const Shape& shape() const { return table_ != nullptr ? table_->shape : store_->type.shape; }
  // The position of the first element of a row at this depth.
  Integer first_element(Integer row) const;

  std::shared_ptr<Store> kept_;
  Store* store_ = nullptr;
  const ast::Table* table_ = nullptr;
  // As a Table numbers its rows.
  std::size_t depth_ = 0;
  Integer row_;
};

}  // namespace fractran
