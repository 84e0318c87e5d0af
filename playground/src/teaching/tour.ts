// The welcome of a first visit, and five stops that each open a live example.
import { byId, onClick, withCode } from "../dom";
import { example } from "../examples";
import { newSheet, type Sheet } from "../sheet";
import type { Opening } from "../workbench";

const seenKey = "fractran-tour-seen";

interface Stop {
  title: string;
  text: string;
  sheet: () => Sheet;
  opening: Opening;
  /** The pane that it speaks of. */
  pane: string;
}

const stops: Stop[] = [
  {
    title: "One fraction",
    text:
      "This program is the one fraction `2/3`, and N starts at 18. A step multiplies N by it, if that " +
      "gives a whole number: 18 becomes 12, and 12 becomes 8. As 8 × 2/3 is not whole, it halts there. " +
      "Put another number in “start”, and press Run.",
    sheet: () => ({ ...newSheet("one.frac", "2/3\n"), start: "18" }),
    opening: "run",
    pane: "run-pane",
  },
  {
    title: "Primes are registers",
    text:
      "Write N as a product of primes, and each exponent is a counter, called a register. `5/2` takes 1 " +
      "from the exponent of 2, and adds 1 to that of 5. When it no longer fits, `5/3` gets its turn. So " +
      "this program adds: 2³ × 3⁴ ends as 5⁷. Try other exponents.",
    sheet: () => ({ ...newSheet("sum.frac", "5/2 5/3\n"), start: "2^3 * 3^4" }),
    opening: "run",
    pane: "run-pane",
  },
  {
    title: "A compiled program",
    text:
      "You need not find fractions by hand. This is Minsky source, in which registers have names, and " +
      "`loop a` runs its block once for each unit of `a`. The compiler gives each register a prime. Point " +
      "at a line to see its fractions, or edit it and watch them change.",
    sheet: () => ({ ...example("mul.minsky"), inputs: { a: "6", b: "7" } }),
    opening: "run",
    pane: "program-pane",
  },
  {
    title: "Stepping",
    text:
      "The run is now paused at its start. Press “Fraction ›” for one step, and “‹” to take it back. The " +
      "list marks the fraction that fires next, and says what each one before it lacks. “Loop ›” takes " +
      "a whole loop at once, which is why even `a = 10^30` finishes in no time.",
    sheet: () => ({ ...example("mul.minsky"), inputs: { a: "2", b: "3" } }),
    opening: "pause",
    pane: "run-pane",
  },
  {
    title: "A proof",
    text:
      "A run tries one input. Press Prove, and the claim is settled for all of them, from the fractions " +
      "alone. Then change its `*` to `+` and press Prove again: you get a case that refutes it. After " +
      "that, there is more under Examples and Manual.",
    sheet: () => ({ ...example("classic/multiplier.frac"), claim: "product == a * b" }),
    opening: "run",
    pane: "proof-pane",
  },
];

// Storage may be switched off. Then every visit is a first one.
function isFirstVisit(): boolean {
  try {
    return localStorage.getItem(seenKey) === null;
  } catch {
    return true;
  }
}

function rememberVisit(): void {
  try {
    localStorage.setItem(seenKey, "yes");
  } catch {
    return;
  }
}

export class Tour {
  private readonly welcome = byId("welcome", HTMLElement);
  private readonly card = byId("tour", HTMLElement);
  private readonly back = byId("tour-back", HTMLButtonElement);
  private readonly next = byId("tour-next", HTMLButtonElement);
  private place = 0;

  constructor(private readonly open: (sheet: Sheet, opening: Opening) => void) {
    this.welcome.hidden = !isFirstVisit();
    for (const id of ["take-tour", "show-tour"])
      onClick(id, () => {
        this.goTo(0);
      });
    for (const id of ["skip-tour", "end-tour"])
      onClick(id, () => {
        this.goTo(stops.length);
      });
    this.back.onclick = (): void => {
      this.goTo(this.place - 1);
    };
    this.next.onclick = (): void => {
      this.goTo(this.place + 1);
    };
  }

  /** For when something else is opened, of which the stop does not speak. */
  leave(): void {
    this.card.hidden = true;
    document.querySelector(".spotlight")?.classList.remove("spotlight");
  }

  /** Past the last stop, the tour ends. */
  private goTo(place: number): void {
    rememberVisit();
    this.welcome.hidden = true;
    this.leave();
    const stop = stops[place];
    if (stop === undefined) {
      byId("open", HTMLElement).focus();
      return;
    }
    this.place = place;
    this.open(stop.sheet(), stop.opening);
    byId("tour-count", HTMLElement).textContent = `${String(place + 1)} of ${String(stops.length)}`;
    byId("tour-title", HTMLElement).textContent = stop.title;
    byId("tour-text", HTMLElement).replaceChildren(...withCode(stop.text));
    this.back.disabled = place === 0;
    this.next.textContent = place + 1 < stops.length ? "Next" : "Finish";
    this.card.hidden = false;
    this.next.focus({ preventScroll: true });

    const pane = byId(stop.pane, HTMLElement);
    pane.classList.add("spotlight");
    // The card stays at the top of the window, and must not cover the pane.
    pane.style.scrollMarginTop = `${String(this.card.offsetHeight + 16)}px`;
    pane.scrollIntoView({ block: "nearest" });
  }
}
