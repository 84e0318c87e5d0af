// Reading files by any name, and writing them without losing any.
#include <unistd.h>

#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

TEST_F(Cli, AFailedWriteLosesNothing) {
  sandbox.write("old.frac", "3/2");
  sandbox.write("own.minsky", "input a");
  expect_refusal("fractran compile --lang minsky -e 'inc x' -o old.frac", "not declared");
  expect_refusal("ulimit -f 1; fractran compile examples/hanoi.minsky -O0 -o old.frac",
                 "cannot write 'old.frac'");
  expect("cat old.frac; ls -A | grep fractran", 1, "3/2");
  expect_refusal("fractran compile own.minsky -o own.minsky", "would overwrite the source");
  expect_refusal("fractran compile examples/add.minsky -o nowhere/add.frac", "cannot write");
  expect_refusal("fractran compile examples/add.minsky -o /dev/full", "No space left");
  expect_refusal("fractran run examples/hello.minsky >/dev/full", "No space left");
}

TEST_F(Cli, NoCommandReplacesAnInput) {
  const std::string source = "use \"lib.minsky\"; input a; output b; b = a + K";
  sandbox.write("p.minsky", source);
  sandbox.write("lib.minsky", "const K = 1");
  sandbox.write("list.svg", "3/2 4");
  sandbox.write("m.tm", "1RB1LB_1LA1RZ");
  sandbox.run("ln -s p.minsky soft; ln p.minsky hard");
  for (const std::string command :
       {"graph p.minsky -o p.minsky", "compile p.minsky -o lib.minsky", "compile p.minsky -o soft",
        "compile p.minsky --emit ir -o ./lib.minsky", "graph p.minsky -o hard",
        "plot list.svg -o list.svg", "compile list.svg -o list.svg",
        "compile m.tm --emit source -o m.tm", "graph m.tm -o m.tm",
        "compile - --lang minsky -o p.minsky <p.minsky",
        "compile p.minsky -o /dev/stdout >>p.minsky"}) {
    expect_refusal("fractran " + command, "would overwrite the source");
  }
  expect("cat p.minsky lib.minsky list.svg m.tm", 0, source + "const K = 13/2 41RB1LB_1LA1RZ");
}

TEST_F(Cli, WritesThroughDescriptorsPipesAndLinks) {
  const std::string write = "fractran compile -e 3/2 --format plain -o ";
  expect("echo kept >log; " + write + "/dev/stdout >>log; " + write + "/dev/fd/5 5>>log; cat log",
         0, "kept\n3/2\n3/2\n");
  expect("{ echo a; " + write + "/dev/stdout; echo b; } >log; cat log", 0, "a\n3/2\nb\n");
  expect("mkfifo pipe; cat pipe & " + write + "pipe; wait; test -p pipe", 0, "3/2\n");
  expect(write + ">(cat); wait $!", 0, "3/2\n");
  expect("mkdir d; ln -s ../real d/one; ln -s d/one two; " + write +
             "two; test -L two -a -L d/one && cat real",
         0, "3/2\n");
  expect("chmod 604 real; " + write + "two; stat -c %a real", 0, "604\n");
  expect_refusal("ln -s self self; " + write + "self", "Too many levels");
  expect_refusal(write + "d", "Is a directory");
}

// Root may write anywhere, so there the command runs as another user, who is also in group 4242.
std::string without_privileges(const Sandbox& sandbox) {
  if (geteuid() != 0) return "fractran";
  sandbox.run("chmod 755 .; cp \"$(command -v fractran)\" own");
  return "setpriv --reuid 4241 --regid 4241 --groups 4242 ./own";
}

std::string compile_without_privileges(const Sandbox& sandbox) {
  return without_privileges(sandbox) + " compile -e 3/2 --format plain -o ";
}

