// Where a run stands: its status, its outputs, N and the variables.
import { abridged, byId, element, showMessages } from "./dom";
import type { Message, NamedValue, Snapshot } from "./protocol";

export type Motion = "running" | "paused" | "stopped";

function statusText({ status, steps }: Snapshot, motion: Motion): string {
  const count = `${abridged(steps)} ${steps === "1" ? "step" : "steps"}`;
  const words = {
    halted: "Halted after",
    "never-halts": "Never halts: proved after",
    error: "Failed after",
    running: { running: "Running:", paused: "Paused after", stopped: "Stopped after" }[motion],
  };
  return `${words[status]} ${count}`;
}

function values(named: NamedValue[]): Node[] {
  return named.map(({ name, value }) =>
    element("span", "value", `${name} = `, element("b", "", value)),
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

export class StatePanel {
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
          Object.assign(element("dd", "", ...content), { id }),
        );
    };
    if (snapshot.status === "halted") add("outputs", "Result", values(snapshot.outputs));
    add("variables", "Variables", values(snapshot.variables));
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
