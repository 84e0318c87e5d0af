// The project's examples, with inputs that show them off.
import { newSheet, type Sheet } from "./sheet";

const ofMachines = { r1: "17", r2: "5", R1: "17", R2: "5", x1: "17", x2: "5", X: "17" };
const usualInputs = { a: "17", b: "5", n: "10", ...ofMachines };
const bits = { a: "1", b: "1", cin: "1" };

const settings: Record<string, Partial<Sheet>> = {
  "ackermann.minsky": { inputs: { m: "2", n: "3" } },
  "brainfuck.minsky": { standardInput: "++++++++[>++++++++<-]>+.+.+.!" },
  "calculator.minsky": { standardInput: "6 * 7\n" },
  "cat.minsky": { standardInput: "Hello\n" },
  "collatz.minsky": { inputs: { n: "27" } },
  "fizzbuzz.minsky": { inputs: { last: "15" } },
  "hanoi.minsky": { inputs: { discs: "3" } },
  "queens.minsky": { inputs: { n: "6" } },
  "ripple_adder.minsky": { inputs: { a: "1,1,0,0", b: "1,0,1,0" } },
  "rule110.minsky": { inputs: { generations: "12" } },
  "sort.minsky": { inputs: { a: "3,1,4,1,5" } },
  "universal.minsky": { inputs: { program: "22315175", n: "18" }, level: "s" },
  "machines/beaver.rm": { inputs: {} },
  "machines/first_values.rm": { inputs: {} },
  "classic/pigame.frac": { inputs: { n: "1" } },
};

export const examplePaths = Object.keys(EXAMPLES);

export function example(path: string): Sheet {
  const text = EXAMPLES[path] ?? "";
  const inputs = { ...(/: bit|# bit:/.test(text) ? bits : usualInputs) };
  return structuredClone({
    ...newSheet(path.slice(path.indexOf("/") + 1), text),
    inputs,
    // A list's comment says what to watch, in the words of the command.
    powersOf: /--powers-of (\d+)/.exec(text)?.[1] ?? "",
    ...settings[path],
  });
}
