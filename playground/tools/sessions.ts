// The examples that can be opened from a `console` block of the manual.
//
// The block's commands go through a real shell, in which `fractran` only notes what it is given. So
// however a block writes a file, the example has the text that the command would read.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Level } from "../src/protocol";
import { extensionOf, extensions, newSheet, type Sheet } from "../src/sheet";
import type { ManualExample } from "../src/teaching/manual";

// Each field ends in a 0 byte: the count of words, standard input, and each word with its file.
const notingCommand = String.raw`fractran() {
  printf '%s\0' "$#"; cat; printf '\0'
  for word; do printf '%s\0' "$word"; [[ ! -f $word ]] || cat -- "$word"; printf '\0'; done
} >&3`;

const runningCommands = ["run", "trace", "plot"];
const otherCommands = ["compile", "explain", "graph", "check", "prove", "shrink"];
const text = { type: "string" } as const;
const flag = { type: "boolean" } as const;
// A command with any other option does what the page cannot, so it is not offered.
const options = {
  e: { ...text, short: "e" },
  level: { ...text, short: "O" },
  lang: text,
  start: text,
  claim: text,
  where: text,
  tape: text,
  "powers-of": text,
  "against-source": flag,
  // These only say how much is shown, or how.
  o: { ...text, short: "o" },
  ...Object.fromEntries(
    ["format", "emit", "engine", "count", "max-steps", "timeout"].map((name) => [name, text]),
  ),
  ...Object.fromEntries(
    ["json", "lines", "tries", "formula", "verbose"].map((name) => [name, flag]),
  ),
};

interface Call {
  words: string[];
  files: Map<string, string>;
  standardInput: string;
}

function callsIn(notes: string): Call[] {
  const fields = notes.split("\0");
  const calls: Call[] = [];
  while (fields.length > 1) {
    const [count, standardInput = ""] = fields.splice(0, 2);
    const pairs = Array.from(
      { length: Number(count) },
      () => fields.splice(0, 2) as [string, string],
    );
    calls.push({ words: pairs.map(([word]) => word), files: new Map(pairs), standardInput });
  }
  return calls;
}

function parsed(
  words: string[],
): { values: Partial<Record<string, string>>; positionals: string[] } | undefined {
  try {
    const { values, positionals } = parseArgs({ args: words, options, allowPositionals: true });
    return {
      values: Object.fromEntries(
        Object.entries(values).map(([name, value]) => [name, String(value)]),
      ),
      positionals,
    };
  } catch {
    return undefined;
  }
}

function shortened(text: string): string {
  return text.length > 30 ? `${text.slice(0, 28)}…` : text;
}

function exampleOf({ words, files, standardInput }: Call): ManualExample | undefined {
  const { values = {}, positionals = [] } = parsed(words) ?? {};
  const command = positionals.shift() ?? "";
  const runs = runningCommands.includes(command);
  const file = values.e === undefined ? (positionals.shift() ?? "") : "";
  const program = values.e ?? files.get(file) ?? "";
  // A file that the command itself would have written is not there.
  if (!(runs || otherCommands.includes(command)) || program === "") return undefined;

  const name = file === "" ? `example.${values.lang ?? "frac"}` : basename(file);
  const inputs = positionals.filter((word) => word.includes("="));
  const start = positionals.find((word) => !word.includes("=")) ?? values.start ?? "";
  const sheet: Sheet = {
    ...newSheet(
      extensions.includes(extensionOf(name)) ? name : name.replace(/[^.]*$/, "frac"),
      program,
    ),
    level: (values.lines ? "0" : (values.level ?? "1")) as Level,
    inputs: Object.fromEntries(inputs.map((word) => word.split("=") as [string, string])),
    [runs ? "start" : "claimStart"]: start,
    standardInput,
    powersOf: values["powers-of"] ?? "",
    tape: values.tape ?? "",
    goal: values.claim
      ? "claim"
      : command === "prove" && !values["against-source"]
        ? "expectations"
        : "source",
    claim: values.claim ?? "",
    where: values.where ?? "",
  };
  const given = standardInput === "" ? "" : `< ${shortened(standardInput.trim())}`;
  const title = [file === "" ? shortened(program) : name, ...positionals, values.start]
    .concat(values.tape, values.claim, given)
    .filter(Boolean)
    .join(" ");
  return { title, sheet, opening: runs ? "run" : "wait" };
}

/** The blocks of one page, which see the files of those before them. */
export class Session {
  private readonly folder = mkdtempSync(join(tmpdir(), "fractran-"));

  constructor(examplesFolder: string) {
    symlinkSync(resolve(examplesFolder), join(this.folder, "examples"));
  }

  examplesOf(block: string): ManualExample[] {
    const commands = block.match(/(?<=^\$ )(?:.*<<'END'\n[^]*?\nEND$|.*)/gm) ?? [];
    const { output, error } = spawnSync("bash", ["-c", [notingCommand, ...commands].join("\n")], {
      cwd: this.folder,
      stdio: ["ignore", "ignore", "ignore", "pipe"],
      encoding: "utf8",
    });
    if (error) throw error;
    const examples = callsIn(output[3] ?? "").flatMap((call) => exampleOf(call) ?? []);
    // Of those with one title, the last has the text that the block ends with.
    return [...new Map(examples.map((example) => [example.title, example])).values()];
  }

  end(): void {
    rmSync(this.folder, { recursive: true });
  }
}
