#include "tests/support/random_source.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace fractran::testing {
namespace {

using Names = std::vector<std::string>;

struct Scope {
  Names writable;
  Names readable;
  Names stacks;
  // Each has three elements.
  Names arrays;
  Names writable_arrays;
  Names labels;
  bool in_loop = false;
  enum class Kind { main, proc, fn } kind = Kind::main;
  // A call that makes the routine recursive, with `{}` for its free argument.
  std::string recursion;
};

struct Routine {
  std::string name;
  std::size_t parameters;
  bool takes_stack = false;
  bool is_recursive = false;
  bool takes_array = false;
};

// The order in which arguments are evaluated differs between compilers, so each draw is a
// statement.
class Generator {
 public:
  explicit Generator(Random& random)
      : random_(random),
        does_io_(random.chance(25)),
        has_stacks_(random.chance(15)),
        has_arrays_(random.chance(35)),
        has_globals_(random.chance(50)) {}

  std::string program() {
    std::string text = "input a, b, c: bit\nconst K = 2\n";
    text += random_.pick(
        {"output x\nreg y\n", "output x, y\n", "output a, x\nreg y\n", "output y, b, a, c, x\n"});
    if (has_arrays_) {
      text +=
          random_.pick({"reg v[3]\n", "input v[3]\n", "output v[3]\n", "input v[3]\noutput v\n"});
      text += random_.pick({"reg g[2][3]\n", "output g[2][3]\n"}) + "const T = [2, 0, K + 1]\n";
    }
    for (int count = random_.chance(40) ? random_.between(1, 2) : 0; count > 0; --count) {
      text += random_.chance(15)   ? recursive_proc()
              : random_.chance(20) ? recursive_function()
                                   : routine(random_.chance(60));
    }
    Scope scope{{"a", "b", "c", "x", "y"}, {"a", "b", "c", "x", "y"}};
    add_globals(scope);
    if (has_stacks_) {
      text += "stack s\n";
      scope.stacks.emplace_back("s");
    }
    budget_ = random_.between(1, 9);
    text += statements(scope, 3, 5);
    return text.find("min(") != std::string::npos ? "use math\n" + text : text;
  }

 private:
  std::string fresh(const std::string& prefix) { return prefix + std::to_string(++names_); }

  void add_globals(Scope& scope) const {
    const bool may_write = scope.kind != Scope::Kind::fn;
    if (scope.kind != Scope::Kind::main) {
      scope.readable.insert(scope.readable.end(), {"x", "y"});
      if (may_write) scope.writable.insert(scope.writable.end(), {"x", "y"});
    }
    if (has_arrays_) scope.arrays.insert(scope.arrays.end(), {"v", "T"});
    if (has_arrays_ && may_write) scope.writable_arrays.emplace_back("v");
  }

  // The index is mostly in range.
  std::string element(const Scope& scope, const Names& arrays) {
    const auto index = [&](int size) {
      if (random_.chance(30)) return std::to_string(random_.between(0, size - 1));
      if (random_.chance(10)) return random_.pick(scope.readable);
      return fmt::format("{} % {}", expression(scope, random_.chance(30) ? 1 : 0), size);
    };
    const std::string array = random_.pick(arrays);
    const std::string row = array == "v" && random_.chance(25) ? "g[" + index(2) + ']' : array;
    return row + '[' + index(3) + ']';
  }

  std::string place(const Scope& scope) {
    return !scope.writable_arrays.empty() && random_.chance(40)
               ? element(scope, scope.writable_arrays)
               : random_.pick(scope.writable);
  }

  Scope routine_scope(Scope::Kind kind, std::size_t parameters) {
    Scope scope;
    scope.kind = kind;
    while (scope.writable.size() < parameters) scope.writable.push_back(fresh("p"));
    scope.readable = scope.writable;
    if (has_globals_) add_globals(scope);
    budget_ = random_.between(0, 3);
    return scope;
  }

