#include "tests/support/random_source.hpp"

#include "tests/support/programs.hpp"
#include "tests/support/source_generator.hpp"
#include "tests/support/typed_generator.hpp"

namespace fractran::testing::sources {

std::string Generator::program() {
  std::string text = random_.pick(
      {"input a, b, c: bit\n", "input a, b, c: bit\n", "input a @ 5, b, c: bit @ 2\n"});
  text += "const K = 2\nreg spare\n";
  if (uses_modules_)
    text += fmt::format("use compare, logic, bits, registers, \"{}\"\n",
                        project_path("tests/support/tickets.minsky").string());
  text += random_.pick(
      {"output x\nreg y\n", "output x, y\n", "output a, x\nreg y\n", "output y, b, a, c, x\n"});
  if (has_arrays_) {
    text += random_.pick({"reg v[3]\n", "input v[3]\n", "output v[3]\n", "input v[3]\noutput v\n"});
    text += random_.pick({"reg g[2][3]\n", "output g[2][3]\n"}) + "reg wide[37]\n" +
            "const T = [2, 0, K + 1]\n";
  }
  const bool recurses = kind_ == SourceKind::recursive;
  for (int count = recurses || random_.chance(40) ? random_.between(1, 2) : 0; count > 0; --count) {
    if (recurses ? count > 1 && random_.chance(50) : random_.chance(70)) {
      text += routine(random_.chance(60));
    } else {
      text += random_.chance(45) ? recursive_proc() : recursive_function();
    }
  }
  Scope scope{{"a", "b", "c", "x", "y"}, {"a", "b", "c", "x", "y"}};
  add_globals(scope);
  if (has_stacks_) {
    text += "stack s\n";
    scope.stacks.emplace_back("s");
  }
  budget_ = random_.between(1, 9);
  if (recurses && !procs_.empty()) text += proc_call(scope) + '\n';
  if (recurses && !functions_.empty()) text += "x += " + call(scope, 0) + '\n';
  if (kind_ == SourceKind::bulky) text += bulk(scope);
  text += statements(scope, 3, 5);
  return uses_modules_ || text.find("min(") != std::string::npos ? "use math\n" + text : text;
}

std::string Generator::fresh(const std::string& prefix) {
  return prefix + std::to_string(++names_);
}

void Generator::add_globals(Scope& scope) const {
  const bool may_write = scope.kind != Scope::Kind::fn;
  if (scope.kind != Scope::Kind::main) {
    scope.readable.insert(scope.readable.end(), {"x", "y"});
    if (may_write) scope.writable.insert(scope.writable.end(), {"x", "y"});
  }
  if (has_arrays_) scope.arrays.insert(scope.arrays.end(), {"v", "T"});
  if (has_arrays_ && may_write) scope.writable_arrays.emplace_back("v");
}

Scope Generator::routine_scope(Scope::Kind kind, std::size_t parameters) {
  Scope scope;
  scope.kind = kind;
  while (scope.writable.size() < parameters) scope.writable.push_back(fresh("p"));
  scope.readable = scope.writable;
  if (has_globals_) add_globals(scope);
  budget_ = random_.between(0, 3);
  return scope;
}

std::string Generator::routine(bool is_function) {
  Routine made{fresh("f"), static_cast<std::size_t>(random_.between(1, 2)),
               !is_function && has_stacks_};
  Scope scope = routine_scope(is_function ? Scope::Kind::fn : Scope::Kind::proc, made.parameters);
  Names parameters(scope.writable.begin(),
                   scope.writable.begin() + static_cast<std::ptrdiff_t>(made.parameters));
  made.takes_array = has_arrays_ && random_.chance(50);
  if (made.takes_array) {
    parameters.push_back(scope.arrays.emplace_back(fresh("w")));
    if (!is_function) scope.writable_arrays.push_back(parameters.back());
  }
  if (made.takes_stack) parameters.push_back(scope.stacks.emplace_back(fresh("s")));
  std::string body = statements(scope, 2, 3);
  if (is_function) body += "return " + expression(scope, 2);
  (is_function ? functions_ : procs_).push_back(made);
  return fmt::format("{} {}({}) {{\n{}\n}}\n", is_function ? "fn" : "proc", made.name,
                     fmt::join(parameters, ", "), body);
}

// It calls itself directly, through another fn, or through a proc.
std::string Generator::recursive_function() {
  const std::string name = fresh("f");
  const int route = random_.between(0, 2);
  Scope scope = routine_scope(Scope::Kind::fn, 1);
  scope.readable.emplace_back("depth");
  const std::string base = expression(scope, 1);
  scope.recursion = name + (route == 0 ? "" : "_again") + "(depth - 1, {})";
  std::string body = statements(scope, 2, 2);
  const std::string call = fmt::format(fmt::runtime(scope.recursion), expression(scope, 1));
  const std::string other = expression(scope, 1);
  body += random_.chance(50) ? fmt::format("return {} + {}", call, other)
                             : fmt::format("return {} * {}", other, call);
  std::string text = fmt::format("fn {}(depth, {}) {{\nif depth == 0 {{ return {} }}\n{}\n}}\n",
                                 name, scope.writable.front(), base, body);
  if (route == 1) text += fmt::format("fn {0}_again(d, v) {{ return v + {0}(d, v) + d }}\n", name);
  if (route == 2) {
    text += fmt::format(
        "fn {0}_again(d, v) {{ reg r = 1; {0}_step(d, v, r); return r + v }}\n"
        "proc {0}_step(d, v, r) {{ reg k = d; r += {0}(d, v) + k }}\n",
        name);
  }
  functions_.push_back({name, 2, false, true});
  return text;
}

// Its arguments are handed on, swapped, or replaced by values and by its own registers.
std::string Generator::recursive_proc() {
  const std::string name = fresh("f");
  Scope scope = routine_scope(Scope::Kind::proc, 2);
  const std::string first = scope.writable[0];
  const std::string second = scope.writable[1];
  scope.readable.emplace_back("depth");
  std::string body = fmt::format("reg own = {}\n", expression(scope, 1));
  scope.writable.emplace_back("own");
  scope.readable.emplace_back("own");
  for (int calls = random_.between(1, 2); calls > 0; --calls) {
    body += "if 1" + block(scope, 2) + '\n';
    const std::string form = random_.pick({"{0}, {1}", "{0}, {1}", "{1}, {0}", "{0} + 1, {1}",
                                           "own, {1}", "3, own", "own_row[1], {0}"});
    body += fmt::format("{}{}(depth - 1, {})\n", name, random_.chance(30) ? "_again" : "",
                        fmt::format(fmt::runtime(form), first, second));
  }
  if (body.find("own_row") != std::string::npos)
    body = "reg own_row[2]\n" + body + "own += own_row[1]\n";
  body += "if 1" + block(scope, 2) + '\n';
  procs_.push_back({name, 2, false, true});
  return fmt::format(
      "proc {0}(depth, {1}, {2}) {{\nif depth == 0 {{ return }}\n{3}}}\n"
      "proc {0}_again(d, u, w) {{ reg k = d; {0}(d + 0, w, u); u += k }}\n",
      name, first, second, body);
}

// More states, edges or registers in one place than the passes are willing to look at.
std::string Generator::bulk(const Scope& scope) {
  const auto many = [&](int least, int most, const char* form) {
    std::string text;
    for (int i = random_.between(least, most); i > 0; --i)
      text += fmt::format(fmt::runtime(form), i, random_.pick(scope.writable));
    return text;
  };
  switch (random_.between(0, 4)) {
    case 0:
      return "x += 40\n" + many(66, 80, "if take {0} * x, {1} {{ y += {0} }} else ") +
             "{ inc y }\n";
    case 1:
      return many(66, 80, "if take {0} * a {{ loop b {{ inc y, {0} }}; jmp met }}\n") +
             "x = y + b\nmet:\n";
    case 2:
      return many(14, 14, "reg m{0}\n") + "loop a {\n" + many(14, 14, "inc m{0}\n") + "}\n" +
             many(14, 14, "x += m{0} % 2\n");
    case 3:
      return "repeat b {\n" +
             many(30, 60,
                  "loop {1} {{ inc spare }}; while take 2 * spare {{ inc {1} }}; inc {1}, {0}\n") +
             "}\n";
    default:
      return "if a == 5 {\n" + many(700, 800, "{1} = (x + {0}) % 5 + y / 2\n") + "}\n";
  }
}

}  // namespace fractran::testing::sources

namespace fractran::testing {

std::string random_source(Random& random, SourceKind kind) {
  if (kind == SourceKind::typed) return typed_sources::Generator(random).program();
  return sources::Generator(random, kind).program();
}

}  // namespace fractran::testing
