// A program with all that is needed to run it: what a link holds, and what a reload keeps.
import type { Goal, Job, Level, Program, Settings } from "./protocol";

export interface Sheet extends Program {
  inputs: Record<string, string>;
  start: string;
  standardInput: string;
  powersOf: string;
  tape: string;
  goal: Goal;
  claim: string;
  where: string;
  /** With names for its exponents, for proofs and for shrinking. */
  claimStart: string;
}

/** The fields of which each is a text that can be typed. */
export type TextField = Exclude<keyof Sheet, keyof Program | "inputs" | "goal"> | "tape";

// A stored sheet may be without these.
const optionalFields = { tape: "", goal: "source", claim: "", where: "", claimStart: "" } as const;

export const extensions = ["minsky", "frac", "fpp", "rm", "tm"];

/** That of the name's language. Examples of register machines have extensions of their own. */
export function extensionOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1).replace(/^(loop|while|goto)$/, "rm");
}

export function isList(sheet: Sheet): boolean {
  return ["frac", "fpp"].includes(extensionOf(sheet.name));
}

export function newSheet(name: string, text: string): Sheet {
  const run = { inputs: {}, start: "", standardInput: "", powersOf: "" };
  return { name, text, level: "1", ...run, ...optionalFields };
}

export function programOf({ name, text, level, tape }: Sheet): Program {
  return { name, text, level, tape: extensionOf(name) === "tm" ? tape.trim() : "" };
}

/** An empty field means the first value, and a value for an input that is gone is kept but not used. */
export function settingsOf(sheet: Sheet, inputNames: string[]): Settings {
  const given = Object.entries(sheet.inputs).filter(
    ([name, value]) => inputNames.includes(name) && value.trim() !== "",
  );
  return {
    inputs: Object.fromEntries(given),
    standard_input: sheet.standardInput,
    start: isList(sheet) ? sheet.start.trim() : "",
    powers_of: isList(sheet) ? sheet.powersOf.trim() : "",
  };
}

/** The words that the command would be given, as in "div.minsky a=17 b=5". */
export function titleOf({ program, settings }: Job): string {
  const inputs = Object.entries(settings.inputs).map((input) => input.join("="));
  return [program.name, ...inputs, settings.start].filter(Boolean).join(" ");
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** What comes from a link or from storage may be anything at all. */
export function sheetFrom(stored: unknown): Sheet | undefined {
  if (!isRecord(stored)) return undefined;
  const sheet: Record<string, unknown> = { ...optionalFields, ...stored };
  if (!isRecord(sheet.inputs) || typeof sheet.name !== "string") return undefined;
  const textKeys = Object.keys(newSheet("", "")).filter((key) => key !== "inputs");
  const texts = [...textKeys.map((key) => sheet[key]), ...Object.values(sheet.inputs)];
  const levels: unknown[] = ["0", "1", "s"] satisfies Level[];
  const goals: unknown[] = ["source", "expectations", "claim"] satisfies Goal[];
  const isSheet =
    texts.every((text) => typeof text === "string") &&
    levels.includes(sheet.level) &&
    goals.includes(sheet.goal) &&
    extensions.includes(extensionOf(sheet.name));
  return isSheet ? (sheet as unknown as Sheet) : undefined;
}
