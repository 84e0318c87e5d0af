// The examples by what they do, and the visitor's own drafts, to be searched and opened.
import { button, byId, element, onClick, withCode } from "../dom";
import { type Draft, savedDrafts } from "../drafts";
import { example } from "../examples";
import { newSheet, type Sheet } from "../sheet";

/** tools/gallery.ts makes these from `examples/`. */
export interface Group {
  title: string;
  examples: { path: string; title: string; line: string }[];
}

export class Gallery {
  private readonly dialog = byId("gallery", HTMLDialogElement);
  private readonly search = byId("gallery-search", HTMLInputElement);
  private readonly groups = byId("gallery-groups", HTMLElement);

  /** A draft comes with its key. */
  constructor(private readonly open: (sheet: Sheet, key?: string) => void) {
    onClick("open", () => {
      this.show();
    });
    onClick("close-gallery", () => {
      this.dialog.close();
    });
    onClick("new", () => {
      this.choose(newSheet("program.minsky", ""));
    });
    this.search.oninput = (): void => {
      this.filter();
    };
    // Only the backdrop is the dialog itself, as its content fills it.
    this.dialog.onclick = (event): void => {
      if (event.target === this.dialog) this.dialog.close();
    };
  }

  private show(): void {
    const drafts = savedDrafts().map((draft) => this.draftCard(draft));
    const groups = GALLERY.map(({ title, examples }) =>
      group(
        title,
        examples.map(({ path, title, line }) =>
          card(title, withCode(line), path, () => {
            this.choose(example(path));
          }),
        ),
      ),
    );
    this.groups.replaceChildren(group("Typed here", drafts), ...groups);
    this.search.value = "";
    this.filter();
    this.dialog.showModal();
    this.groups.scrollTop = 0;
  }

  private draftCard({ key, savedAt, sheet }: Draft): HTMLElement {
    const time = new Date(savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const beginning = element(
      "code",
      "",
      sheet.text.slice(0, 200).replace(/\s+/g, " ").slice(0, 60),
    );
    return card(sheet.name.slice(0, 40), [beginning], time, () => {
      this.choose(sheet, key);
    });
  }

  private choose(sheet: Sheet, key?: string): void {
    this.dialog.close();
    this.open(sheet, key);
  }

  /** Each word has to be in the card, or in the title of its group. */
  private filter(): void {
    const words = this.search.value.toLowerCase().split(/\s+/);
    const groups = [...this.groups.querySelectorAll("div")];
    for (const one of groups) {
      const cards = [...one.querySelectorAll("li")];
      for (const item of cards) {
        const text = `${one.firstChild?.textContent ?? ""} ${item.textContent}`.toLowerCase();
        item.hidden = !words.every((word) => text.includes(word));
      }
      one.hidden = cards.every((item) => item.hidden);
    }
    byId("gallery-empty", HTMLElement).hidden = groups.some((one) => !one.hidden);
  }
}

function group(title: string, cards: HTMLElement[]): HTMLElement {
  return element("div", "", element("h3", "", title), element("ul", "cards", ...cards));
}

function card(
  title: string,
  line: (Node | string)[],
  footnote: string,
  choose: () => void,
): HTMLElement {
  const parts = [
    element("b", "", title),
    " ",
    element("span", "", ...line),
    " ",
    element("small", "", footnote),
  ];
  return element("li", "", button("card", choose, ...parts));
}
