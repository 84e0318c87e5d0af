// What the page asks of the libraries, and what they answer. bridge/bridge.cpp is the other side.

export type Level = "0" | "1" | "s";
export type Stride = "fraction" | "loop" | "line";
export type Format = "frac" | "plain" | "factored" | "latex" | "json";

export interface Program {
  /** Its extension picks the language. */
  name: string;
  text: string;
  level: Level;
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

export type Reply = { value: unknown } | { errors: Message[] } | { crash: string };

export function plainError(text: string): Message {
  return { is_error: true, text, hint: "", file: "", line: 0, column: 0, length: 0 };
}
