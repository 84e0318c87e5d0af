// Colours for sources, lists and machines. They go mostly by single words, and decide nothing.
import {
  HighlightStyle,
  type Language,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

type Rule = [RegExp, string | null];

const comment: Rule = [/^(#|\/\/(?!\d)).*/, "comment"];
const number: Rule = [/^(0[xb][\da-f_]+|\d[\d_]*)/i, "number"];
const word: Rule = [/^\w+/, null];

const sourceRules: Rule[] = [
  [/^(#|\/\/).*/, "comment"],
  [/^("(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?)/, "string"],
  number,
  [/^pop(?=\()/, "labelName"],
  [new RegExp(`^(${KEYWORDS.join("|")})\\b`), "keyword"],
  [/^\w+(?=\()/, "labelName"],
  word,
];
const listRules: Rule[] = [comment, number, [/^(::|>|\\[a-z]+)/, "keyword"], word];
const machineRules: Rule[] = [
  comment,
  [/^\w+(?=\s*:(?!=))/, "labelName"],
  number,
  [/^[a-z]+\b/i, "keyword"],
  word,
];
const turingRules: Rule[] = [
  // A `#` with fields after it on a rule's line is a symbol.
  [/^;.*|^#(?![\s,]+(\S[\s,]+)?[LRlr*][\s,]+\S+\s*([;#]|$)).*/, "comment"],
  [/^(start|blank|tape|expect)(?=\s)/, "keyword"],
  [/^[^\s,;]{2,}/, "labelName"],
];
const rulesByExtension: Record<string, Rule[]> = { rm: machineRules, tm: turingRules };

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--comment)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.labelName, color: "var(--accent)" },
]);

function tokenBy(rules: Rule[], stream: StringStream): string | null {
  const rule = rules.find(([pattern]) => stream.match(pattern));
  if (rule === undefined) stream.next();
  return rule?.[1] ?? null;
}

/** The types and `assert` are not reserved, so they go by where they stand. */
interface SourceState {
  /** The last token that is no blank and no comment. It is empty where a statement begins. */
  previous: string;
  isDeclaring: boolean;
}

const typeName = /^(int|nat|bit)\b/;
const assertion = /^assert\b(?=\s*[\w("']|\s*-(?!=)|\s+\[)/;
const declaringWord = /^(input|output|reg|stack|proc|fn)$/;
const continuesLine = /^[-+*/%^&|<>=,([]$/;

function sourceToken(stream: StringStream, state: SourceState): string | null {
  const beginStatement = (): void => {
    state.previous = "";
    state.isDeclaring = false;
  };
  if (stream.sol() && !continuesLine.test(state.previous)) beginStatement();
  if (stream.eatSpace()) return null;
  const isKeyword =
    (state.previous === ":" && stream.match(typeName)) ||
    (state.previous === "" && stream.match(assertion));
  const style = isKeyword ? "keyword" : tokenBy(sourceRules, stream);
  if (style === "comment") return style;
  const text = stream.current();
  // Outside a declaration, a colon ends a label.
  if (/^[;{}]$/.test(text) || (text === ":" && !state.isDeclaring)) {
    beginStatement();
  } else {
    if (declaringWord.test(text) && stream.match(/^\s+\w/, false)) state.isDeclaring = true;
    state.previous = text;
  }
  return style;
}

export function languageFor(extension: string): Language {
  const languageData = { commentTokens: { line: "#" } };
  if (extension === "minsky") {
    const startState = (): SourceState => ({ previous: "", isDeclaring: false });
    return StreamLanguage.define({ startState, token: sourceToken, languageData });
  }
  const rules = rulesByExtension[extension] ?? listRules;
  return StreamLanguage.define({ token: (stream) => tokenBy(rules, stream), languageData });
}

export function highlightingFor(extension: string): Extension {
  return [languageFor(extension), syntaxHighlighting(colours)];
}
