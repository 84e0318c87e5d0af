// Colours for sources, lists and machines. They go by single words, and decide nothing.
import {
  HighlightStyle,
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

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--comment)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.labelName, color: "var(--accent)" },
]);

export function highlightingFor(extension: string): Extension {
  const rules =
    extension === "minsky" ? sourceRules : extension.startsWith("f") ? listRules : machineRules;
  const token = (stream: StringStream): string | null => {
    const rule = rules.find(([pattern]) => stream.match(pattern));
    if (rule === undefined) stream.next();
    return rule?.[1] ?? null;
  };
  return [
    StreamLanguage.define({ token, languageData: { commentTokens: { line: "#" } } }),
    syntaxHighlighting(colours),
  ];
}
