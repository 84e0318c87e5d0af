// Prove and Shrink: their fields, and the worker that does either until Stop ends it.
//
// question.ts turns the sheet into a request, and findings.ts shows what comes of it.
import { counted } from "../digits";
import { byId, onClick } from "../dom";
import { messagesOf, newProver, Stopped } from "../engine";
import { fieldTitles, inPageWords } from "../hints";
import { textField } from "../input_fields";
import type { Claim, Find, Gain, Goal, Proof, Question } from "../protocol";
import { isList, newSheet, programOf, type Sheet, type TextField } from "../sheet";
import type { Opening } from "../workbench";
import { Findings } from "./findings";
import { commandFor, questionOf, type RunValues, scopeOf, type Task, valuesFor } from "./question";

export interface ProofHost {
  /** One of the pane's own fields has changed. */
  onChange(): void;
  /** Puts these in the fields of the run, and runs. */
  tryOut(values: RunValues): void;
  openFind(sheet: Sheet, opening: Opening): void;
}

function provedText({ summary, inputs }: Proof, question: Question): string {
  if (question.goal !== "claim") return summary.replace(/^p/, "P");
  const { holds } = question.claim;
  const claimed = holds === "" ? "it halts" : `it halts with ${holds}`;
  // The summary may go on with a condition.
  return `Proved: ${claimed}, ${scopeOf(question, inputs)}${summary.slice("proved".length)}`;
}

export class ProofPane {
  private readonly prover = newProver();
  private readonly findings = new Findings();
  private readonly goal = byId("goal", HTMLSelectElement);
  private readonly seconds = byId("seconds", HTMLSelectElement);
  private readonly stopButton = byId("stop-proof", HTMLButtonElement);
  private asked: { task: Task; question: Question } | undefined;
  // The fields that are shown.
  private layout = "";

  constructor(
    private sheet: Sheet,
    private readonly host: ProofHost,
  ) {
    onClick("prove", () => void this.begin("prove"));
    onClick("shrink", () => void this.begin("shrink"));
    onClick("stop-proof", () => {
      this.stop();
    });
    this.goal.onchange = (): void => {
      this.sheet.goal = this.goal.value as Goal;
      this.onChange();
    };
  }

  open(sheet: Sheet): void {
    this.stop();
    this.sheet = sheet;
    this.asked = undefined;
    this.layout = "";
    this.findings.clear();
  }

  /** Something in the sheet has changed. */
  refresh(): void {
    this.goal.value = this.sheet.goal;
    this.goal.hidden = isList(this.sheet);
    this.showFields();
    if (this.asked === undefined) return;
    const { task, question } = this.asked;
    const isStale = JSON.stringify(question) !== JSON.stringify(questionOf(this.sheet, task));
    if (isStale) this.stop();
    this.findings.markStale(isStale);
  }

  private stop(): void {
    if (!this.prover.isBusy) return;
    this.prover.stop();
    this.findings.say("Stopped");
    this.setBusy(false);
  }

  private onChange(): void {
    this.host.onChange();
    this.refresh();
  }

  private showFields(): void {
    const wanted: [TextField, string][] = [];
    if (isList(this.sheet) || this.sheet.goal === "claim")
      wanted.push(["claim", "such as r5 == a * b"]);
    wanted.push(["where", "such as b > 0"]);
    if (isList(this.sheet)) wanted.push(["claimStart", "such as 2^a * 3^b"]);
    if (this.layout === wanted.join()) return;
    this.layout = wanted.join();
    byId("claim-fields", HTMLElement).replaceChildren(
      ...wanted.map(([key, hint]) =>
        textField(this.sheet, key, hint, () => {
          this.onChange();
        }),
      ),
    );
  }

  private setBusy(isBusy: boolean): void {
    if (!isBusy && document.activeElement === this.stopButton)
      byId(this.asked?.task ?? "prove", HTMLElement).focus();
    this.stopButton.disabled = !isBusy;
  }

