// Building the page. Text only ever becomes text nodes, and never markup.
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

/** A result is shown whole. In a place with little room, its middle is left out. */
export function abridged(digits: string): string {
  const kept = 24;
  if (digits.length <= 3 * kept) return digits;
  return `${digits.slice(0, kept)}…${digits.slice(-kept)} (${String(digits.length)} digits)`;
}

export function showMessages(list: HTMLElement, messages: Message[]): void {
  const row = (message: Message): HTMLElement => {
    const file = message.file.includes(".") ? "Line" : `${message.file}, line`;
    const place = message.line > 0 ? `${file} ${String(message.line)}: ` : "";
    const hint = element("span", "hint", message.hint);
    return element(
      "li",
      message.is_error ? "error" : "warning",
      element("b", "", place),
      message.text,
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