  std::string routine(bool is_function) {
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
  std::string recursive_function() {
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
    if (route == 1)
      text += fmt::format("fn {0}_again(d, v) {{ return v + {0}(d, v) + d }}\n", name);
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
  std::string recursive_proc() {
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
      const std::string form =
          random_.pick({"{0}, {1}", "{0}, {1}", "{1}, {0}", "{0} + 1, {1}", "own, {1}"});
      body +=
          fmt::format("{}(depth - 1, {})\n", name, fmt::format(fmt::runtime(form), first, second));
    }
    body += "if 1" + block(scope, 2) + '\n';
    procs_.push_back({name, 2, false, true});
    return fmt::format("proc {}(depth, {}, {}) {{\nif depth == 0 {{ return }}\n{}}}\n", name, first,
                       second, body);
  }

  std::string call(const Scope& scope, int depth) {
    const Routine callee = random_.pick(functions_);
    Names arguments;
    while (arguments.size() < callee.parameters) arguments.push_back(expression(scope, depth));
    if (callee.is_recursive) arguments.front() += " % 3";
    if (callee.takes_array)
      arguments.push_back(scope.arrays.empty() ? "T" : random_.pick(scope.arrays));
    return fmt::format("{}({})", callee.name, fmt::join(arguments, ", "));
  }

  std::string expression(const Scope& scope, int depth) {
    if (depth > 0 && !scope.arrays.empty() && random_.chance(20))
      return random_.chance(90) ? element(scope, scope.arrays)
                                : fmt::format("len({})", random_.pick(scope.arrays));
    if (depth == 0 || random_.chance(25)) {
      return random_.chance(75) ? random_.pick(scope.readable)
                                : random_.pick({"0", "1", "2", "3", "K", "5", "0b110", "true"});
    }
    if (!functions_.empty() && random_.chance(30)) return call(scope, depth - 1);
    if (!scope.recursion.empty() && random_.chance(15)) {
      return fmt::format(fmt::runtime(scope.recursion), expression(scope, depth - 1));
    }
    if (!scope.stacks.empty() && random_.chance(10))
      return fmt::format("empty({})", random_.pick(scope.stacks));
    if (random_.chance(5)) return idiom(scope, depth - 1);
    if (random_.chance(6)) return fmt::format("(not {})", expression(scope, depth - 1));
    const Names operators = random_.pick<Names>({{"+", "-"},
                                                 {"+", "-"},
                                                 {"+"},
                                                 {"*", "/", "%"},
                                                 {"*", "/", "%"},
                                                 {"*"},
                                                 {"^"},
                                                 {"&", "|"},
                                                 {"<<", ">>"},
                                                 {"and"},
                                                 {"or"},
                                                 {"==", "!=", "<", "<=", ">", ">="},
                                                 {"==", "!=", "<", "<=", ">", ">="}});
    std::string text = expression(scope, depth - 1);
    do {
      const std::string op = random_.pick(operators);
      text += fmt::format(" {} {}", op, right_operand(scope, op, depth - 1));
    } while (operators.size() < 6 && random_.chance(20));
    return '(' + text + ')';
  }

  // The shapes that lowering treats apart, and near misses of them.
  std::string idiom(const Scope& scope, int depth) {
    const std::string form = random_.pick(
        {"({0} * ({0} + 1) / 2)", "(({0} - 1) * {0} / 2)", "({0} * (2 + {0}) / 2)", "({0} * {0})",
         "({0} * ({0} - 2))", "min({0}, min({1}, {2}))", "min(min({2}, {0}), min({1}, {0}))"});
    const std::string first = random_.pick(scope.readable);
    const std::string second = expression(scope, depth);
    return fmt::format(fmt::runtime(form), first, second, expression(scope, 0));
  }

  // A constant divisor is never 0, and an exponent stays small.
  std::string right_operand(const Scope& scope, const std::string& op, int depth) {
    if ((op == "&" || op == "|") && random_.chance(40))
      return random_.pick({"0", "1", "3", "4", "6", "0x15", "0xAA"});
    if (op == "^" || op == "<<" || op == ">>")
      return random_.chance(50) ? random_.pick({"0", "1", "2", "3", "5"})
                                : random_.pick(scope.readable);
    if (op != "/" && op != "%") return expression(scope, depth);
    if (random_.chance(45)) return random_.pick({"1", "2", "3"});
    return random_.chance(50) ? random_.pick(scope.readable)
                              : fmt::format("({} + 1)", expression(scope, depth));
  }

  std::string condition(const Scope& scope, int percent_take) {
    if (!random_.chance(percent_take)) return expression(scope, 2);
    Names parts;
    do {
      parts.push_back(random_.pick({"", "", "", "2 * ", "K * "}));
      parts.back() += place(scope);
    } while (random_.chance(35));
    return fmt::format("take {}", fmt::join(parts, ", "));
  }

  std::string block(Scope scope, int depth, bool is_loop = false) {
    scope.in_loop = scope.in_loop || is_loop;
    return " {\n" + statements(scope, depth - 1, 3) + '}';
  }

  // Declarations come first, so that no jump can pass one.
  std::string statements(Scope& scope, int depth, int most) {
    std::string text;
    if (random_.chance(20)) {
      const std::string name = fresh("r");
      text +=
          fmt::format("reg {}{}\n", name, random_.chance(50) ? " = " + expression(scope, 1) : "");
      scope.writable.push_back(name);
      scope.readable.push_back(name);
    }
    if (has_arrays_ && random_.chance(8)) {
      text += fmt::format("reg {}[3]\n", scope.arrays.emplace_back(fresh("u")));
      scope.writable_arrays.push_back(scope.arrays.back());
    }
    if (has_stacks_ && random_.chance(10))
      text += fmt::format("stack {}\n", scope.stacks.emplace_back(fresh("s")));
    const int count = random_.between(1, most);
    const int label_place = random_.chance(20) ? random_.between(0, count) : -1;
    if (label_place >= 0) scope.labels.push_back(fresh("l"));
    for (int i = 0; i <= count; ++i) {
      if (i == label_place) text += scope.labels.back() + ":\n";
      if (i < count && (i == 0 || budget_ > 0)) text += statement(scope, depth) + '\n';
    }
    return text;
  }

  std::string statement(const Scope& scope, int depth) {
    --budget_;
    if (depth > 0 && budget_ > 0 && random_.chance(45)) return compound(scope, depth);
    const std::string reg = place(scope);
    if (!scope.labels.empty() && random_.chance(30)) {
      const std::string label = random_.pick(scope.labels);
      return random_.chance(15) ? "jmp " + label
                                : fmt::format("{} {}, {}", random_.pick({"jz", "jnz"}), reg, label);
    }
    if (depth < 2 && random_.chance(15)) return leave(scope);
    if (does_io_ && random_.chance(35)) return input_output(scope, reg);
    if (!scope.stacks.empty() && random_.chance(40)) {
      const std::string stack = random_.pick(scope.stacks);
      return random_.chance(55) ? fmt::format("push {}, {}", stack, expression(scope, 1))
                                : fmt::format("pop {}, {}", stack, reg);
    }
    // A proc may change the top-level registers, which a fn may not.
    if (!procs_.empty() && (scope.kind != Scope::Kind::fn || !has_globals_) && random_.chance(35))
      return proc_call(scope);
    if (random_.chance(7)) {
      std::string text = reg + ", " + place(scope);
      text += " = " + expression(scope, 1);
      return text + ", " + expression(scope, 1);
    }
    if (random_.chance(5)) return division_pair(scope, reg);
    if (random_.chance(45)) {
      return fmt::format(
          fmt::runtime(random_.pick({"inc {}", "inc {}", "inc {}", "dec {}", "dec {}", "inc {}, 3",
                                     "dec {}, K", "clear {}"})),
          reg);
    }
    const std::string op =
        random_.pick({"", "", "", "", "+", "+", "-", "*", "/", "%", "&", "|", ">>"});
    return fmt::format("{} {}= {}", reg, op, right_operand(scope, op, 2));
  }

  std::string division_pair(const Scope& scope, const std::string& first) {
    const std::string second = random_.pick(scope.writable);
    const std::string dividend = random_.pick(scope.readable);
    const std::string divisor = right_operand(scope, "/", 0);
    const std::string form = random_.pick(
        {"{0} = {2} / {3}; {1} = {2} % {3}", "{0} = {2} % {3}; {1} = {2} / {3}",
         "{0} += {2} % {3}; {1} = {2} / {3}", "while {1} {{ {0} += {1} % 3; {1} /= 3 }}"});
    return fmt::format(fmt::runtime(form), first, second, dividend, divisor);
  }

  std::string leave(const Scope& scope) {
    if (scope.in_loop && random_.chance(70)) return random_.pick({"break", "break", "continue"});
    if (scope.kind == Scope::Kind::main || random_.chance(20)) return "halt";
    return scope.kind == Scope::Kind::fn ? "return " + expression(scope, 1) : "return";
  }

  std::string input_output(const Scope& scope, const std::string& reg) {
    if (random_.chance(25)) return random_.pick({"read ", "read ", "getc "}) + reg;
    const std::string form = random_.pick({"print {}", "write {}, \" \"", "print \"é=\", {}",
                                           "putc 65 + {}", "putc {}", "print \"aab\""});
    return fmt::format(fmt::runtime(form), expression(scope, 1));
  }

  std::string proc_call(const Scope& scope) {
    const Routine callee = random_.pick(procs_);
    if (scope.writable.size() < callee.parameters || (callee.takes_stack && scope.stacks.empty()) ||
        (callee.takes_array && scope.writable_arrays.empty()))
      return "";
    Names arguments;
    while (arguments.size() < callee.parameters) {
      const std::string name = random_.chance(20) ? expression(scope, 1) + " + 0" : place(scope);
      if (std::ranges::count(arguments, name) == 0) arguments.push_back(name);
    }
    if (callee.is_recursive)
      arguments.insert(arguments.begin(), random_.pick(scope.readable) + " % 3");
    if (callee.takes_array) arguments.push_back(random_.pick(scope.writable_arrays));
    if (callee.takes_stack) arguments.push_back(random_.pick(scope.stacks));
    const std::string text = fmt::format("{}({})", callee.name, fmt::join(arguments, ", "));
    // The same call twice can share one body.
    return random_.chance(30) ? text + "; " + text : text;
  }

  // One loop of `take`s that feed each other, so that units arrive one at a time.
  std::string chain(const Scope& scope) {
    std::string text = "loop {\n";
    for (int count = random_.between(2, 4); count > 0; --count) {
      const std::string taken = random_.pick(scope.writable);
      const std::string given = random_.pick(scope.writable);
      text += fmt::format("if take {} * {} {{ ", random_.pick({"1", "1", "2", "3"}), taken);
      if (given != taken) text += fmt::format("inc {}, {}", given, random_.pick({"1", "1", "2"}));
      text += " } else ";
    }
    return text + "{ break }\n}";
  }

  std::string compound(const Scope& scope, int depth) {
    if (random_.chance(12)) return chain(scope);
    const int kind = random_.between(0, 9);
    std::string text;
    if (kind < 3) {
      do {
        text += (text.empty() ? "if " : " else if ") + condition(scope, 40);
        text += block(scope, depth);
      } while (random_.chance(20));
      return random_.chance(50) ? text + " else" + block(scope, depth) : text;
    }
    if (kind == 9) {
      Scope inner = scope;
      text = fmt::format("for {} in ", inner.readable.emplace_back(fresh("i")));
      if (!scope.arrays.empty() && random_.chance(30)) {
        text += random_.pick(scope.arrays);
        return text + block(inner, depth, true);
      }
      text += expression(scope, 1);
      text += random_.pick({"..", "..", "..<"});
      text += expression(scope, 1);
      if (random_.chance(40)) {
        text += random_.pick({" step ", " step -"});
        text += right_operand(scope, "/", 0);
      }
      return text + block(inner, depth, true);
    }
    const std::string reg = place(scope);
    if (kind < 6) text = "loop " + reg;
    if (kind == 6) text = "while " + condition(scope, 85);
    if (kind == 7) text = "repeat " + expression(scope, 1);
    if (kind != 8) return text + block(scope, depth, true);
    std::string body = block(scope, depth, true);
    body.pop_back();
    return random_.chance(50)
               ? fmt::format("while {0} > 0{1}dec {0} }}", reg, body)
               : fmt::format("loop{1}if take {0} {{ }} else {{ break }} }}", reg, body);
  }

  Random& random_;
  bool does_io_;
  bool has_stacks_;
  bool has_arrays_;
  bool has_globals_;
  int budget_ = 0;
  int names_ = 0;
  std::vector<Routine> functions_;
  std::vector<Routine> procs_;
};

}  // namespace

std::string random_source(Random& random) { return Generator(random).program(); }

}  // namespace fractran::testing
