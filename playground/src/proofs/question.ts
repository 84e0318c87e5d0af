// From a sheet to what the prover is asked, and from its answer back to the sheet.
import type { Compiled, Proof, Question } from "../protocol";
import { extensionOf, isList, programOf, type Sheet } from "../sheet";

export type Task = "prove" | "shrink";

/** It has only what bears on the answer, so that an answer stands for as long as this is the same. */
export function questionOf(sheet: Sheet, task: Task): Question {
  const goal = isList(sheet) || task === "shrink" ? "claim" : sheet.goal;
  const given = (text: string): string => (goal === "claim" ? text.trim() : "");
  const program = programOf(sheet);
  // As for the command: a search begins from the shortest list, and a claim is about that of -O1.
  // Other proofs are about every level.
  program.level = task === "shrink" ? "s" : "1";
  if (goal !== "claim") program.tape = "";
  return {
    program,
    goal,
    claim: {
      start: isList(sheet) ? given(sheet.claimStart) : "",
      holds: task === "prove" ? given(sheet.claim) : "",
      where: given(sheet.where),
    },
  };
}

function shellWord(word: string): string {
  return /^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command that asks the same of the downloaded text. */
export function commandFor({ program, goal, claim }: Question, task: Task): string {
  const option = (flag: string, value = ""): string[] => {
    if (value === "") return [];
    // Apart from its flag, such a value would be taken for another.
    return value.startsWith("-") ? [`${flag}=${value}`] : [flag, value];
  };
  // The claim 1 always holds, so all that is left to prove is the halt.
  const holds = task === "prove" && goal === "claim" ? claim.holds || "1" : "";
  return [
    "fractran",
    task,
    program.name.replace(/^(?=-)/, "./"),
    ...(goal === "source" ? ["--against-source"] : []),
    ...option("--tape", program.tape),
    ...option("--start", claim.start),
    ...option("--claim", holds),
    ...option("--where", claim.where),
  ]
    .map(shellWord)
    .join(" ");
}

/** The runs that a claim is about, as in "for all a, b where b > 0". */
export function scopeOf({ program, claim }: Question, inputs: Compiled["inputs"]): string {
  const where = claim.where === "" ? "" : ` where ${claim.where}`;
  if (claim.start !== "") {
    const hasNames = /\b[A-Za-z_]/.test(claim.start);
    return `from ${hasNames ? "every" : "the"} start ${claim.start}${where}`;
  }
  if (inputs.length > 0) return `for all ${inputs.map(({ name }) => name).join(", ")}${where}`;
  if (program.tape) return `on the tape ${program.tape}`;
  return extensionOf(program.name) === "tm" ? "on its own tape" : "from its own start";
}

export type RunValues = Pick<Sheet, "inputs" | "start" | "standardInput" | "tape">;

/** What the fields of a run need for the case that failed. Nothing if they cannot hold all of it. */
export function valuesFor(
  { failing_run: run, inputs }: Proof,
  { program }: Question,
): RunValues | undefined {
  if (run === null) return undefined;
  const values = new Map(Object.entries(run.inputs));
  const inOrder = new Intl.Collator("en", { numeric: true });
  const fields = inputs.map(({ name }) => {
    const parts = [...values.keys()].filter((key) => key === name || key.startsWith(`${name}[`));
    return { name, parts: parts.sort((a, b) => inOrder.compare(a, b)) };
  });
  const placed = fields.reduce((count, { parts }) => count + parts.length, 0);
  const fits = fields.every(({ parts }, index) =>
    [0, inputs[index]?.elements].includes(parts.length),
  );
  if (placed < values.size || !fits) return undefined;
  const filled = fields.map(({ name, parts }) => [
    name,
    parts.map((part) => values.get(part)).join(","),
  ]);
  return {
    inputs: Object.fromEntries(filled) as Record<string, string>,
    start: run.start,
    standardInput: run.standard_input,
    tape: program.tape ?? "",
  };
}
