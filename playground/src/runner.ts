// Runs, steps and checks a program. A run goes in short slices, so that it shows as it goes.
import { byId } from "./dom";
import { messagesOf, newEngine, Stopped } from "./engine";
import type { Job, Message, Program, Snapshot, Stride } from "./protocol";
import { extensionOf } from "./sheet";
import { type Motion, StatePanel } from "./state_panel";

const sliceSeconds = 0.1;
// One multiplication of huge numbers can outlast any slice.
const stopPatienceMilliseconds = 500;

export interface RunnerHost {
  /** The program as it now is, once it is compiled. */
  job(): Promise<Job>;
  breakpoints(): { fractions: number[]; lines: number[] };
  /** Without a snapshot, nothing is about to run. */
  markNext(snapshot: Snapshot | undefined): void;
  markMessages(messages: Message[]): void;
}

export class Runner {
  private readonly engine = newEngine();
  private readonly panel = new StatePanel();
  private readonly runButton = byId("run", HTMLButtonElement);
  private readonly stopButton = byId("stop", HTMLButtonElement);
  // Where the engine's stepper stands, if it has one.
  private snapshot: Snapshot | undefined;
  // Commands are carried out in turn. Those from before the last `forget` or `stop` are dropped.
  private queue = Promise.resolve();
  private era = 0;
  private isStopping = false;

  constructor(private readonly host: RunnerHost) {}

  /** From where it is paused, or else from the start. */
  run(): void {
    this.enqueue(async () => {
      if (this.snapshot?.status !== "running") await this.start("running");
      let snapshot: Snapshot;
      do {
        snapshot = await this.engine.ask("resume", {
          ...this.host.breakpoints(),
          seconds: sliceSeconds,
        });
        this.show(
          snapshot,
          snapshot.has_arrived ? "paused" : this.isStopping ? "stopped" : "running",
        );
      } while (!snapshot.has_arrived && !this.isStopping);
    });
  }

  restart(): void {
    this.enqueue(() => this.start("paused"));
  }

  /** Going forwards from the end starts again. */
  step(stride: Stride, isBack: boolean): void {
    this.enqueue(async () => {
      if (this.snapshot === undefined || (!isBack && this.snapshot.status !== "running")) {
        await this.start("paused");
        // A machine's first tape may have to be written before there is one to see.
        const lacksTape = this.panel.hasTape && !this.snapshot?.tape;
        if (isBack || stride !== "line" || !lacksTape) return;
      }
      this.show(await this.engine.ask("step", { stride, is_back: isBack }), "paused");
    });
  }

  check(program: Program): void {
    this.enqueue(async () => {
      this.clear("Checking…");
      const { summary, failures } = await this.engine.ask("check", program);
      this.panel.say(summary, failures);
      this.host.markMessages(failures);
    });
  }

  stop(): void {
    this.isStopping = true;
    const era = ++this.era;
    setTimeout(() => {
      if (era === this.era && this.isStopping) this.forget("Stopped");
    }, stopPatienceMilliseconds);
  }

  /** The program or its inputs have changed. */
  forget(status = "Not run yet"): void {
    ++this.era;
    if (this.engine.isBusy) this.engine.stop();
    this.queue = Promise.resolve();
    this.setBusy(false);
    this.clear(status);
  }

  private clear(status: string, messages: Message[] = []): void {
    this.snapshot = undefined;
    this.runButton.textContent = "Run";
    this.panel.say(status, messages);
    this.host.markNext(undefined);
  }

  private async start(motion: Motion): Promise<void> {
    const era = this.era;
    const job = await this.host.job();
    if (era !== this.era) throw new Stopped();
    this.panel.hasTape = extensionOf(job.program.name) === "tm";
    this.show(await this.engine.ask("start", job), motion);
  }

  private show(snapshot: Snapshot, motion: Motion): void {
    this.snapshot = snapshot;
    const isWaiting = snapshot.status === "running" && motion !== "running";
    this.runButton.textContent = isWaiting ? "Continue" : "Run";
    this.panel.show(snapshot, motion);
    this.host.markNext(isWaiting ? snapshot : undefined);
    if (snapshot.failure.length > 0) this.host.markMessages(snapshot.failure);
  }

  private setBusy(isBusy: boolean): void {
    this.isStopping = false;
    if (!isBusy && document.activeElement === this.stopButton) this.runButton.focus();
    this.stopButton.disabled = !isBusy;
  }

  private enqueue(command: () => Promise<void>): void {
    const era = this.era;
    this.queue = this.queue.then(async () => {
      if (era !== this.era) return;
      this.setBusy(true);
      try {
        await command();
      } catch (error) {
        // Whoever stopped it sees to the buttons, which a later command may have taken over.
        if (error instanceof Stopped) return;
        this.clear("Not run", messagesOf(error));
      }
      this.setBusy(false);
    });
  }
}
