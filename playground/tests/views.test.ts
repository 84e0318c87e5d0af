// Every view and format of the WebAssembly build against the command.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { example, examplePaths } from "../src/examples";
import type { Job } from "../src/protocol";
import { isList, newSheet, programOf, settingsOf, type Sheet, titleOf } from "../src/sheet";
import { nativeStreams, temporaryFolder, wasm } from "./builds";

const ask = await wasm();
const folder = temporaryFolder();

// No trace of so many steps is cut off, and none of the command's is written in several parts.
const maxSteps = "150";

function compareViews(sheet: Sheet): void {
  const program = programOf(sheet);
  writeFileSync(join(folder, sheet.name), sheet.text);
  const command = (name: string, ...words: string[]): { stdout: string; stderr: string } =>
    nativeStreams([name, sheet.name, `-O${sheet.level}`, ...words], sheet.standardInput, folder);
  const compiled = ask("compile", { program });
  const names = compiled.inputs.map(({ name }) => name);
  const job: Job = { program, settings: { ...settingsOf(sheet, names), max_steps: maxSteps } };
  const values = titleOf(job).split(" ").slice(1);

  for (const format of ["frac", "plain", "latex", "json"] as const)
    assert.equal(ask("export", { program, format }), command("compile", "--format", format).stdout);
  const explained = command("explain");
  const { text, hidden } = ask("explain", { program });
  assert.equal(text, explained.stdout);
  assert.deepEqual(
    [...compiled.warnings, ...hidden].map((warning) => warning.text),
    [...explained.stderr.matchAll(/warning: (.*)/g)].map((match) => match[1]),
  );
  assert.equal(ask("graph", { program, settings: { inputs: {} } }), command("graph").stdout);
  assert.equal(ask("graph", job), command("graph", ...values).stdout);

  const run = [...values, "--max-steps", maxSteps];
  if (sheet.powersOf) run.push("--powers-of", sheet.powersOf);
  for (const by_lines of isList(sheet) ? [false] : [false, true]) {
    const shown = by_lines ? [] : names.slice(0, 1);
    const words = [...run, ...(by_lines ? ["--lines"] : shown.flatMap((name) => ["--show", name]))];
    const view = {
      ...job,
      program: by_lines ? ({ ...program, level: "0" } as const) : program,
      by_lines,
      shown,
      is_logarithmic: by_lines,
      title: titleOf(job),
    };
    const trace = command("trace", ...words);
    assert.equal(ask("trace", view), trace.stdout + (/.*\n$/.exec(trace.stderr)?.[0] ?? ""));
    assert.equal(
      ask("plot", view),
      command("plot", ...words, ...(by_lines ? ["--log"] : [])).stdout,
    );
  }
}

await test("every example has the same views", () => {
  for (const path of examplePaths) {
    assert.doesNotThrow(() => {
      compareViews(example(path));
    }, path);
  }
});

await test("so have pasted lists, whose last whole number a start makes a fraction", () => {
  const pastes = [
    "[5/6, 1/5, 3]",
    "1/2 5/4 6/9",
    "3",
    "2/3 3/2 7",
    ":: a b > a c\n:: a > d\n\na b",
  ];
  for (const text of pastes) compareViews({ ...newSheet("pasted.frac", text), start: "12" });
});
