// What the page asks of the libraries, and what they answer. bridge/ is the other side.

export type Level = "0" | "1" | "s";
export type Stride = "fraction" | "loop" | "line";
export type Format = "frac" | "plain" | "factored" | "latex" | "json";

export interface Program {
  /** Its extension picks the language. */
  name: string;
  text: string;
  level: Level;
  /** For a Turing machine. Unless it is empty, it replaces the text's own. */
  tape?: string;
}

export interface Settings {
  inputs: Record<string, string>;
  start?: string;
  standard_input?: string;
  powers_of?: string;
  max_steps?: string;
  seconds?: number;
}

export interface Message {
  is_error: boolean;
  text: string;
  hint: string;
  file: string;
  /** All three are 0 without a place. Columns count code points, from 1. */
  line: number;
  column: number;
  length: number;
}

export interface Compiled {
  summary: string;
  size: number;
  /** The first few thousand. */
  fractions: { text: string; rule: string; line: number }[];
  inputs: {
    name: string;
    is_bit: boolean;
    elements: number;
    first_value: string;
    is_signed: boolean;
  }[];
  warnings: Message[];
  is_plus_plus: boolean;
}

export interface NamedValue {
  name: string;
  value: string;
}

/** The cells around the head. */
export interface Tape {
  state: string;
  blank: string;
  cells: string[];
  head: number;
}

export interface Snapshot {
  /** False if a `resume` ran out of time. */
  has_arrived: boolean;
  status: "running" | "halted" | "never-halts" | "error";
  failure: Message[];
  steps: string;
  factors: { base: string; exponent: string; name: string }[];
  decimal: string;
  outputs: NamedValue[];
  variables: NamedValue[];
  tape: Tape | null;
  line: number;
  next_fraction: number | null;
  passed_over: string[];
  printed: string;
  is_printed_cut: boolean;
  are_powers_cut: boolean;
  powers: string[];
}

export interface Report {
  status: string;
  steps: string;
  state: Record<string, string>;
  outputs: Record<string, string>;
  printed: string;
  powers: string[];
}

export interface Job {
  program: Program;
  settings: Settings;
}

interface View extends Job {
  by_lines: boolean;
  shown: string[];
  is_logarithmic: boolean;
  title: string;
}

/** For each kind of request, its fields and its answer. */
export interface Calls {
  compile: [{ program: Program }, Compiled];
  export: [{ program: Program; format: Format }, string];
  explain: [{ program: Program }, { text: string; hidden: Message[] }];
  check: [{ name: string; text: string }, { summary: string; failures: Message[] }];
  run: [Job, Report];
  graph: [Job, string];
  plot: [View, string];
  trace: [View, string];
  start: [Job, Snapshot];
  step: [{ stride: Stride; is_back: boolean }, Snapshot];
  resume: [{ fractions: number[]; lines: number[]; seconds: number }, Snapshot];
}

/** That the fractions do what the source says, its `expect` lines, or a claim. */
export type Goal = "source" | "expectations" | "claim";

/** A part that is empty is not given. */
export interface Claim {
  start: string;
  holds: string;
  where: string;
}

export interface Question {
  program: Program;
  goal: Goal;
  claim: Claim;
}

export interface Proof {
  verdict: "proved" | "unknown" | "failed";
  summary: string;
  messages: Message[];
  /** An array has an entry for each element. */
  counterexample: Record<string, string>;
  failing_run: Required<Pick<Settings, "inputs" | "start" | "standard_input">> | null;
  /** Those of the program. */
  inputs: Compiled["inputs"];
  lacked_solver: boolean;
}

/** A list that a search has found. */
export interface Find {
  size: number;
  is_proved: boolean;
  /** The first few. */
  fractions: string[];
  text: string;
}

export interface Gain extends Find {
  seconds: number;
}

export interface Shrunk {
  best: Find;
  fractions_before: number;
  has_unproved: boolean;
  summary: string;
}

/** Those of the module that has the prover. A search tells of each Gain before it answers. */
export interface ProverCalls {
  prove: [Question & { seconds: number }, Proof];
  shrink: [Question & { seconds: number; seed: number }, Shrunk];
}

export type Reply = { value: unknown } | { errors: Message[] } | { crash: string };

export function plainError(text: string): Message {
  return { is_error: true, text, hint: "", file: "", line: 0, column: 0, length: 0 };
}
