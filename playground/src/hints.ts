// The libraries word their advice for the command. Here it comes to name the page's controls.
// tests/hints.test.ts goes through all that they say, so that no flag is missed.
import type { TextField } from "./sheet";

export const fieldTitles: Record<TextField, string> = {
  start: "start",
  powersOf: "watch powers of",
  standardInput: "standard input",
  tape: "tape",
  claim: "claim",
  where: "only where",
  claimStart: "start with names",
};

const languageTitles: Record<string, string> = {
  minsky: "Source",
  frac: "Fraction list",
  fpp: "Fractran++",
  rm: "Register machine",
  tm: "Turing machine",
};

// What the libraries call the text of a field.
const fieldsByFile = new Map<string, TextField>([
  ["powers_of", "powersOf"],
  ["<--claim>", "claim"],
  ["<--where>", "where"],
  ["<--start>", "claimStart"],
]);

export function fieldTitle(file: string): string {
  const field = fieldsByFile.get(file);
  return field ? fieldTitles[field] : file;
}

const quoted = (field: TextField): string => `“${fieldTitles[field]}”`;
const choosing = (language: string): string =>
  `choose “${languageTitles[language] ?? language}” above the program`;

/** Each is a whole phrase of theirs, so a user's own words in a message are left alone. */
const rewordings: [RegExp, string | ((...groups: string[]) => string)][] = [
  [/name (?:it|the file) \.\w+,? or use --lang (\w+)/, choosing],
  [/read them with --lang (\w+)/, choosing],
  [
    /^--unreduced tests denominators as written; --lang (\w+) reads/,
    (language) => `${choosing(language)} to read`,
  ],
  [
    /(?:give one after the program or|(?<=or )give one) with --start/,
    `give one in ${quoted("start")}`,
  ],
  [
    /give one with symbols, such as --start '(.*)'/,
    (start) => `give one in ${quoted("claimStart")}, such as ${start}`,
  ],
  [/the command line's replaces it/, `${quoted("start")} replaces it`],
  [/^give it as --max-steps .*/, "a run goes on until it halts, or until you press Stop"],
  [/put one on each line and use 'fractran batch'/, "keep one at a time"],
  [/^for a machine a line, use 'fractran batch --lang rm'/, "keep one machine at a time"],
  [/^use --format factored/, "choose “Factored” under Download"],
  [/'--format factored' keeps/, "“Factored” under Download keeps"],
  [/'--format plain' leaves/, "“Plain fractions” leaves"],
  [/: fractran check FILE --against-source/, ": have Prove show “The fractions match the text”"],
  [
    /^write a source with 'expect' lines, and prove it --against this list/,
    "in a source, make the claim an 'expect' line, and have Prove show “Its expect lines hold”",
  ],
  [/^name some in --claim/, `name some in ${quoted("claim")}`],
  [/(?<=passes |all of )--where|--where(?= holds and )/, quoted("where")],
  [/; --unproved accepts such a list/, ""],
];

export function inPageWords(text: string): string {
  return rewordings.reduce(
    (worded, [phrase, words]) =>
      worded.replace(phrase, (_whole, ...groups: string[]) =>
        typeof words === "string" ? words : words(...groups),
      ),
    text,
  );
}
