// The manual in a side panel. tools/manual.ts makes it from `docs/`, as a tree and not as markup.
import { button, byId, element, onClick } from "../dom";
import type { Sheet } from "../sheet";
import type { Opening } from "../workbench";

/** A command of the manual, as the page can carry it out. */
export interface ManualExample {
  title: string;
  sheet: Sheet;
  opening: Opening;
}

export type ManualTag =
  "p" | "em" | "strong" | "code" | "ul" | "ol" | "li" | "thead" | "tbody" | "tr";

export type ManualNode =
  | string
  | { kind: "part"; tag: ManualTag; children: ManualNode[] }
  | { kind: "heading"; depth: number; anchor: string; children: ManualNode[] }
  | { kind: "table"; children: ManualNode[] }
  | { kind: "cell"; isHeading: boolean; isNumber: boolean; children: ManualNode[] }
  | { kind: "link"; page: string; anchor: string; children: ManualNode[] }
  | { kind: "outward link"; address: string; children: ManualNode[] }
  | { kind: "image"; file: string; description: string }
  | { kind: "listing"; text: string; examples: ManualExample[] };

export interface ManualPage {
  /** That of its file, without the extension. */
  name: string;
  title: string;
  content: ManualNode[];
}

const longestUnbrokenCode = 18;

export class Manual {
  private readonly panel = byId("manual", HTMLElement);
  private readonly toggle = byId("show-manual", HTMLButtonElement);
  private readonly menu = byId("manual-pages", HTMLSelectElement);
  private readonly text = byId("manual-text", HTMLElement);
  private readonly back = byId("manual-back", HTMLButtonElement);
  private pages: ManualPage[] = [];
  // Where each link was followed from.
  private readonly trail: { name: string; scrollTop: number }[] = [];

  constructor(private readonly open: (sheet: Sheet, opening: Opening) => void) {
    this.toggle.onclick = (): void => void this.setShown(this.panel.hidden);
    onClick("close-manual", () => void this.setShown(false));
    this.menu.onchange = (): void => {
      this.turnTo(this.menu.value);
    };
    this.back.onclick = (): void => {
      const place = this.trail.pop();
      if (place === undefined) return;
      this.turnTo(place.name);
      this.text.scrollTop = place.scrollTop;
    };
  }

  private async setShown(isShown: boolean): Promise<void> {
    this.panel.hidden = !isShown;
    this.toggle.setAttribute("aria-expanded", String(isShown));
    (isShown ? this.text : this.toggle).focus({ preventScroll: true });
    if (!isShown || this.pages.length > 0) return;
    this.text.textContent = "Loading…";
    try {
      this.pages = (await (await fetch("manual.json")).json()) as ManualPage[];
    } catch {
      this.text.textContent = "The manual could not be fetched. Close it and open it to try again.";
      return;
    }
    this.menu.replaceChildren(...this.pages.map(({ name, title }) => new Option(title, name)));
    this.turnTo(this.menu.value);
  }

  private turnTo(name: string, anchor = ""): void {
    const page = this.pages.find((one) => one.name === name);
    this.menu.value = name;
    this.back.disabled = this.trail.length === 0;
    this.text.replaceChildren(...this.drawn(page?.content ?? []));
    const headings = [...this.text.querySelectorAll<HTMLElement>("[data-anchor]")];
    this.text.scrollTop =
      anchor === ""
        ? 0
        : (headings.find(({ dataset }) => dataset.anchor === anchor)?.offsetTop ?? 0);
  }

  private drawn(nodes: ManualNode[]): (Node | string)[] {
    return nodes.map((node) => (typeof node === "string" ? node : this.elementFor(node)));
  }

  private elementFor(node: Exclude<ManualNode, string>): HTMLElement {
    const children = "children" in node ? this.drawn(node.children) : [];
    switch (node.kind) {
      case "part": {
        const part = element(node.tag, "", ...children);
        // Otherwise a line may end between the dashes of an option and its name.
        if (node.tag === "code" && part.innerText.length <= longestUnbrokenCode)
          part.className = "unbroken";
        return part;
      }
      case "heading": {
        // The page has the first two levels for itself.
        const heading = element((["h3", "h4"] as const)[node.depth - 1] ?? "h5", "", ...children);
        heading.dataset.anchor = node.anchor;
        return heading;
      }
      case "table":
        return Object.assign(element("div", "table", element("table", "", ...children)), {
          tabIndex: 0,
        });
      case "cell":
        return element(
          node.isHeading && children.length > 0 ? "th" : "td",
          node.isNumber ? "number" : "",
          ...children,
        );
      case "link":
        return this.link(node.page, node.anchor, children);
      case "outward link":
        return Object.assign(element("a", "", ...children), {
          href: node.address,
          target: "_blank",
          rel: "noopener noreferrer",
        });
      case "image":
        return Object.assign(element("img", ""), { src: node.file, alt: node.description });
      case "listing": {
        const listing = Object.assign(element("pre", "", node.text), { tabIndex: 0 });
        return element("div", "listing", listing, ...node.examples.map((one) => this.opener(one)));
      }
    }
  }

  /** The address is left alone, as what follows its `#` is a shared program. */
  private link(page: string, anchor: string, children: (Node | string)[]): HTMLElement {
    const link = Object.assign(element("a", "", ...children), { href: "." });
    link.onclick = (event): void => {
      event.preventDefault();
      this.trail.push({ name: this.menu.value, scrollTop: this.text.scrollTop });
      this.turnTo(page, anchor);
      this.text.focus({ preventScroll: true });
    };
    return link;
  }

  private opener({ title, sheet, opening }: ManualExample): HTMLElement {
    const open = (): void => {
      this.open(structuredClone(sheet), opening);
      // On a narrow screen the panel covers the editor.
      if (this.panel.offsetLeft === 0) void this.setShown(false);
    };
    return button("", open, "Open ", element("code", "", title));
  }
}
