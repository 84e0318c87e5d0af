// One open sheet: its editor, its fractions, its inputs, its run, its proofs and its views, kept in step.
import { byId, download, showMessages } from "./dom";
import { Editor } from "./editor";
import { messagesOf, newEngine, Stopped } from "./engine";
import { FractionTable } from "./fraction_table";
import { InputFields } from "./input_fields";
import { ProofPane } from "./proofs/pane";
import type { Compiled, Format, Job, Level, Message, Stride } from "./protocol";
import { Runner } from "./runner";
import { extensionOf, isList, newSheet, programOf, settingsOf, type Sheet } from "./sheet";
import { Views } from "./views";

const typingPauseMilliseconds = 200;
const fileEndings: Record<Format, string> = {
  frac: "frac",
  plain: "txt",
  factored: "frac",
  latex: "tex",
  json: "json",
};

/** What a sheet does once it is open. */
export type Opening = "run" | "pause" | "wait";

export class Workbench {
  sheet = newSheet("program.minsky", "");
  readonly runner: Runner;
  private readonly compiler = newEngine();
  private readonly language = byId("language", HTMLSelectElement);
  private readonly level = byId("level", HTMLSelectElement);
  private readonly asList = byId("as-list", HTMLButtonElement);
  private readonly editor: Editor;
  private readonly table: FractionTable;
  private readonly fields: InputFields;
  private readonly proofs: ProofPane;
  private readonly views = new Views(() => this.job());
  // That of the text as it now is, once it has been asked for.
  private compilation: Promise<Compiled> | undefined;
  private timer: number | undefined;

  constructor(
    private readonly onChange: () => void,
    openFind: (sheet: Sheet, opening: Opening) => void,
  ) {
    const point = (line: number): void => {
      this.table.point(line);
    };
    const onEdit = (text: string): void => {
      this.change({ text });
    };
    this.editor = new Editor(byId("editor", HTMLElement), { onEdit, onPoint: point });
    this.table = new FractionTable((line) => {
      point(line);
      this.editor.mark({ pointed: line });
    });
    this.fields = new InputFields((changesList) => {
      onChange();
      if (changesList) this.invalidate();
      else this.forgetRun();
    });
    this.proofs = new ProofPane(this.sheet, {
      onChange,
      openFind,
      tryOut: (values) => {
        this.fields.forget();
        this.change(values);
        this.runner.run();
      },
    });
    this.runner = new Runner({
      job: () => this.job(),
      breakpoints: () => ({
        fractions: this.table.breakpoints(),
        lines: this.editor.breakpointLines(),
      }),
      markNext: (snapshot) => {
        this.table.showNext(snapshot);
        // The editor cannot be changed from within its own update.
        queueMicrotask(() => {
          this.editor.mark({ next: snapshot?.line ?? 0 });
        });
      },
      markMessages: (messages) => {
        this.editor.showMessages(messages, this.sheet.name);
      },
    });
    this.level.onchange = (): void => {
      this.change({ level: this.level.value as Level });
    };
    this.language.onchange = (): void => {
      this.setLanguage(this.language.value);
    };
    this.asList.onclick = (): void => {
      this.setLanguage("frac");
    };
  }

  open(sheet: Sheet, opening: Opening): void {
    this.sheet = sheet;
    this.proofs.open(sheet);
    this.editor.open(sheet.text, extensionOf(sheet.name));
    this.invalidate();
    if (sheet.text === "") return;
    if (opening === "run") this.runner.run();
    if (opening === "pause") this.runner.restart();
  }

  /** Only -O0 code has every variable whole between statements, so a step by line turns to that. */
  step(stride: Stride, isBack: boolean): void {
    if (stride === "line" && !isList(this.sheet) && this.sheet.level !== "0")
      this.change({ level: "0" });
    this.runner.step(stride, isBack);
  }

  async save(format: Format | "text"): Promise<void> {
    const { name, text } = this.sheet;
    if (format === "text") {
      download(name, new Blob([text]));
      return;
    }
    try {
      const { is_plus_plus } = await this.compiled();
      const list = await this.compiler.ask("export", { program: programOf(this.sheet), format });
      const ending = is_plus_plus && format === "plain" ? "fpp" : fileEndings[format];
      download(name.replace(/[^.]*$/, ending), new Blob([list]));
    } catch (error) {
      this.showMessages(messagesOf(error));
    }
  }

  private setLanguage(extension: string): void {
    this.editor.setLanguage(extension);
    this.change({ name: this.sheet.name.replace(/[^.]*$/, extension) });
  }

  private change(part: Partial<Sheet>): void {
    Object.assign(this.sheet, part);
    this.onChange();
    this.invalidate();
  }

  private invalidate(): void {
    byId("sheet-name", HTMLElement).textContent = this.sheet.name;
    this.language.value = extensionOf(this.sheet.name);
    this.level.value = this.sheet.level;
    this.level.hidden = isList(this.sheet);
    this.views.offerLines(!isList(this.sheet));
    byId("check", HTMLButtonElement).hidden = this.language.value !== "minsky";
    this.asList.hidden = true;
    this.compilation = undefined;
    this.proofs.refresh();
    this.forgetRun();
  }

  private forgetRun(): void {
    this.runner.forget();
    this.updateSoon();
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      // `compile` has shown the messages.
      this.compiled().catch(() => undefined);
      void this.views.refresh();
    }, typingPauseMilliseconds);
  }

  private compiled(): Promise<Compiled> {
    return (this.compilation ??= this.compile());
  }

  private async compile(): Promise<Compiled> {
    if (this.compiler.isBusy) this.compiler.stop();
    const program = programOf(this.sheet);
    const isCurrent = (): boolean =>
      JSON.stringify(program) === JSON.stringify(programOf(this.sheet));
    try {
      const compiled = await this.compiler.ask("compile", { program });
      if (!isCurrent()) throw new Stopped();
      this.table.show(compiled);
      this.fields.show(this.sheet, compiled);
      this.showMessages(compiled.warnings);
      return compiled;
    } catch (error) {
      if (!(error instanceof Stopped) && isCurrent()) {
        this.table.markStale();
        // A tape that is at fault has to be there to be mended.
        if (extensionOf(program.name) === "tm")
          this.fields.show(this.sheet, { inputs: [], is_plus_plus: false });
        this.showMessages(messagesOf(error));
        if (!isList(this.sheet)) void this.offerAsList(program.text);
      }
      throw error;
    }
  }

  /** A list may have been pasted over a source. The reader is lenient, so this is only an offer. */
  private async offerAsList(text: string): Promise<void> {
    const program = { name: "pasted.frac", text, level: "1" } as const;
    const list = await this.compiler.ask("compile", { program }).catch(() => undefined);
    if (list === undefined || list.size < 2 || text !== this.sheet.text) return;
    this.asList.textContent = `Read as ${String(list.size)} fractions`;
    this.asList.hidden = isList(this.sheet);
  }

  private showMessages(messages: Message[]): void {
    showMessages(byId("messages", HTMLElement), messages);
    this.editor.showMessages(messages, this.sheet.name);
  }

  private async job(): Promise<Job> {
    const { inputs } = await this.compiled();
    return {
      program: programOf(this.sheet),
      settings: settingsOf(
        this.sheet,
        inputs.map(({ name }) => name),
      ),
    };
  }
}
