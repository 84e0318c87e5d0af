// Times whole commands, as a user would run them. Each row gives its peak memory, and a ratio to
// something measured in the same run:
//   x_baseline      steps a second, over those of the plain stepper
//   x_reference     time, over that of the row's reference command
//   baseline_steps  time, as the steps that the plain stepper would take in it
// walks.hpp adds rows of its own.
#include <benchmark/benchmark.h>
#include <nlohmann/json.hpp>

#include <fstream>

#include "tests/bench/baseline.hpp"
#include "tests/bench/walks.hpp"
#include "tests/bench/workloads.hpp"
#include "tests/support/claims.hpp"
#include "tests/support/process.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

const std::vector<std::string> long_texts{"paste.txt",  "wiki.txt", "rules.txt",     "keys.json",
                                          "machine.rm", "line.urm", "program.while", "table.tm"};

struct Workload {
  std::string name;
  std::string command;
  // What it must print for the time to count.
  std::string expected;
  std::string reference = {};
};

// The reference of each is `check` on the divider.
void add_proofs(std::vector<Workload>& all) {
  const auto add = [&](std::string_view name, const std::string& arguments) {
    all.push_back({fmt::format("prove/{}", name), "fractran prove " + arguments, "proved",
                   "fractran check examples/div.minsky"});
  };
  for (const char* name : proved_examples) add(name, fmt::format("examples/{}.minsky", name));
  for (const auto& [name, statements, claim] : proved_computations) {
    add(name, fmt::format("--lang minsky -e 'use math, logic; input a, b; output x; {}; "
                          "expect {} for a in 0.., b in 0..'",
                          statements, claim));
  }
  for (const char* name : {"collatz", "fizzbuzz", "universal"})
    add(fmt::format("source_{}", name),
        fmt::format("examples/{}.minsky --against-source --timeout 20", name));
  for (const auto& [name, claim, where] : proved_classics) {
    add(fmt::format("classic_{}", name),
        fmt::format("examples/classic/{}.frac --claim '{}' --where '{}'", name, claim,
                    *where != 0 ? where : "1"));
  }
}

std::vector<Workload> workloads() {
  const std::string primegame = "fractran run examples/classic/primegame.frac --json ";
  const std::string loopless = "fractran run loopless.minsky --json --max-steps 3*10^8 ";
  const std::string array_of =
      "fractran run --max-steps 0 --lang minsky -e 'input i; output x; reg a[";
  const std::string large = " a=10^30 b=10^29+7 --json";
  std::vector<Workload> all{
      {"step/primegame", primegame + "--engine step --max-steps 10^9", "step-limit"},
      {"step/interpreted", "FRACTRAN_JIT=0 " + primegame + "--engine step --max-steps 10^9",
       "step-limit"},
      {"step/long_list", "fractran run long.frac --json --engine step --max-steps 10^9",
       "step-limit"},
      {"leap/1000_primes", primegame + "--powers-of 2 --count 1000", "\"665728089948\""},
      {"leap/10001_primes", primegame + "--powers-of 2 --count 10001", "\"1539669807660924\""},
      {"leap/no_loops", loopless, "step-limit", loopless + "--engine step"},
      {"leap/multiply", "fractran run examples/mul.minsky" + large, "halted"},
      {"leap/divide", "fractran run examples/div.minsky" + large, "halted"},
      {"leap/busy_beaver", "fractran run examples/classic/busy_beaver.frac --json", "623702295\""},
      {"leap/euler1_list", "fractran run euler1.frac --json",
       "\"233333333333333333166666666666666668\""},
      {"leap/euler1_source", "fractran run euler1.minsky --json",
       "\"233333333333333333166666666666666668\""},
      {"leap/pigame",
       "fractran run examples/classic/pigame.frac n=1 --powers-of 2 --count 1 --json", "[\"1\"]"},
      {"compile/10000_lines", "fractran compile 10000.minsky | tail -n 1", "/"},
      {"compile/100000_lines", "fractran compile 100000.minsky | tail -n 1", "/",
       "fractran compile 10000.minsky >/dev/null"},
      {"compile/array_of_100000", array_of + "100000]; x = a[i]; a[x] = i' 2>&1", "0 steps",
       array_of + "10000]; x = a[i]; a[x] = i'"},
      {"load/array_of_100000", "fractran run array.frac --max-steps 0 2>&1", "0 steps"},
      {"load/100000_fractions", "fractran run 100000.frac 1", "1"},
      {"load/1000000_fractions", "fractran run 1000000.frac 1", "1", "fractran run 100000.frac 1"},
      {"demo/brainfuck", "fractran run examples/brainfuck.minsky --json <examples/hello.bf",
       "Hello World!"},
      {"demo/universal",
       "fractran run examples/universal.minsky -Os --json $(fractran encode "
       "examples/classic/multiplier.frac 72)",
       "\"15625\""},
      {"demo/turing_2x4", "fractran run examples/turing/bb2x4.tm --json", "\"3932964\""},
      {"demo/turing_5", "fractran run examples/turing/bb5.tm --json", "\"47176870\""},
  };
  for (const std::filesystem::path& source : project_files("tests/bench/programs", ".minsky")) {
    const std::string twin = std::filesystem::path(source).replace_extension(".py");
    // With nothing expected, the output has to be that of the reference.
    all.push_back({"python/" + source.stem().string(), "fractran run '" + source.string() + "'", "",
                   "PATH=/usr/bin:$PATH python3 '" + twin + "'"});
  }
  // A twin in C is the limit.
  for (const std::filesystem::path& twin : project_files("tests/bench/programs", ".c")) {
    const std::string source = std::filesystem::path(twin).replace_extension(".minsky");
    all.push_back({"c/" + twin.stem().string(), "fractran run '" + source + "'", "",
                   "./" + twin.stem().string()});
  }
  // Each reader at its usual size and at ten times that.
  for (const std::string& name : long_texts) {
    const auto command = [&](const std::string& size) {
      return fmt::format("fractran run -O0 --max-steps 0 {}{} 1 2>&1 | tail -n 1", size, name);
    };
    all.push_back({"read/" + name, command("200000_"), "0 steps", command("20000_")});
  }
  add_proofs(all);
  if (const char* programs = std::getenv("FRACTRAN_BENCH_BATCH")) {
    all.push_back(
        {"batch",
         "fractran batch '" + std::filesystem::absolute(programs).string() + "' | tail -n 2",
         "halted"});
  }
  return all;
}

