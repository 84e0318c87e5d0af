// Where machine code may be kept, and what happens without it.
#include <gtest/gtest.h>

#include <fstream>

#include "runtime/engine/cruise/block_pool.hpp"
#include "tests/support/programs.hpp"

#if defined(__linux__) && defined(__x86_64__)
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

namespace fractran::testing {
namespace {

using cruise::Block;
using cruise::BlockPool;

class Emitting : public ::testing::Test {
 protected:
  void SetUp() override {
    // Our own checks must not pass by skipping these.
    ASSERT_TRUE(BlockPool::may_emit() || std::getenv("CI") == nullptr);
    if (!BlockPool::may_emit()) GTEST_SKIP() << "this build emits no machine code";
  }

  static Ran run_primegame(RunOptions options = {}) {
    options.machine = {.engine = EngineKind::step, .powers_of = Factored(2)};
    options.count = 30;
    return run(list_file("examples/classic/primegame.frac"), "", options);
  }

  static bool is_right_without_code(const Ran& ran) {
    return ran.powers.back() == 113 && ran.leaps.operations > 0 && ran.leaps.emitted == 0;
  }
};

TEST_F(Emitting, IsTheDefaultOnceBlocksAreHot) {
  const Ran ran = run_primegame();
  EXPECT_EQ(ran.powers.back(), 113);
  EXPECT_GT(ran.leaps.emitted, ran.leaps.operations / 2);
}

TEST_F(Emitting, IsTurnedOffByTheEnvironment) {
  setenv("FRACTRAN_JIT", "0", 1);
  const Ran ran = run_primegame();
  unsetenv("FRACTRAN_JIT");
  EXPECT_TRUE(is_right_without_code(ran));
  EXPECT_EQ(ran.steps, run_primegame().steps);
}

// From now on this process cannot make memory executable, as on a hardened system.
bool forbid_executable_memory() {
  std::array<sock_filter, 6> filter{{
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 3),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
      BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, PROT_EXEC, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  }};
  const sock_fprog program{filter.size(), filter.data()};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

TEST_F(Emitting, LeavesItToTheInterpreterWhereTheSystemRefuses) {
  if (prctl(PR_GET_SECCOMP) < 0) GTEST_SKIP() << "this system cannot be made to refuse";
  EXPECT_EXIT(_exit(forbid_executable_memory() && is_right_without_code(run_primegame()) ? 0 : 1),
              ::testing::ExitedWithCode(0), "");
}

TEST_F(Emitting, LeavesNoPageBothWritableAndExecutable) {
  std::size_t looks = 0;
  const auto look = [&](const Integer& /*power*/) {
    std::ifstream pages("/proc/self/maps");
    for (std::string line; std::getline(pages, line); ++looks)
      EXPECT_EQ(line.find(" rwx"), std::string::npos) << line;
  };
  const Program program = list_file("examples/classic/primegame.frac");
  struct Silent : Console {
    std::optional<char> read() override { return std::nullopt; }
    void write(std::string_view /*text*/) override {}
    void write_debug(std::string_view /*text*/) override {}
  } console;
  RunOptions options{.machine = {.engine = EngineKind::step, .powers_of = Factored(2)}};
  options.count = 20;
  options.on_power = look;
  EXPECT_GT(fractran::Run(program, Factored(2), options, console).finish().leaps.emitted, 0);
  EXPECT_GT(looks, 0);
}

// Two blocks lead to each other. One of them adds 1, then 2, and so on.
TEST_F(Emitting, RunsNoStaleCodeAndGathersChangesBeforeEmittingAgain) {
  Registers registers(1);
  BlockPool pool(registers, Emission::when_hot);
  Block& idle = pool.add(0, Block::Kind::arithmetic);
  Block& adder = pool.add(1, Block::Kind::arithmetic);
  idle.then = &adder;
  adder.then = &idle;
  pool.note_change(idle);
  Integer expected;
  const auto add = [&](std::int64_t amount, std::int64_t times) {
    adder.arithmetic.updates = {{0, true, {amount}}};
    pool.note_change(adder);
    const std::size_t before = pool.counts().emitted;
    for (std::int64_t i = 0; i < times; ++i) {
      cruise::Allowance allowance{2, 0};
      EXPECT_EQ(pool.run(&idle, allowance), &idle);
    }
    expected += amount * times;
    EXPECT_EQ(registers[0], expected);
    return pool.counts().emitted - before;
  };
  EXPECT_GT(add(1, 10'000), 10'000);
  for (std::int64_t amount = 2; amount < 20; ++amount) EXPECT_EQ(add(amount, 5), 0);
  EXPECT_GT(add(20, 10'000), 10'000);
}

// A ring of blocks, each of which adds 1 to a register.
TEST_F(Emitting, StopsAtItsBoundAndKeepsWhatItHas) {
  constexpr std::size_t room = 1U << 14U;
  std::vector<Block> ring(1000);
  std::vector<Block*> blocks;
  for (std::uint32_t i = 0; i < ring.size(); ++i) {
    ring[i] = {.kind = Block::Kind::arithmetic, .then = &ring[(i + 1) % ring.size()], .number = i};
    ring[i].arithmetic.updates = {{0, true, {1}}};
    blocks.push_back(&ring[i]);
  }
  Registers registers(1);
  const auto emitter = cruise::Emitter::make(registers, room);
  ASSERT_TRUE(emitter->update(blocks));
  EXPECT_LE(emitter->bytes(), room);
  cruise::Allowance allowance{5000, 0};
  const Block* last = emitter->run(ring.front(), allowance);
  EXPECT_EQ(last->code, nullptr);
  EXPECT_GT(last->number, 10);
  EXPECT_EQ(registers[0], last->number);
  EXPECT_EQ(allowance.work, 5000 - last->number);
}

}  // namespace
}  // namespace fractran::testing
#endif
