// Offers the keywords, the names in the text, and the routines of the modules that it uses.
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";

// These have a meaning, but may also be names.
const unreservedWords = [
  "assert",
  "int",
  "nat",
  "bit",
  "len",
  "empty",
  "old",
  "step",
  "true",
  "false",
];
// Names are gathered from so many characters on each side of the cursor.
const reach = 100_000;

const commentOrString = /(#|\/\/).*|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'/g;
const commentOfMachine = /(#|\/\/|^\s*;).*/gm;

function sourceWords(code: string): Completion[] {
  const used = new Set(Array.from(code.matchAll(/\buse\s+(\w+)/g), (match) => match[1]));
  const routines = Object.entries(MODULES).flatMap(([module, all]) =>
    used.has(module) ? all : [],
  );
  return [
    ...routines.map((routine) => {
      const open = routine.indexOf("(");
      return { label: routine.slice(0, open), detail: routine.slice(open) };
    }),
    ...[...KEYWORDS, ...unreservedWords].map((label) => ({ label, detail: "keyword" })),
  ];
}

export function completions(
  context: CompletionContext,
  isSource: boolean,
): CompletionResult | null {
  const { state, pos } = context;
  const word = context.matchBefore(/\w*/);
  if (word === null || /^\d/.test(word.text) || (word.text === "" && !context.explicit))
    return null;
  if (["comment", "string"].includes(syntaxTree(state).resolveInner(pos, -1).name)) return null;
  const before = state.sliceDoc(Math.max(word.from - reach, 0), word.from);
  const found = (options: Completion[]): CompletionResult => ({
    from: word.from,
    options,
    validFor: /^\w*$/,
  });
  if (isSource && /\buse +$/.test(before))
    return found(Object.keys(MODULES).map((label) => ({ label })));

  // The word that is being typed is no name yet.
  const after = state.sliceDoc(pos, pos + reach).replace(/^\w*/, "");
  const code = `${before} ${after}`.replace(isSource ? commentOrString : commentOfMachine, "");
  const words = isSource ? sourceWords(code) : [];
  const names = new Set(code.match(/\b[A-Za-z_]\w*/g));
  for (const { label } of words) names.delete(label);
  return found([...Array.from(names, (label) => ({ label, boost: 1 })), ...words]);
}

function acceptChosenOrFirst(view: EditorView): boolean {
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export function completionFor(extension: string): Extension {
  return [
    autocompletion({
      override: [(context) => completions(context, extension === "minsky")],
      // So Enter still ends the line, unless an arrow has picked a word.
      selectOnOpen: false,
      icons: false,
    }),
    Prec.high(keymap.of([{ key: "Tab", run: acceptChosenOrFirst }])),
  ];
}
