#include "compiler/expand/expand.hpp"

#include "compiler/expand/expander.hpp"
#include "compiler/expand/packing.hpp"

namespace fractran {
namespace {

void split_interface(const CheckedProgram& source, const expansion::Counterpart& main,
                     CheckedProgram& core) {
  core.interface.clear();
  const auto add = [&](InterfaceRegister part) {
    part.is_signed = false;
    part.first_slot = core.interface_slots();
    core.interface.push_back(std::move(part));
  };
  for (InterfaceRegister reg : source.interface) {
    const Integer first_value = reg.first_value;
    reg.first_value = monus(first_value, 0);
    add(reg);
    if (!reg.is_signed) continue;
    reg.first_value = monus(0, first_value);
    reg.outer_name = reg.shown_name().append(negative_part_suffix);
    reg.prime.reset();
    add(reg);
  }
  core.outputs.clear();
  for (const ast::VariableId output : source.outputs) {
    core.outputs.push_back(main.first_parts[output]);
    if (source.interface[output].is_signed) core.outputs.push_back(main.first_parts[output] + 1);
  }
}

}  // namespace

CoreProgram expand(const CheckedProgram& source) {
  expansion::Expansion expansion(source);
  // NOLINTNEXTLINE(modernize-loop-convert): routines are added on the way.
  for (std::size_t next = 0; next < expansion.counterparts().size(); ++next) {
    expansion::Expander expander(expansion, expansion.counterparts()[next]);
    for (std::size_t i = 0; next == 0 && i < source.preamble.size(); ++i)
      expander.set_up(source.preamble[i].first, source.preamble[i].second);
    expander.expand_body();
  }
  CoreProgram core{source};
  const std::shared_ptr<std::deque<ast::Routine>> routines = expansion.finish();
  core.routines = routines;
  core.main_routine = expansion.main().core;
  core.preamble.clear();
  split_interface(source, expansion.main(), core);
  expansion::pack_bits(*routines, core);
  return core;
}

void join_signed_labels(Program& program, const CheckedProgram& source) {
  std::map<std::string, std::string> whole_of;
  for (const InterfaceRegister& reg : source.interface) {
    for (std::size_t i = 0; reg.is_signed && i < element_count(reg.shape); ++i) {
      whole_of[element_name(reg.shown_name().append(negative_part_suffix), reg.shape, i)] =
          element_name(reg.shown_name(), reg.shape, i);
    }
  }
  const auto is_port = [](const Label& label) {
    return label.role == Role::input || label.role == Role::output;
  };
  std::map<std::string, Integer> negative_primes;
  std::erase_if(program.labels, [&](const Label& label) {
    const auto whole = whole_of.find(label.name);
    if (!is_port(label) || whole == whole_of.end()) return false;
    negative_primes[whole->second] = label.prime;
    return true;
  });
  for (Label& label : program.labels) {
    if (is_port(label) && negative_primes.contains(label.name))
      label.negative_prime = negative_primes[label.name];
  }
}

}  // namespace fractran