// Each would otherwise search for an hour.
TEST_F(Cli, ShrinkFindsOutFirstThatItCannotWrite) {
  const std::string write =
      without_privileges(sandbox) + " shrink -e '5/2 5/3' --start '2^a * 3^b' --timeout 3600 -o ";
  sandbox.run("mkdir d; echo old >d/f; chmod 666 d/f; chmod 555 d; ln -s d/f link; ln -s o o");
  for (const char* name : {"d/f", "d/new", "link"})
    expect_refusal(write + name, "d' does not allow it");
  expect_refusal(write + "o", "Too many levels of symbolic links");
  expect_refusal(write + "/dev/fd/7 7</dev/null", "Bad file descriptor");
  expect_refusal(write + std::string(300, 'n'), "File name too long");
  expect_refusal("chmod 1777 d; chmod 444 d/f; " + write + "d/f", "'d/f': Permission denied");
  if (geteuid() == 0) expect_refusal("chmod 666 d/f; " + write + "d/f", "'d' does not allow it");
}

TEST_F(Cli, SaysWhenItIsTheDirectoryThatCannotBeWritten) {
  const std::string write = compile_without_privileges(sandbox);
  sandbox.run("mkdir d; echo old >d/f; chmod 666 d/f; chmod 555 d");
  expect_refusal(write + "d/f", "cannot write 'd/f', as the directory 'd' does not allow it");
  expect_refusal(write + "d/new", "the directory 'd' does not allow it");
  expect("chmod 777 d; chmod 444 d/f; ls -A d; cat d/f", 0, "f\nold\n");
  expect_refusal(write + "d/f", "cannot write 'd/f': Permission denied");
}

TEST_F(Cli, ASharedFileKeepsItsGroup) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can make a file of another user";
  const std::string write = compile_without_privileges(sandbox);
  sandbox.run("mkdir -m 777 d; echo old >d/f; chown 4240:4242 d/f; chmod 664 d/f");
  expect(write + "d/f && stat -c '%g %a' d/f && cat d/f", 0, "4242 664\n3/2\n");
  expect_refusal("chown 4240 d/f; chmod +t d; " + write + "d/f",
                 "the directory 'd' does not allow it");
  expect("ls -A d", 0, "f\n");
}

TEST_F(Cli, AListThatIsLongerThanAnySourceReadsBack) {
  const std::string name(4000, 'a');
  sandbox.write("p.minsky",
                fmt::format("input i; output x; reg {0}[1500]; {0}[i] = 7; x = {0}[1499]", name));
  expect(
      "fractran compile p.minsky -o p.frac && find p.frac -size +65M && fractran run p.frac i=1499",
      0, "p.frac\nx = 7\n");
}

TEST_F(Cli, UseFollowsTheFileSystem) {
  sandbox.write("real/k.minsky", "const K = 1");
  sandbox.write("k.minsky", "const K = 2");
  sandbox.write("real/sub/m.minsky", "use \"../k.minsky\"; output x; x = K");
  expect("ln -s real/sub short; fractran run short/m.minsky", 0, "x = 1\n");
  expect("fractran run --lang minsky -e 'use \"short/../k.minsky\"; print K'", 0, "1\n");
  expect_refusal("fractran run --lang minsky -e 'use \"nowhere/../k.minsky\"'", "cannot open");
}

TEST_F(Cli, FileNamesAreTakenAsTheyAre) {
  for (const std::string name : {"[a]", "[a,b]", "{}", "[]", "run"})
    expect(fmt::format("echo 3/2 >'{0}'; fractran run '{0}' 4", name), 0, "9 = 3^2\n");
  expect("fractran graph examples/add.minsky -o G.SVG && grep -c '<svg' G.SVG", 0, "1\n");
  expect("fractran plot examples/add.minsky -o P.Svg && grep -c '<svg' P.Svg", 0, "1\n");
  expect("fractran compile -e 3/2 -o L.JSON && head -c 2 L.JSON", 0, "{\"");
}

TEST_F(Cli, GraphvizTakesLargeGraphs) {
  expect(
      "for i in $(seq 3000 -1 2); do echo 3/2^$i; done >wide; fractran graph wide 4 -o w.svg && "
      "grep -c '2^3000' w.svg",
      0, "1\n");
  expect("fractran graph -e \"$(printf '7%.0s' {1..20000})/2\" 4 -o n.svg && grep -c '<svg' n.svg",
         0, "1\n");
}

}  // namespace
}  // namespace fractran::testing
