// A worker that can be asked things, stopped at any moment, and survive its own crashes.
import { type Calls, type Message, plainError, type ProverCalls, type Reply } from "./protocol";

/** The program or its inputs are at fault, or the worker has crashed. */
export class Refusal extends Error {
  constructor(readonly messages: Message[]) {
    super(messages[0]?.text);
  }
}

/** The request was dropped on purpose. */
export class Stopped extends Error {}

interface Waiting {
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
}

export class Restartable {
  /** For what the worker tells before it answers. */
  onNews: (news: unknown) => void = () => undefined;
  private worker: Worker | undefined;
  private waiting: Waiting[] = [];

  constructor(private readonly script: string) {}

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  send(request: unknown): Promise<unknown> {
    this.worker ??= this.start();
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** The next request gets a new worker, which knows nothing of the earlier ones. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    const crash = (cause: string): void => {
      const text = `the engine broke down (${cause}) and was restarted. Your text is safe`;
      this.stop(new Refusal([plainError(text)]));
    };
    worker.onerror = (event): void => {
      crash(event.message || "it could not be loaded");
    };
    worker.onmessage = ({ data }: MessageEvent<Reply | { news: unknown }>): void => {
      if ("news" in data) this.onNews(data.news);
      else if ("crash" in data) crash(data.crash);
      else if ("errors" in data) this.waiting.shift()?.reject(new Refusal(data.errors));
      else this.waiting.shift()?.resolve(data.value);
    };
    return worker;
  }
}

/** `Table` has the fields and the answer of each kind of request. */
export class Engine<Table extends Record<keyof Table, [object, unknown]>> extends Restartable {
  async ask<Kind extends keyof Table>(kind: Kind, fields: Table[Kind][0]): Promise<Table[Kind][1]> {
    return this.send({ kind, ...fields });
  }
}

export const newEngine = (): Engine<Calls> => new Engine("engine.js");
export const newProver = (): Engine<ProverCalls> => new Engine("prover.js");

/** Nothing if it was only stopped. */
export function messagesOf(error: unknown): Message[] {
  if (error instanceof Stopped) return [];
  return error instanceof Refusal ? error.messages : [plainError(String(error))];
}
