// The WebAssembly build against the native one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { example, examplePaths } from "../src/examples";
import type { Job, Report } from "../src/protocol";
import { extensionOf, programOf, settingsOf } from "../src/sheet";
import { notices } from "../tools/notices";
import { native, site, wasm } from "./builds";

const ask = await wasm();

function assertSameRun({ program, settings }: Job): Report {
  const words = [
    "run",
    "-e",
    program.text,
    "--lang",
    extensionOf(program.name),
    `-O${program.level}`,
    "--json",
  ];
  words.push(
    "--max-steps",
    settings.max_steps ?? "",
    ...Object.entries(settings.inputs).map((input) => input.join("=")),
  );
  if (settings.start) words.push("--start", settings.start);
  const wanted = JSON.parse(native(words, settings.standard_input)) as Partial<Report>;
  const { status, steps, state, outputs, printed } = ask("run", { program, settings });
  assert.deepEqual(
    { status, steps, state, outputs, printed },
    {
      status: wanted.status,
      steps: wanted.steps,
      state: wanted.state,
      outputs: wanted.outputs ?? {},
      printed: wanted.printed ?? "",
    },
    `${program.name}: ${program.text.slice(0, 200)} ${JSON.stringify(settings)}`,
  );
  return { status, steps, state, outputs, printed, powers: [] };
}

await test("every example compiles to the same list, and runs to the same state", () => {
  assert.ok(examplePaths.length > 60);
  for (const path of examplePaths) {
    for (const level of ["0", "1", "s"] as const) {
      const sheet = { ...example(path), name: `../examples/${path}`, level, powersOf: "" };
      const program = programOf(sheet);
      assert.equal(
        ask("export", { program, format: "factored" }),
        native(["compile", sheet.name, `-O${level}`, "--format", "factored"]),
        path,
      );
      const inputs = ask("compile", { program }).inputs.map(({ name }) => name);
      assertSameRun({ program, settings: { ...settingsOf(sheet, inputs), max_steps: "10^7" } });
    }
  }
});

await test("huge runs give the same exact results", () => {
  const inputs = { a: "10^400+7", b: "3^200", n: "10^90" };
  const bodies = [
    "x = a * b",
    "x = a / b + a % b",
    "x = isqrt(a)",
    "x = gcd(a, b * 10^30)",
    "x = a & b | n",
    "x = 7^(n % 9973)",
    "x = fibonacci(n % 4999) % b",
  ];
  for (const body of bodies) {
    const text = `use math; input a, b, n; output x; ${body}`;
    const report = assertSameRun({
      program: { name: "p.minsky", text, level: "1" },
      settings: { inputs, max_steps: "10^100000" },
    });
    assert.equal(report.status, "halted");
  }
});

// The loop is irregular, so that its body runs as blocks.
await test("blocks give the same results on both sides of a word", () => {
  const bodies = [
    "y += x * k; x += y % 7",
    "y += x % 1024; x = x / 1024 + k * 2^70",
    "y += x % 1000; x = x / 1000 + k * 2^70",
    "y += (x + k) % (2^40 + k); y += x / (2^64 + k)",
    "if k % 3 { x = 10 * x + k % 10 } else { y += x % 10; x /= 10 }",
  ];
  for (const body of bodies) {
    const text = `input x; output x, y; reg k = 1; repeat 3000 { k = k * 7 % 3011; ${body} }`;
    for (const x of ["2^49", "2^52-9", "2^62-500", "3^200"]) {
      const report = assertSameRun({
        program: { name: "p.minsky", text, level: "1" },
        settings: { inputs: { x }, max_steps: "10^9999" },
      });
      assert.equal(report.status, "halted");
    }
  }
});

await test("seeded random lists with huge numbers end alike", () => {
  let state = 1;
  const below = (count: number): number => (state = (state * 48271) % 2147483647) % count;
  const pick = (options: string[]): string => options[below(options.length)] ?? "";
  const bases = [
    "2",
    "3",
    "5",
    "7",
    "11",
    "4294967311",
    "(2^89-1)",
    "(1000003*1000033)",
    "(1000003^4)",
  ];
  const term = (from: string[]): string =>
    `(${pick(from)}^${pick(["1", "1", "1", "2", "3", "(2^62)"])}*${pick(["1", ...from])})`;
  const size = (): string =>
    pick(["0", "5", "(2^31)", "(2^32+1)", "(2^62-1)", "(2^63+3)", "(10^40)", "(7^300)"]);
  const runList = (fraction: () => string, max_steps: string): Report => {
    const text = Array.from({ length: 2 + below(4) }, fraction).join(", ");
    const start = bases.map((base) => `${base}^${size()}`).join("*");
    return assertSameRun({
      program: { name: "list.frac", text, level: "1" },
      settings: { inputs: {}, start, max_steps },
    });
  };
  // Fractions that only turn later bases into earlier ones must halt, and their loops can be leapt.
  const downhill = (): string => {
    const cut = 1 + below(bases.length - 2);
    return `${term(bases.slice(0, cut))}/${term(bases.slice(cut))}`;
  };
  let long = 0;
  for (let count = 0; count < 150; ++count) {
    const { status, steps } = runList(downhill, "10^1000");
    assert.equal(status, "halted");
    if (steps.length > 19) ++long;
    // Any other list is compared over a stretch that stepping can do.
    runList(() => `${term(bases)}/${term(bases)}`, "10^5");
  }
  assert.ok(long > 50, String(long));
});

await test("nesting is refused before it overflows the stack", () => {
  const nested = (depth: number): string =>
    `input a; output x; x = ${"(".repeat(depth)}a${")".repeat(depth)}`;
  const compile = (depth: number): number =>
    ask("compile", { program: { name: "p.minsky", text: nested(depth), level: "1" } }).size;
  assert.equal(compile(55), 1);
  assert.throws(() => compile(150), /nested deeper than the limit of 60/);
});

await test("the notices are those of what is bundled, and a missing one is an error", () => {
  const text = readFileSync(`${site}/notices.txt`, "utf8");
  const bundled = /"([^"]+)"/.exec(
    readFileSync("node_modules/@viz-js/viz/lib/metadata.js", "utf8"),
  );
  const names = ["@codemirror/view", "Viz.js", "Expat", "Boost", "fmt", "nlohmann/json", "musl"];
  for (const name of [...names, `Graphviz ${bundled?.[1] ?? "?"}`, "Emscripten"])
    assert.ok(text.includes(`==== ${name} `), name);
  assert.match(text, /Copyright \(c\) Michael Daines\s+MIT License\s+Permission is hereby/);
  assert.throws(() => notices(["node_modules/absent/a.js"], "../build-wasm"), /notice is missing/);
  assert.throws(() => notices([], "no-such-folder"), /notice is missing/);
});
