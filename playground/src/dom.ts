// Building the page. Text only ever becomes text nodes, and never markup.
import { fieldTitle, inPageWords } from "./hints";
import type { Message } from "./protocol";

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(
  className: string,
  action: () => void,
  ...children: (Node | string)[]
): HTMLButtonElement {
  return Object.assign(element("button", className, ...children), { onclick: action });
}

export function onClick(id: string, action: () => void): void {
  byId(id, HTMLButtonElement).onclick = action;
}

/** What stands between backticks is code. */
export function withCode(text: string): (Node | string)[] {
  return text.split("`").map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
}

function placeOf({ file, line }: Message): string {
  if (line === 0) return "";
  if (file.includes(".")) return `Line ${String(line)}: `;
  // It is in a field, and most have only one line.
  return `${fieldTitle(file)}${line > 1 ? `, line ${String(line)}` : ""}: `;
}

export function showMessages(list: HTMLElement, messages: Message[]): void {
  const row = (message: Message): HTMLElement => {
    const hint = element("span", "hint", inPageWords(message.hint));
    return element(
      "li",
      message.is_error ? "error" : "warning",
      element("b", "", placeOf(message)),
      inPageWords(message.text),
      hint,
    );
  };
  list.replaceChildren(...messages.map(row));
}

export function download(name: string, content: Blob): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}
