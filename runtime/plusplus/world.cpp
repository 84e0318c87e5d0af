#include "runtime/plusplus/world.hpp"

#include <fmt/ranges.h>

#include "runtime/limits.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

void swap_running_list(Thread& thread, std::size_t slot) {
  std::swap(thread.object->list_in_slot[thread.slot], thread.object->list_in_slot[slot]);
}

bool applies(const Rule& rule, const Registers& registers) {
  return std::ranges::all_of(rule.needs,
                             [&](const Term& need) { return registers[need.reg] >= need.amount; });
}

}  // namespace

World::World(const Program& program, const std::optional<Factored>& start, MachineOptions options,
             Console& console)
    : program_(program),
      options_(std::move(options)),
      console_(console),
      input_(console),
      code_(std::make_unique<Code>(program, options_, start.value_or(Factored()))),
      threads_(1),
      needs_start_(!start) {
  Thread& first = threads_.front();
  first.object = std::make_shared<Object>(program.lists.size());
  first.object->has_run[0] = true;
  first.value.registers = code_->basis().registers(start.value_or(Factored()));
}

void World::begin() {
  if (!std::exchange(needs_start_, false)) return;
  const std::optional<Factored> start = input_.number(Form::integer, {});
  if (!start) {
    throw Error("the program has no start value, and standard input is empty",
                "put an integer in its main list, or give one with --start");
  }
  set_number(threads_.front(), *start);
}

void World::set_number(Thread& thread, const Factored& number) {
  if (std::optional<Value> value = code_->value_of(number)) {
    thread.value = std::move(*value);
    return;
  }
  // The number has split a base, so everything moves to a finer basis.
  Factored all = number * code_->basis().number(Registers(code_->basis().size(), 1));
  for (const Thread& other : threads_) all *= other.value.rest;
  auto finer = std::make_unique<Code>(program_, options_, all);
  for (Thread& other : threads_) {
    const Factored own = &other == &thread ? number : code_->number_of(other.value);
    other.value = {finer->basis().registers(own), {}};
  }
  code_ = std::move(finer);
}

bool World::is_at_top(const Thread& thread) const {
  return thread.position == 0 && !thread.has_ended && thread.object->has_run[thread.list()];
}

const Instruction* World::next_instruction(Thread& thread) {
  while (!thread.has_ended) {
    if (!thread.object->has_run[thread.list()]) {
      thread.object->has_run[thread.list()] = true;
      if (const auto& start = program_.lists[thread.list()].start) set_number(thread, *start);
    }
    const std::size_t list = thread.list();
    for (std::size_t i = thread.position, end = code_->size_of(list); i < end; ++i) {
      const Instruction& instruction = code_->instruction(list, i);
      if (applies(instruction.rule, thread.value.registers)) return &instruction;
    }
    thread.has_ended = !thread.caller;
    if (const std::shared_ptr<Frame> frame = thread.caller) {
      thread.slot = frame->slot;
      thread.position = 0;
      thread.caller = frame->below;
    }
  }
  return nullptr;
}

void World::perform(Thread& thread, const Instruction& instruction) {
  // A read can replace the code, and the instruction with it.
  const Item& item = *instruction.item;
  const Label* fault = instruction.fault;

  thread.position = 0;
  if (const auto* jump = std::get_if<Jump>(&item.action)) {
    swap_running_list(thread, jump->list);
  } else if (const auto* read = std::get_if<Read>(&item.action)) {
    const std::optional<Factored> number = input_.number(read->form, item.span);
    thread.has_ended = !number;
    if (number) set_number(thread, *number);
  } else if (const auto* write = std::get_if<Write>(&item.action)) {
    thread.position = instruction.index - code_->first_index(thread.list()) + 1;
    if (write->form == Form::debug) {
      console_.write_debug(debug_text(thread));
    } else {
      console_.write(number_text(code_->number_of(thread.value), write->form, item.span));
    }
  } else if (!instruction.orders.empty()) {
    Thread sibling = thread;
    sibling.position = instruction.index - code_->first_index(thread.list()) + 1;
    for (const Term& term : instruction.rule.change)
      sibling.value.registers[term.reg] -= term.amount;
    for (const Order& order : instruction.orders) obey(thread, order, sibling, item.span);
  }
  // A fraction may stand for a last print and the failure after it.
  if (fault != nullptr) fail_with(*fault, item);
}

void World::write(const Order& order, const Registers& registers, const Span& place) {
  const Integer& exponent = registers[order.reg];
  console_.write(order.command == Command::write_integer ? exponent.to_string()
                                                         : character_text(exponent, place));
}

void World::obey(Thread& thread, const Order& order, const Thread& sibling, const Span& place) {
  Integer& exponent = thread.value.registers[order.reg];
  switch (order.command) {
    case Command::read_integer:
      exponent = input_.integer(place).value_or(0);
      break;
    case Command::read_character:
      exponent = input_.character(place).value_or(0);
      break;
    case Command::write_integer:
    case Command::write_character:
      write(order, thread.value.registers, place);
      break;
    case Command::call:
      if (thread.caller && thread.caller->depth == limits::call_depth) {
        throw RunFailure(place, fmt::format("calls are nested deeper than the limit of {}",
                                            grouped(limits::call_depth)));
      }
      thread.caller = std::make_shared<Frame>(thread.slot, thread.caller);
      thread.slot = named_slot(exponent, place);
      break;
    case Command::swap:
      swap_running_list(thread, named_slot(exponent, place));
      break;
    case Command::fork:
      add_thread(sibling, place);
      break;
    case Command::fork_object:
      add_thread(sibling, place);
      thread.object = std::make_shared<Object>(*thread.object);
      thread.object->id = objects_made_++;
      swap_running_list(thread, named_slot(exponent, place));
      break;
  }
}

std::size_t World::named_slot(const Integer& number, const Span& place) const {
  if (number < program_.lists.size()) return static_cast<std::size_t>(number.word());
  throw RunFailure(place, fmt::format("unknown function {}: the program has {}", abridged(number),
                                      counted(program_.lists.size() - 1, "function")));
}

void World::add_thread(const Thread& thread, const Span& place) {
  if (threads_.size() == limits::threads) {
    throw RunFailure(place, fmt::format("this fork would pass the limit of {} threads",
                                        grouped(limits::threads)));
  }
  threads_.emplace_back(thread).id = threads_made_++;
}

std::string World::debug_text(const Thread& thread) const {
  const Factored number = factorise(code_->number_of(thread.value));
  const std::vector<Item>& items = program_.lists[thread.list()].items;
  const bool has_next =
      thread.position < items.size() && items[thread.position].span.source != nullptr;
  std::vector<std::size_t> stack{thread.slot};
  for (const Frame* frame = thread.caller.get(); frame != nullptr; frame = frame->below.get()) {
    stack.push_back(frame->slot);
  }
  return fmt::format("N = {} = {}; next item: {}; call stack: {}; thread {}; object {}\n",
                     number.to_compact_string(), number.to_string(),
                     has_next ? excerpt(items[thread.position].span.text()) : "none",
                     fmt::join(stack.rbegin(), stack.rend(), " > "), thread.id, thread.object->id);
}

}  // namespace fractran
