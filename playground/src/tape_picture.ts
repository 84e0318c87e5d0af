// A Turing machine's tape as a row of cells, with the head and the state over one of them.
import { counted } from "./digits";
import { element } from "./dom";
import type { Tape } from "./protocol";

// On each side of the head. They fill the widest page, and a narrower one shows the middle.
const cellsBeside = 24;
const mostWrittenCells = 200;

function cell(symbol: string, isBlank: boolean): HTMLElement {
  return element("span", isBlank ? "cell blank" : "cell", symbol);
}

function picture(className: string, description: string, ...parts: HTMLElement[]): HTMLElement {
  const row = element("div", className, ...parts);
  row.setAttribute("role", "img");
  row.setAttribute("aria-label", description);
  return row;
}

/** The head stays in the middle, and the tape moves under it. */
export function tapePicture({ state, blank, cells, head }: Tape, isHalted: boolean): HTMLElement {
  const row = Array.from({ length: 2 * cellsBeside + 1 }, (_, place) => {
    const symbol = cells[head + place - cellsBeside] ?? blank;
    return cell(symbol, symbol === blank);
  });
  row[cellsBeside]?.classList.add("head");
  const title = isHalted ? `${state} (halted)` : state;
  const around = cells.map((symbol, place) => (place === head ? `[${symbol}]` : symbol)).join("");
  return picture(
    "tape",
    `State ${title}, with the head at the brackets of ${around}`,
    element("span", "machine-state", title),
    element("div", "cells", ...row),
  );
}

/** What a run has left on it. Where the head ended is not known. */
export function writtenTapePicture(written: string): HTMLElement {
  const symbols = Array.from(written);
  const shown = symbols.slice(0, mostWrittenCells);
  const rest = symbols.length - shown.length;
  return picture(
    "written-tape",
    shown.length > 0 ? `The tape holds ${shown.join("")}` : "The tape is blank",
    ...shown.map((symbol) => cell(symbol, false)),
    element(
      "span",
      "hint",
      rest > 0 ? `and ${counted(String(rest), "cell")} more` : shown.length > 0 ? "" : "blank",
    ),
  );
}
