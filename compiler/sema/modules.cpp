#include "compiler/sema/modules.hpp"

#include <fmt/ranges.h>

#include <map>

#include "compiler/syntax/parser.hpp"
#include "runtime/limits.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {
namespace {

namespace fs = std::filesystem;

// Two spellings of one path are one module.
std::string identity_of(const fs::path& path) {
  std::error_code error;
  const fs::path canonical = fs::canonical(path, error);
  return (error ? path : canonical).string();
}

// After a link to a directory, `..` leads somewhere else than the spelling suggests.
fs::path tidied(const fs::path& path) {
  const fs::path shorter = path.lexically_normal();
  std::error_code ignored;
  return fs::equivalent(path.parent_path() / ".", shorter.parent_path() / ".", ignored) ? shorter
                                                                                        : path;
}

SharedText standard_text(const ast::Use& use) {
  std::vector<std::string_view> names;
  for (const auto& [name, text] : standard_modules()) {
    if (name == use.target) return make_text(fmt::format("stdlib/{}.minsky", name), text);
    names.push_back(name);
  }
  throw Error(
      use.span, fmt::format("there is no standard module '{}'", excerpt(use.target)),
      fmt::format("the modules are {}; a file's path goes in quotes", fmt::join(names, ", ")));
}

SharedText file_text(const ast::Use& use, const fs::path& path) {
  try {
    return read_text_file(path, limits::source_bytes);
  } catch (const Error& error) {
    const Diagnostic& cause = error.diagnostics().front();
    throw Error(use.span, cause.message, cause.hint);
  }
}

class Loader {
 public:
  std::deque<LoadedModule> load_root(const SharedText& root) {
    load(root, identity_of(root->name()), false);
    return std::move(modules_);
  }

 private:
  std::size_t load(const SharedText& text, const std::string& identity, bool is_standard) {
    open_.push_back({identity, text->name()});
    LoadedModule module{parse_module(text), {}, is_standard};
    for (const ast::Use& use : module.syntax.uses) module.imports.push_back(find(use));
    open_.pop_back();
    modules_.push_back(std::move(module));
    return loaded_[identity] = modules_.size() - 1;
  }

  std::size_t find(const ast::Use& use) {
    const fs::path path = tidied(fs::path(open_.back().name).parent_path() / use.target);
    const std::string identity = use.is_path ? identity_of(path) : "standard " + use.target;
    if (const auto found = loaded_.find(identity); found != loaded_.end()) return found->second;
    reject_cycle(use, identity);
    if (open_.size() > limits::nesting) {
      throw Error(use.span,
                  fmt::format("'use' is nested deeper than the limit of {}", limits::nesting));
    }
    return load(use.is_path ? file_text(use, path) : standard_text(use), identity, !use.is_path);
  }

  void reject_cycle(const ast::Use& use, const std::string& identity) const {
    const auto first = std::ranges::find(open_, identity, &Open::identity);
    if (first == open_.end()) return;
    std::string cycle;
    for (auto file = first; file != open_.end(); ++file) cycle += file->name + " uses ";
    throw Error(
        use.span, "this 'use' makes a cycle: " + cycle + first->name,
        fmt::format(
            "a cycle would pass the nesting limit of {}; move what they share to another file",
            limits::nesting));
  }

  struct Open {
    std::string identity;
    std::string name;
  };

  std::deque<LoadedModule> modules_;
  std::map<std::string, std::size_t> loaded_;
  std::vector<Open> open_;
};

}  // namespace

std::deque<LoadedModule> load_modules(const SharedText& root) { return Loader().load_root(root); }

std::deque<LoadedModule> parsed_again(const std::deque<LoadedModule>& modules) {
  std::deque<LoadedModule> fresh;
  for (const LoadedModule& module : modules)
    fresh.push_back({parse_module(module.syntax.source), module.imports, module.is_standard});
  return fresh;
}

}  // namespace fractran
