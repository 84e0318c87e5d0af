// The state of a Fractran++ program, and the meaning of its items.
#pragma once

#include <list>

#include "runtime/plusplus/streams.hpp"
#include "runtime/plusplus/thread.hpp"

namespace fractran {

class World {
 public:
  World(const Program& program, const std::optional<Factored>& start, MachineOptions options,
        Console& console);

  Code& code() { return *code_; }
  const Code& code() const { return *code_; }
  // Oldest first.
  std::list<Thread>& threads() { return threads_; }

  // Reads the first N from the input, if the program was given none.
  void begin();
  // Whether the thread is at the top of a list that has nothing left to set up.
  bool is_at_top(const Thread& thread) const;
  // Scans on, returning from calls, to the next item that applies. Null if the thread ends first.
  const Instruction* next_instruction(Thread& thread);
  // Does all that an item does besides its rule, which has been applied.
  void perform(Thread& thread, const Instruction& instruction);
  // Carries out a command that only writes.
  void write(const Order& order, const Registers& registers, const Span& place);

 private:
  void set_number(Thread& thread, const Factored& number);
  // `sibling` is the thread that a fork would start.
  void obey(Thread& thread, const Order& order, const Thread& sibling, const Span& place);
  std::size_t named_slot(const Integer& number, const Span& place) const;
  void add_thread(const Thread& thread, const Span& place);
  std::string debug_text(const Thread& thread) const;

  const Program& program_;
  MachineOptions options_;
  Console& console_;
  Input input_;
  std::unique_ptr<Code> code_;
  std::list<Thread> threads_;
  bool needs_start_;
  std::size_t threads_made_ = 1;
  std::size_t objects_made_ = 1;
};

}  // namespace fractran
