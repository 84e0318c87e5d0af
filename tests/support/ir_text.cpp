#include "tests/support/ir_text.hpp"

#include <map>
#include <sstream>

#include "compiler/ir/text.hpp"

namespace fractran::testing {
namespace {

class Reader {
 public:
  explicit Reader(const std::string& text) : words_(text) {}

  ir::Program read() {
    for (std::string word; words_ >> word;) {
      if (word == "input" || word == "output") {
        for (const std::string& name : read_list()) declare(name, word == "input");
      } else if (word.ends_with(':')) {
        state_ = state_named(word.substr(0, word.size() - 1));
      } else if (word == "take" || word == "give") {
        (word == "take" ? edge_.take : edge_.give) = read_terms();
      } else if (word == "->") {
        edge_.target = state_named(read_list().front());
        program_.states[state_].push_back(std::exchange(edge_, {}));
      } else {
        read_effect(word);
      }
    }
    return std::move(program_);
  }

 private:
  std::vector<std::string> read_list() {
    std::vector<std::string> items;
    while (words_ >> items.emplace_back() && items.back().ends_with(',')) items.back().pop_back();
    return items;
  }

  Terms read_terms() {
    Terms terms;
    for (const std::string& item : read_list()) {
      const std::size_t star = item.find('*');
      terms.add(register_named(item.substr(star + 1)),
                star == std::string::npos ? 1 : Integer::from_digits(item.substr(0, star)));
    }
    return terms;
  }

  void read_effect(const std::string& word) {
    for (int code = 1; code <= static_cast<int>(Command::write_character); ++code) {
      if (ir::effect_word(static_cast<Command>(code)) != word) continue;
      edge_.effect = {static_cast<Command>(code), register_named(read_list().front())};
      return;
    }
    throw std::invalid_argument("unknown word in the IR: " + word);
  }

  void declare(const std::string& item, bool is_input) {
    const RegisterId id = register_named(item.substr(0, item.find(':')));
    ir::Register& reg = program_.registers[id];
    (is_input ? reg.is_input : reg.is_output) = true;
    reg.is_bit = reg.is_bit || item.ends_with(":bit");
    if (!is_input) program_.outputs.push_back(id);
  }

  RegisterId register_named(const std::string& name) {
    using Kind = ir::Register::Kind;
    const Kind kind = name.starts_with("fault") ? Kind::fault
                      : name.starts_with("tmp") ? Kind::temporary
                                                : Kind::named;
    if (!registers_.contains(name)) registers_[name] = program_.add_register({name, kind});
    return registers_[name];
  }

  ir::StateId state_named(const std::string& name) {
    if (!states_.contains(name)) states_[name] = program_.add_state();
    return states_[name];
  }

  std::istringstream words_;
  ir::Program program_;
  std::map<std::string, RegisterId> registers_;
  std::map<std::string, ir::StateId> states_{
      {"entry", ir::entry}, {"fault", ir::fault}, {"exit", program_.exit}};
  ir::StateId state_ = ir::entry;
  ir::Edge edge_;
};

}  // namespace

ir::Program read_ir(const std::string& text) { return Reader(text).read(); }

}  // namespace fractran::testing
