// Where a run stands: its status, its outputs, N, the variables and a machine's tape.
import { abridged, counted, inGroups } from "./digits";
import { byId, element, showMessages } from "./dom";
import type { Message, NamedValue, Snapshot } from "./protocol";
import { tapePicture, writtenTapePicture } from "./tape_picture";

export type Motion = "running" | "paused" | "stopped";

function statusText({ status, steps }: Snapshot, motion: Motion): string {
  const words = {
    halted: "Halted after",
    "never-halts": "Never halts: proved after",
    error: "Failed after",
    running: { running: "Running:", paused: "Paused after", stopped: "Stopped after" }[motion],
  };
  return `${words[status]} ${counted(steps, "step")}`;
}

function values(named: NamedValue[]): Node[] {
  return named.map(({ name, value }) =>
    element(
      "span",
      "value",
      `${name} = `,
      element("b", "", ...(name === "tape" ? [value] : inGroups(value))),
    ),
  );
}

function factors({ factors: powers, decimal }: Snapshot): (Node | string)[] {
  const parts = powers.flatMap(({ base, exponent, name }, index) => {
    const power = element(
      "span",
      "",
      abridged(base),
      element("sup", "", exponent === "1" ? "" : abridged(exponent)),
    );
    return [index > 0 ? " × " : "", element("span", "factor", power, element("small", "", name))];
  });
  return decimal === "" ? parts : [decimal, parts.length > 0 ? " = " : "", ...parts];
}

function tapeOf({ tape, outputs, status }: Snapshot): Node {
  if (tape) return tapePicture(tape, status === "halted");
  const written = status === "halted" && outputs.find(({ name }) => name === "tape");
  const advice =
    status === "running"
      ? "Press Line › to go to the machine’s next step."
      : "Press Line › to follow the machine from its start, a step at a time.";
  return element(
    "div",
    "",
    written ? writtenTapePicture(written.value) : "",
    element("p", "hint", advice),
  );
}

export class StatePanel {
  /** Whether the program is a Turing machine. */
  hasTape = false;
  private readonly status = byId("status", HTMLElement);
  private readonly facts = byId("facts", HTMLElement);
  private readonly messages = byId("run-messages", HTMLElement);

  /** A line of text and any messages, in place of a state. */
  say(text: string, messages: Message[] = []): void {
    this.status.textContent = text;
    this.facts.replaceChildren();
    showMessages(this.messages, messages);
  }

  show(snapshot: Snapshot, motion: Motion): void {
    this.say(statusText(snapshot, motion), snapshot.failure);
    const add = (id: string, title: string, content: (Node | string)[]): void => {
      if (content.length > 0)
        this.facts.append(
          element("dt", "", title),
          Object.assign(element("dd", "", ...content), {
            id,
            tabIndex: ["printed", "powers"].includes(id) ? 0 : -1,
          }),
        );
    };
    if (snapshot.status === "halted") add("outputs", "Result", values(snapshot.outputs));
    if (this.hasTape) add("tape", "Tape", [tapeOf(snapshot)]);
    const isDrawn = ({ name }: NamedValue): boolean =>
      this.hasTape && ["state", "tape"].includes(name);
    add("variables", "Variables", values(snapshot.variables.filter((one) => !isDrawn(one))));
    add("number", "N", factors(snapshot));
    if (snapshot.powers.length > 0)
      add("powers", snapshot.are_powers_cut ? "Last powers" : "Powers", [
        snapshot.powers.join(" "),
      ]);
    if (snapshot.printed !== "")
      add("printed", snapshot.is_printed_cut ? "Last output" : "Output", [
        element("pre", "", snapshot.printed),
      ]);
  }
}
