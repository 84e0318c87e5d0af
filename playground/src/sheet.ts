// A program with all that is needed to run it: what a link holds, and what a reload keeps.
import type { Job, Level, Program, Settings } from "./protocol";

export interface Sheet extends Program {
  inputs: Record<string, string>;
  start: string;
  standardInput: string;
  powersOf: string;
}

export const extensions = ["minsky", "frac", "fpp", "rm", "tm"];

/** That of the name's language. Examples of register machines have extensions of their own. */
export function extensionOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1).replace(/^(loop|while|goto)$/, "rm");
}

export function isList(sheet: Sheet): boolean {
  return ["frac", "fpp"].includes(extensionOf(sheet.name));
}

export function newSheet(name: string, text: string): Sheet {
  return { name, text, level: "1", inputs: {}, start: "", standardInput: "", powersOf: "" };
}

export function programOf({ name, text, level }: Sheet): Program {
  return { name, text, level };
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
export function isSheet(value: unknown): value is Sheet {
  if (!isRecord(value) || !isRecord(value.inputs) || typeof value.name !== "string") return false;
  const texts = [
    value.text,
    value.start,
    value.standardInput,
    value.powersOf,
    ...Object.values(value.inputs),
  ];
  const levels: unknown[] = ["0", "1", "s"] satisfies Level[];
  return (
    texts.every((text) => typeof text === "string") &&
    levels.includes(value.level) &&
    extensions.includes(extensionOf(value.name))
  );
}