void write_inputs(const Sandbox& sandbox) {
  const auto write = [&](const std::string& name, const auto& writer, auto... arguments) {
    std::ofstream file(sandbox.path(name));
    writer(file, arguments...);
  };
  write("long.minsky", write_long_source, 900, true);
  write("loopless.minsky", write_loopless_source);
  for (const int lines : {10'000, 100'000})
    write(std::to_string(lines) + ".minsky", write_long_source, lines, false);
  for (const int size : {100'000, 1'000'000})
    write(std::to_string(size) + ".frac", write_long_list, size);
  for (const int size : {20'000, 200'000}) {
    for (const std::string& name : long_texts)
      write(fmt::format("{}_{}", size, name), write_long_text, name, size);
  }
  for (const std::filesystem::path& twin : project_files("tests/bench/programs", ".c"))
    sandbox.run(fmt::format("cc -O2 '{}' -o {}", twin.string(), twin.stem().string()));
  const Finished made = sandbox.run(
      "sed 's/2^1000/2^(10^18)/' examples/classic/euler1.frac >euler1.frac\n"
      "sed 's/999/10^18 - 1/' examples/euler1_expr.minsky >euler1.minsky\n"
      "fractran compile --lang minsky -e 'input i; output x; reg a[100000]; x = a[i]; a[x] = i' "
      "-o array.frac 2>/dev/null\n"
      "fractran compile long.minsky -o long.frac");
  benchmark::AddCustomContext("long_list", made.err.substr(0, made.err.find(',')));
}

void measure(benchmark::State& state, const Sandbox& sandbox, const Workload& workload,
             double baseline) {
  Finished finished;
  for ([[maybe_unused]] const auto iteration : state) {
    finished = sandbox.run(workload.command);
    state.SetIterationTime(finished.seconds);
  }
  const Finished reference = sandbox.run(workload.reference);
  if (workload.expected.empty() ? finished.out != reference.out
                                : finished.out.find(workload.expected) == std::string::npos) {
    state.SkipWithError(("wrong result: " + finished.err).c_str());
    return;
  }
  state.counters["peak_MiB"] = finished.peak_mebibytes;
  const auto result = nlohmann::json::parse(finished.out, nullptr, false);
  const std::string steps = result.is_object() ? result["steps"] : "";
  if (!workload.reference.empty()) {
    state.counters["x_reference"] = finished.seconds / reference.seconds;
  } else if (!steps.empty() && steps.size() < 20) {
    state.counters["x_baseline"] = std::stod(steps) / finished.seconds / baseline;
  } else {
    state.counters["baseline_steps"] = finished.seconds * baseline;
  }
  if (!steps.empty()) state.SetLabel("steps: " + std::to_string(steps.size()) + " digits");
}

}  // namespace
}  // namespace fractran::testing

int main(int count, char** values) try {
  using namespace fractran::testing;
  benchmark::Initialize(&count, values);
  if (benchmark::ReportUnrecognizedArguments(count, values)) return 2;
  const Sandbox sandbox;
  write_inputs(sandbox);
  const double baseline = baseline_steps_per_second();
  benchmark::AddCustomContext(
      "baseline", std::to_string(static_cast<int>(baseline / 1e6)) + " million steps a second");
  for (const Workload& workload : workloads()) {
    const auto body = [&sandbox, workload, baseline](benchmark::State& state) {
      measure(state, sandbox, workload, baseline);
    };
    benchmark::RegisterBenchmark(workload.name.c_str(), body)
        ->Iterations(1)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
  register_walks();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
