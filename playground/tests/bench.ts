// The time of the WebAssembly build over that of the native command, each the best of three.
import { example } from "../src/examples";
import type { Program } from "../src/protocol";
import { extensionOf, programOf } from "../src/sheet";
import { native, wasm } from "./builds";

const ask = await wasm();
let turn = 0;

function best(work: () => unknown): number {
  const once = (): number => {
    const began = performance.now();
    work();
    return performance.now() - began;
  };
  return Math.min(once(), once(), once());
}

/** The text differs each time, so that no compilation is used twice. */
function compare(title: string, program: Program, steps: string): void {
  const words = [
    "run",
    "-",
    "--lang",
    extensionOf(program.name),
    `-O${program.level}`,
    "--max-steps",
    steps,
  ];
  const here = best(() =>
    ask("run", {
      program: { ...program, text: `${program.text}\n# ${String(++turn)}` },
      settings: { inputs: {}, max_steps: steps },
    }),
  );
  const there = best(() => native(words, program.text));
  console.log(`${title.padEnd(32)} ${(here / there).toFixed(1)} × native (${there.toFixed(0)} ms)`);
}

const of = (path: string): Program => programOf(example(path));
const source = (text: string): Program => ({ name: "p.minsky", text, level: "1" });
const lines = Array.from(
  { length: 3000 },
  (_, line) => `if a < b { a += b % ${String(line + 2)} } else { b += a / 3 }`,
);

compare("PRIMEGAME, 10^13 steps", of("classic/primegame.frac"), "10^13");
compare(
  "Collatz below 100,000",
  source(
    "output t; for s in 1..99999 { reg n = s; while n != 1 { if n % 2 { n = 3 * n + 1 } else { n /= 2 }; inc t } }",
  ),
  "10^99",
);
compare("Turing machine, long numbers", of("turing/bb2x4.tm"), "10^9999");
compare("Compiling 3,000 lines", source(`input a, b; output a\n${lines.join("\n")}`), "0");
compare("Compiling queens at -Os", { ...of("queens.minsky"), level: "s" }, "0");