  private async begin(task: Task): Promise<void> {
    this.stop();
    const question = questionOf(this.sheet, task);
    this.asked = { task, question };
    this.findings.clear();
    this.findings.say(task === "prove" ? "Proving…" : "Searching for a shorter list…");
    this.setBusy(true);
    try {
      await (task === "prove" ? this.prove(question) : this.shrink(question));
    } catch (error) {
      // Whoever stopped it has seen to the buttons.
      if (error instanceof Stopped) return;
      this.findings.say(task === "prove" ? "Not proved" : "Not shrunk", "", messagesOf(error));
    }
    this.setBusy(this.prover.isBusy);
  }

  private async prove(question: Question): Promise<void> {
    const proof = await this.prover.ask("prove", {
      ...question,
      seconds: Number(this.seconds.value),
    });
    const titles = {
      proved: provedText(proof, question),
      failed: "Refuted",
      unknown: "Unknown: neither proved nor refuted",
    };
    this.findings.say(titles[proof.verdict], proof.verdict, proof.messages);
    this.noteWhatIsLeftOut(question);
    if (proof.lacked_solver)
      this.findings.addCommand(
        "This needs the solver Z3, which the page does not have, but the command does.",
        commandFor(question, "prove"),
      );
    const values = valuesFor(proof, question);
    if (values === undefined) return;
    this.host.tryOut(values);
    this.findings.addNote("That case is now in the fields of the run, so you can step through it.");
  }

  private noteWhatIsLeftOut({ program, claim }: Question): void {
    if (claim.where !== this.sheet.where.trim())
      this.findings.addNote(
        `“${fieldTitles.where}” played no part. It goes with a claim, and with Shrink.`,
      );
    if (program.tape !== programOf(this.sheet).tape)
      this.findings.addNote(
        `This is about the machine’s own tape. The field “${fieldTitles.tape}” played no part.`,
      );
    if (this.hasOtherStart(claim))
      this.findings.addNote(
        `This is about the list’s own start. The field “${fieldTitles.start}” played no part.`,
      );
  }

  private hasOtherStart({ start }: Claim): boolean {
    return start === "" && isList(this.sheet) && this.sheet.start.trim() !== "";
  }

  private async shrink(question: Question): Promise<void> {
    const { name, inputs, start, standardInput } = this.sheet;
    const { claim } = question;
    // Otherwise the fields of the run may hold a case for which a find is not meant.
    const coversRun = claim.start === "" && claim.where === "" && !this.hasOtherStart(claim);
    this.noteWhatIsLeftOut(question);
    const add = (when: string, find: Find): void => {
      this.findings.addFind(when, find, () => {
        const sheet = newSheet(name.replace(/(\.shrunk)?\.[^.]*$/, ".shrunk.frac"), find.text);
        // A new list has a start of its own, unless one with names was given.
        this.host.openFind(
          { ...sheet, inputs, standardInput, start: claim.start === "" ? "" : start },
          coversRun ? "run" : "wait",
        );
      });
    };
    let lastProved = "";
    this.prover.onNews = (news): void => {
      const gain = news as Gain;
      if (gain.is_proved) lastProved = gain.text;
      add(`${gain.seconds.toFixed(1)} s`, gain);
    };
    const { best, fractions_before, has_unproved, summary } = await this.prover.ask("shrink", {
      ...question,
      seconds: Number(this.seconds.value),
      // So that a second press is another search.
      seed: Math.floor(Math.random() * 2 ** 31),
    });
    const isShorter = best.size < fractions_before;
    const before = counted(String(fractions_before), "fraction");
    if (isShorter) this.findings.say(`Shrunk from ${before} to ${String(best.size)}`, "proved");
    else this.findings.say(`Nothing shorter than ${before} was proved`);
    // Among lists of one length, the search goes on to smaller terms.
    if (isShorter && best.text !== lastProved) add("at last", best);
    for (const line of summary.trim().split("\n")) this.findings.addNote(inPageWords(line));
    if (has_unproved)
      this.findings.addCommand(
        "The command has the solver Z3 and all your cores, so it may prove more.",
        commandFor(question, "shrink"),
      );
  }
}
