// The two builds that are compared, and where they are.
import { spawnSync } from "node:child_process";
import load, { type Loader } from "fractran-wasm";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import loadProver from "prover-wasm";
import { loadLibrary } from "../src/library";
import type { Calls, ProverCalls } from "../src/protocol";

export const site = resolve("../build/playground");

/** It is removed when the tests end. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "fractran-"));
  process.on("exit", () => {
    rmSync(folder, { recursive: true });
  });
  return folder;
}

export function nativeStreams(
  words: string[],
  input = "",
  cwd = ".",
): { stdout: string; stderr: string } {
  const { stdout, stderr, error } = spawnSync(resolve("../build/fractran"), words, {
    input,
    cwd,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  // A command that runs nothing may end before it has been given its input.
  if (error && (error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  return { stdout, stderr };
}

export function native(words: string[], input = ""): string {
  return nativeStreams(words, input).stdout;
}

type Asker<Table extends Record<keyof Table, [object, unknown]>> = <Kind extends keyof Table>(
  kind: Kind,
  fields: Table[Kind][0],
) => Table[Kind][1];

async function asker(
  loader: Loader,
  file: string,
  onNews: (news: unknown) => void,
): Promise<(kind: string, fields: object) => never> {
  const library = await loadLibrary(
    loader,
    new Uint8Array(readFileSync(`${site}/${file}`)).buffer,
    onNews,
  );
  return (kind, fields) => {
    const reply = library({ kind, ...fields });
    if (!("value" in reply)) throw new Error(JSON.stringify(reply));
    return reply.value as never;
  };
}

export type Ask = Asker<Calls>;

export function wasm(): Promise<Ask> {
  return asker(load, "fractran.wasm", () => undefined);
}

export function wasmProver(onNews: (news: unknown) => void): Promise<Asker<ProverCalls>> {
  return asker(loadProver, "prover.wasm", onNews);
}
