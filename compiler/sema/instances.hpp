// A proc or fn is checked once for each list of types that it is called with. So `min` is signed
// for signed arguments, and `len` of a parameter is a constant.
#pragma once

#include <deque>

#include "compiler/sema/scope.hpp"

namespace fractran {

enum class Progress { unseen, open, done };

// Two things can be needed before they are known: the results of a fn that is still being checked,
// and the type of a top-level register that is declared further down. Checking then goes by what
// the round before has found, and is done again if that turns out wrong. Results only ever become
// more, or signed, so this comes to an end.
struct Findings {
  using Signature = std::pair<SpanKey, std::vector<ast::Type>>;

  std::map<Signature, std::vector<bool>> signed_results;
  std::map<ast::VariableId, ast::Type> globals;
  // A type may point to a table, so these last from round to round too.
  std::map<SpanKey, std::vector<ast::SharedTable>> tables;
};

class Instances {
 public:
  // Throws Error if the further instances of routines have more than `limit` instructions.
  Instances(Definitions& definitions, Findings& findings, std::size_t limit)
      : definitions_(definitions), findings_(findings), limit_(limit) {}

  void add_written(const ast::Routine& written, const FileScope& file);
  const ast::Routine& of(const ast::Routine& written, std::vector<ast::Type> types,
                         const ast::Routine& caller, const Span& call);

  // The instances that `expr` can come to call. Nothing if one of them is waiting for its value.
  std::optional<std::vector<ast::Routine*>> check_all_called_by(const ast::Expr& expr,
                                                                Reporter& objections);
  // Checks those that were put off, and each routine that has no instance yet. Returns them all.
  std::vector<ast::Routine*> check_the_rest();

  bool has_guessed_wrong() const { return has_guessed_wrong_; }
  std::shared_ptr<const std::deque<ast::Routine>> all() const { return instances_; }

 private:
  struct Written {
    const FileScope* file;
    const ast::Routine* first_instance = nullptr;
  };
  struct Entry {
    ast::Routine* routine;
    const Findings::Signature* signature;
    Progress progress = Progress::unseen;
    // Whether a call has gone by its results before they were known.
    bool is_guessed = false;
  };

  Entry& find_or_add(const ast::Routine& written, std::vector<ast::Type> types);
  void check(Entry& entry);

  Definitions& definitions_;
  Findings& findings_;
  std::size_t limit_;
  std::vector<const ast::Routine*> written_in_order_;
  std::unordered_map<const ast::Routine*, Written> written_;
  std::shared_ptr<std::deque<ast::Routine>> instances_ =
      std::make_shared<std::deque<ast::Routine>>();
  std::map<Findings::Signature, ast::Routine*> by_signature_;
  std::unordered_map<const ast::Routine*, Entry> entries_;
  std::size_t further_size_ = 0;
  bool has_guessed_wrong_ = false;
};

}  // namespace fractran
