// The fractions, with their breakpoints, and what the debugger says of each.
import { byId, element } from "./dom";
import type { Compiled, Snapshot } from "./protocol";

interface Row {
  row: HTMLElement;
  toggle: HTMLButtonElement;
  remark: HTMLElement;
  line: number;
}

function isPressed(toggle: HTMLElement): boolean {
  return toggle.getAttribute("aria-pressed") === "true";
}

/** Each in an element of its own, so that a narrow page breaks the line between them. */
function clauses(rule: string): HTMLElement[] {
  return rule.split(/(?<=, |: | and )/).map((clause) => element("span", "", clause));
}

export class FractionTable {
  private readonly list = byId("fractions", HTMLOListElement);
  private readonly summary = byId("summary", HTMLElement);
  private rows: Row[] = [];

  constructor(private readonly onPoint: (line: number) => void) {
    this.list.onmouseleave = (): void => {
      onPoint(0);
    };
    // The list is one stop for Tab, however long it is, and the arrows move within it.
    this.list.onkeydown = (event): void => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step === undefined) return;
      event.preventDefault();
      this.rows[
        this.rows.findIndex(({ toggle }) => toggle === event.target) + step
      ]?.toggle.focus();
    };
  }

  show(compiled: Compiled): void {
    this.rows = compiled.fractions.map(({ text, rule, line }, index) => {
      const toggle = element("button", "toggle", String(index + 1));
      toggle.tabIndex = index === 0 ? 0 : -1;
      toggle.setAttribute("aria-label", `Breakpoint on fraction ${String(index + 1)}, ${text}`);
      toggle.setAttribute("aria-pressed", "false");
      toggle.onclick = (): void => {
        toggle.setAttribute("aria-pressed", String(!isPressed(toggle)));
      };
      const remark = element("span", "remark");
      const row = element(
        "li",
        "",
        toggle,
        element("span", "fraction", text),
        element("span", "rule", ...clauses(rule)),
        remark,
      );
      row.onmouseenter = toggle.onfocus = (): void => {
        this.onPoint(line);
      };
      return { row, toggle, remark, line };
    });
    this.list.replaceChildren(...this.rows.map(({ row }) => row));
    const isCut = compiled.size > this.rows.length;
    this.summary.textContent =
      compiled.summary + (isCut ? `; the first ${String(this.rows.length)} are shown` : "");
    this.list.classList.remove("stale");
  }

  /** While the text has an error, the last good fractions stay in sight. */
  markStale(): void {
    this.list.classList.add("stale");
    this.summary.textContent = "not compiled";
  }

  point(line: number): void {
    for (const { row, line: own } of this.rows)
      row.classList.toggle("pointed", line > 0 && own === line);
  }

  showNext(snapshot: Snapshot | undefined): void {
    this.rows.forEach(({ row, remark }, index) => {
      const isNext = index === snapshot?.next_fraction;
      row.classList.toggle("next", isNext);
      remark.textContent = isNext ? "fires next" : (snapshot?.passed_over[index] ?? "");
    });
    const next = this.rows[snapshot?.next_fraction ?? -1]?.row;
    if (next !== undefined) this.list.scrollTop = next.offsetTop - this.list.clientHeight / 2;
  }

  breakpoints(): number[] {
    return this.rows.flatMap(({ toggle }, index) => (isPressed(toggle) ? [index] : []));
  }
}
