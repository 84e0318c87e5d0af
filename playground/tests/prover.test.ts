// The page's prover against the command, which is given just the words that the page would show.
import assert from "node:assert/strict";
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { example } from "../src/examples";
import { commandFor, questionOf, type RunValues, valuesFor } from "../src/proofs/question";
import type { Gain, Proof } from "../src/protocol";
import { newSheet, programOf, type Sheet } from "../src/sheet";
import { native, temporaryFolder, wasm, wasmProver } from "./builds";

const gains: Gain[] = [];
const ask = await wasmProver((gain) => gains.push(gain as Gain));
const askEngine = await wasm();
const folder = temporaryFolder();
const seconds = 300;

function inShell(command: string, hasSolver: boolean): SpawnSyncReturns<string> {
  return spawnSync("sh", ["-c", command], {
    cwd: folder,
    encoding: "utf8",
    env: {
      PATH: `${resolve("../build")}:/usr/bin:/bin`,
      ...(hasSolver ? {} : { FRACTRAN_Z3: "no-such-library" }),
    },
  });
}

function byCommand(sheet: Sheet, hasSolver: boolean): unknown {
  writeFileSync(join(folder, sheet.name), sheet.text);
  const command = `${commandFor(questionOf(sheet, "prove"), "prove")} --json --timeout ${String(seconds)}`;
  const { stdout, stderr } = inShell(command, hasSolver);
  assert.notEqual(stdout, "", stderr);
  const { status, counterexample = {} } = JSON.parse(stdout) as Record<string, unknown>;
  return { verdict: status, counterexample };
}

function prove(sheet: Sheet): Proof {
  const proof = ask("prove", { ...questionOf(sheet, "prove"), seconds });
  const { verdict, counterexample } = proof;
  assert.deepEqual({ verdict, counterexample }, byCommand(sheet, false), sheet.name);
  return proof;
}

await test("the examples are proved as by the command", () => {
  const paths = ["div", "sub", "ge", "gcd", "factorial", "collatz", "full_adder"].map(
    (name) => `${name}.minsky`,
  );
  for (const path of paths) {
    for (const goal of ["source", "expectations"] as const)
      assert.equal(prove({ ...example(path), goal }).verdict, "proved", path);
  }
  assert.equal(prove(example("machines/two_instructions.rm")).verdict, "proved");
  const divider = { ...example("classic/divider.frac"), claim: "q * b + r == a" };
  assert.equal(prove({ ...divider, where: "b > 0" }).verdict, "proved");
  assert.equal(prove(divider).verdict, "failed");
});

await test("where only Z3 is missing, the page knows, and its command settles it", () => {
  for (const name of ["it's $(here) `x` *.frac", "-e.frac"]) {
    const sheet = {
      ...newSheet(name, "5/2"),
      claimStart: "2^a * 3^b",
      claim: "r5 * r5 + b * b >= 2 * a * b",
      where: "-a <= 0",
    };
    const { verdict, lacked_solver } = prove(sheet);
    assert.deepEqual([verdict, lacked_solver], ["unknown", true]);
    assert.deepEqual(byCommand(sheet, true), { verdict: "proved", counterexample: {} });
  }
});

await test("the command asks the same, whatever the fields hold", () => {
  const source = "input a; output x; while a == 2 { }; expect x == 0 for a in 0..1";
  const sheets: Sheet[] = [
    newSheet("p.minsky", source),
    { ...newSheet("p.frac", "5/2 7/15 15/7"), claimStart: "2^a * 3" },
    { ...newSheet("p.tm", "p 1 1 R halt\np 0 0 * p\ntape 1"), tape: "0" },
  ];
  for (const sheet of sheets) {
    for (const level of ["0", "1", "s"] as const)
      assert.equal(prove({ ...sheet, level, goal: "claim" }).verdict, "failed", sheet.name);
    const where = sheet.tape === "" ? "a < 1" : "";
    const narrowed: Sheet = { ...sheet, goal: "claim", where, tape: "11" };
    assert.equal(prove(narrowed).verdict, "proved", sheet.name);
    const search = `${commandFor(questionOf(narrowed, "shrink"), "shrink")} --timeout 0.1`;
    const { status, stderr } = inShell(search, true);
    assert.equal(status, 0, stderr);
  }
});

await test("a counterexample becomes values for the fields of a run", () => {
  const fills = (sheet: Sheet, values: Partial<RunValues>): void => {
    const empty = { inputs: {}, start: "", standardInput: "", tape: "" };
    assert.deepEqual(valuesFor(prove(sheet), questionOf(sheet, "prove")), { ...empty, ...values });
  };
  const expecting = (text: string): Sheet => ({
    ...newSheet("p.minsky", text),
    goal: "expectations",
  });
  fills(
    { ...expecting("input a: int, b; output x: int; x = a"), goal: "claim", claim: "x > -2" },
    { inputs: { a: "-2", b: "0" } },
  );
  const array = "input d[11]: bit; output x; x = d[2] + 2 * d[10]; expect x == d[2] for ";
  fills(expecting(`${array}d in 0..1`), { inputs: { d: "0,0,0,0,0,0,0,0,0,0,1" } });
  const partly = expecting(`${array}d[10] in 0..1`);
  assert.equal(valuesFor(prove(partly), questionOf(partly, "prove")), undefined);
  fills(expecting("input n, m; output x; read x; expect x < 2 given n + k for n in 0..1, k in 1"), {
    inputs: { n: "1", m: "" },
    standardInput: "2",
  });
  fills(
    { ...newSheet("p.frac", "5/6"), claimStart: "2^(a / 2) * 3^max(a - 9, 2)", claim: "r5 < 2" },
    { start: "2^2 * 3^2" },
  );
  fills(
    { ...newSheet("p.tm", "p 1 1 R halt\np 0 0 * p"), goal: "claim", tape: "0" },
    { tape: "0" },
  );
});

await test("a search tells of each gain, and the command confirms what it calls proved", () => {
  // Its last fraction never applies, so there is a gain whatever the clock allows.
  const source = example("mul.minsky");
  const textbook = askEngine("export", {
    program: { ...programOf(source), level: "0" },
    format: "frac",
  });
  const question = questionOf(newSheet("p.frac", `${textbook}1/${String(2 * 101)}\n`), "shrink");
  const { best, fractions_before } = ask("shrink", { ...question, seconds: 3, seed: 1 });
  const proved = gains.filter(({ is_proved }) => is_proved);
  assert.equal(fractions_before, 19);
  assert.equal(proved.at(-1)?.size, best.size);
  for (const { text } of [...proved, best]) {
    writeFileSync(join(folder, "found.frac"), text);
    const words = [
      "prove",
      "../examples/mul.minsky",
      "--against",
      join(folder, "found.frac"),
      "--timeout",
      String(seconds),
    ];
    assert.match(native(words), /proved/, text);
  }
});
