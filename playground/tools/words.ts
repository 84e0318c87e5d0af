// The words that the editor colours and completes, from where they already stand.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** Those of the grammar for editors. */
export function keywordsIn(grammarFile: string): string[] {
  const grammar = JSON.parse(readFileSync(grammarFile, "utf8")) as {
    repository: { words: { patterns: { match?: string }[] } };
  };
  return grammar.repository.words.patterns.flatMap(
    ({ match }) => /^\\b\(([a-z|]+)\)\\b$/.exec(match ?? "")?.[1]?.split("|") ?? [],
  );
}

/** From the name of each module to its routines, with their parameters. */
export function modulesIn(folder: string): Record<string, string[]> {
  const routines = (file: string): string[] =>
    readFileSync(join(folder, file), "utf8").match(/(?<=^(?:fn|proc) )\w+\(.*?\)/gm) ?? [];
  return Object.fromEntries(
    readdirSync(folder).map((file) => [basename(file, ".minsky"), routines(file)]),
  );
}
