// The state graph, the plot, the trace and the explanation, in tabs.
import { byId, download, element, showMessages } from "./dom";
import { messagesOf, newEngine, Restartable, Stopped } from "./engine";
import type { Job } from "./protocol";
import { titleOf } from "./sheet";

// A plot or a trace of an endless run shows this much of it.
const viewSeconds = 2;

export class Views {
  private readonly engine = newEngine();
  private readonly graphviz = new Restartable("graphviz.js");
  private readonly tabs = [...byId("tabs", HTMLElement).querySelectorAll("button")];
  private readonly content = byId("view", HTMLElement);
  private readonly options = byId("view-options", HTMLElement);
  private readonly byLines = byId("by-lines", HTMLInputElement);
  private readonly logarithmic = byId("logarithmic", HTMLInputElement);
  private readonly shown = byId("shown", HTMLInputElement);
  private chosen = "";
  private latest = 0;
  private drawn: { name: string; content: Blob; address: string } | undefined;

  constructor(private readonly job: () => Promise<Job>) {
    for (const tab of this.tabs)
      tab.onclick = (): void => {
        this.choose(tab.value === this.chosen ? "" : tab.value);
      };
    this.options.onchange = (): void => void this.refresh();
    byId("save-view", HTMLButtonElement).onclick = (): void => {
      if (this.drawn) download(this.drawn.name, this.drawn.content);
    };
  }

  /** A list has no statements to follow. */
  offerLines(isOffered: boolean): void {
    byId("by-lines-label", HTMLElement).hidden = !isOffered;
    this.byLines.checked &&= isOffered;
  }

  stop(): void {
    for (const worker of [this.engine, this.graphviz]) if (worker.isBusy) worker.stop();
  }

  async refresh(): Promise<void> {
    const turn = ++this.latest;
    this.stop();
    if (this.chosen === "") return;
    this.content.setAttribute("aria-busy", "true");
    try {
      const job = await this.job();
      if (turn === this.latest) this.present(job.program.name, await this.draw(job));
    } catch (error) {
      if (error instanceof Stopped) return;
      const list = element("ul", "messages");
      showMessages(list, messagesOf(error));
      this.content.replaceChildren(list);
    }
    if (turn === this.latest) this.content.removeAttribute("aria-busy");
  }

  private choose(view: string): void {
    this.chosen = view;
    for (const tab of this.tabs) tab.setAttribute("aria-pressed", String(tab.value === view));
    this.options.dataset.view = view;
    this.content.hidden = this.options.hidden = view === "";
    this.content.replaceChildren();
    void this.refresh();
  }

  private async draw({ program, settings }: Job): Promise<string> {
    if (this.chosen === "explain") {
      const { text, hidden } = await this.engine.ask("explain", { program });
      return text + hidden.map((warning) => `\nwarning: ${warning.text}`).join("");
    }
    if (this.chosen === "graph")
      return (await this.graphviz.send(
        await this.engine.ask("graph", { program, settings }),
      )) as string;
    return this.engine.ask(this.chosen === "plot" ? "plot" : "trace", {
      program: this.byLines.checked ? { ...program, level: "0" } : program,
      settings: { ...settings, seconds: viewSeconds },
      by_lines: this.byLines.checked,
      shown: this.shown.value
        .split(",")
        .map((name) => name.trim())
        .filter(Boolean),
      is_logarithmic: this.logarithmic.checked,
      title: titleOf({ program, settings }),
    });
  }

  /** As an image, an SVG can neither run a script nor fetch anything. */
  private present(name: string, text: string): void {
    const isPicture = this.chosen === "graph" || this.chosen === "plot";
    const content = new Blob([text], { type: isPicture ? "image/svg+xml" : "text/plain" });
    if (this.drawn) URL.revokeObjectURL(this.drawn.address);
    this.drawn = {
      name: `${name}.${this.chosen}.${isPicture ? "svg" : "txt"}`,
      content,
      address: URL.createObjectURL(content),
    };
    this.content.replaceChildren(
      isPicture
        ? Object.assign(element("img", ""), {
            src: this.drawn.address,
            alt: `The ${this.chosen} of ${name}`,
          })
        : element("pre", "", text),
    );
  }
}
