// From a sheet to what the prover is asked, and from its answer back to the sheet.
import type { Compiled, Question } from "../protocol";
import { isList, programOf, type Sheet } from "../sheet";

export type Task = "prove" | "shrink";

/** It has only what bears on the answer, so that an answer stands for as long as this is the same. */
export function questionOf(sheet: Sheet, task: Task): Question {
  const goal = isList(sheet) || task === "shrink" ? "claim" : sheet.goal;
  const given = (text: string): string => (goal === "claim" ? text.trim() : "");
  const program = programOf(sheet);
  // A search begins from the shortest list, and a proof without a claim is about every level.
  if (task === "shrink" || goal !== "claim") program.level = "s";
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
  const hasLevel = task === "prove" && goal === "claim" && program.level !== "1";
  return [
    "fractran",
    task,
    program.name.replace(/^(?=-)/, "./"),
    ...(goal === "source" ? ["--against-source"] : []),
    ...(hasLevel ? [`-O${program.level}`] : []),
    ...option("--tape", program.tape),
    ...option("--start", claim.start),
    ...option("--claim", claim.holds),
    ...option("--where", claim.where),
  ]
    .map(shellWord)
    .join(" ");
}

export type RunValues = Pick<Sheet, "inputs" | "start">;

/** What the fields of a run need for that case. Nothing if they cannot hold all of it. */
export function valuesFor(
  counterexample: Record<string, string>,
  { start }: Question["claim"],
  inputs: Compiled["inputs"],
): RunValues | undefined {
  const values = new Map(Object.entries(counterexample));
  if (start !== "")
    return {
      inputs: {},
      start: start.replace(/\b[A-Za-z_]\w*/g, (name) => values.get(name) ?? name),
    };

  const inOrder = new Intl.Collator("en", { numeric: true });
  const fields = inputs.map(({ name }) => {
    const parts = [...values.keys()].filter((key) => key === name || key.startsWith(`${name}[`));
    return { name, parts: parts.sort((a, b) => inOrder.compare(a, b)) };
  });
  const placed = fields.reduce((count, { parts }) => count + parts.length, 0);
  const fits = fields.every(({ parts }, index) =>
    [0, inputs[index]?.elements].includes(parts.length),
  );
  if (placed === 0 || placed < values.size || !fits) return undefined;
  const filled = fields.map(({ name, parts }) => [
    name,
    parts.map((part) => values.get(part)).join(","),
  ]);
  return { inputs: Object.fromEntries(filled) as Record<string, string>, start: "" };
}
