// What a proof or a search has come to, under the buttons of its pane.
import { counted } from "../digits";
import { button, byId, element, showMessages } from "../dom";
import type { Find, Message } from "../protocol";

export class Findings {
  private readonly all = byId("findings", HTMLElement);
  private readonly status = byId("verdict", HTMLElement);
  private readonly messages = byId("proof-messages", HTMLElement);
  private readonly gains = byId("gains", HTMLElement);
  private readonly notes = byId("proof-notes", HTMLElement);

  clear(): void {
    this.say("");
    this.gains.replaceChildren();
    this.notes.replaceChildren();
    this.markStale(false);
  }

  /** `mood` is a class of the style sheet. */
  say(text: string, mood = "", messages: Message[] = []): void {
    this.status.textContent = text;
    this.status.className = mood;
    showMessages(this.messages, messages);
  }

  addNote(text: string): void {
    this.notes.append(element("p", "hint", text));
  }

  addCommand(reason: string, command: string): void {
    this.addNote(`${reason} Choose “The text” under Download, and run:`);
    this.notes.append(element("pre", "command", command));
  }

  addFind(when: string, { size, is_proved, fractions }: Find, open: () => void): void {
    const title = counted(String(size), "fraction");
    const opener = button("", open, "Open");
    opener.setAttribute("aria-label", `Open the list of ${title}`);
    this.gains.append(
      element(
        "li",
        "",
        element("span", "hint", when),
        element(
          "b",
          is_proved ? "" : "warning",
          `${title}, ${is_proved ? "proved" : "not proved"}`,
        ),
        element("code", "fraction", fractions.join(" "), size > fractions.length ? " …" : ""),
        // The text of one that is not proved says so.
        opener,
      ),
    );
  }

  /** What was found stays in sight once the program has changed, as it may have taken long. */
  markStale(isStale: boolean): void {
    this.all.classList.toggle("stale", isStale);
    byId("stale-findings", HTMLElement).hidden = !isStale;
  }
}
