// The examples, and the gallery: its groups and titles are those of their index, and the line on
// each is the beginning of its own first comment.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Group } from "../src/teaching/gallery";

// A further sentence is taken only while the line stays this short.
const longestLine = 130;

/** From the path of each program in the folder to its text. */
export function examplesIn(folder: string): Record<string, string> {
  const programs = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => /\.(minsky|frac|fpp|rm|loop|while|goto|tm)$/.test(path))
    .sort();
  return Object.fromEntries(
    programs.map((path) => [path, readFileSync(join(folder, path), "utf8")]),
  );
}

function lineOn(path: string, text: string): string {
  // It ends where a list's header begins.
  const comment = /^(?:[#;] (?!fractran \d).*\n)+/.exec(text)?.[0];
  if (comment === undefined) throw new Error(`${path} does not open with a comment`);
  const sentences = comment
    .replace(/^[#;] /gm, "")
    .replace(/\s+/g, " ")
    .trim()
    // The full stop of an initial ends nothing.
    .split(/(?<=(?<!\b[A-Z])\.) /)
    .filter((sentence) => !/--|`fractran |^Try it/.test(sentence));
  let line = sentences.shift() ?? "";
  for (const sentence of sentences) {
    if (line.length + sentence.length >= longestLine) break;
    line += ` ${sentence}`;
  }
  return line;
}

/** Throws unless the index lists each example once, and nothing else. */
export function galleryOf(index: string, examples: Record<string, string>): Group[] {
  const unlisted = new Map(Object.entries(examples));
  const entry = ([, title = "", path = ""]: string[]): Group["examples"][number] => {
    const text = unlisted.get(path);
    if (text === undefined) throw new Error(`the index of the examples has ${path} once too often`);
    unlisted.delete(path);
    return { path, title, line: lineOn(path, text) };
  };
  const groups = index
    .split(/^## /m)
    .slice(1)
    .map((section) => ({
      title: section.slice(0, section.indexOf("\n")),
      examples: Array.from(section.matchAll(/^- \[(.*)\]\((.*)\)$/gm), entry),
    }));
  if (unlisted.size > 0)
    throw new Error(`the index of the examples lacks ${[...unlisted.keys()].join(", ")}`);
  return groups;
}
