// Advice on the page names its controls, and not the command's flags.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fieldTitle, inPageWords } from "../src/hints";

const speaksOfCommand = /(?<![\w-])--[a-z]|\bfractran (?:batch|check|prove|run)|command line/;
// The page gives none of the options that lead to these.
const onlyForCommand = [
  /^--(tries|unreduced does|decide|tape$|instructions$|trap-underflow$)/,
  /^--start gives every line/,
  /that --instructions adds$/,
  /^allow more time with --timeout/,
];

/** The string literals of the libraries, with neighbours joined and a word for each `{}`. */
function sayings(): string[] {
  const files = ["../runtime", "../compiler", "../prover"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith("pp"))
      .map((path) => readFileSync(`${folder}/${path}`, "utf8")),
  );
  const tokens = /\/\/.*|'(?:\\.|[^'\\])'|((?:"(?:\\.|[^"\\\n])*"\s*)+)/g;
  return files
    .flatMap((code) => Array.from(code.matchAll(tokens), ([, literal = ""]) => literal))
    .map((literal) =>
      literal
        .trim()
        .slice(1, -1)
        .replace(/"\s*\n\s*"/g, "")
        .replace(/\{\d?\}/g, "rm"),
    );
}

await test("nothing that the libraries can say to the page speaks of the command", () => {
  const advice = sayings().filter((saying) => speaksOfCommand.test(saying));
  assert.ok(advice.length > 25, String(advice.length));
  const left = advice
    .filter((saying) => !onlyForCommand.some((pattern) => pattern.test(saying)))
    .map((saying) => inPageWords(fieldTitle(saying)))
    .filter((saying) => speaksOfCommand.test(saying));
  assert.deepEqual(left, []);
});

await test("what takes a flag's place reads on", () => {
  assert.equal(
    inPageWords("this seems to be a Turing machine: name it .tm or use --lang tm"),
    "this seems to be a Turing machine: choose “Turing machine” above the program",
  );
  assert.equal(inPageWords("no input passes --where"), "no input passes “only where”");
  assert.equal(inPageWords("the tape has '--start $&'"), "the tape has '--start $&'");
});
