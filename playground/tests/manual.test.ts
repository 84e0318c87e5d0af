// What the build makes of `docs/` and `examples/`.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { programOf, settingsOf, sheetFrom } from "../src/sheet";
import type { ManualNode, ManualPage } from "../src/teaching/manual";
import { galleryOf } from "../tools/gallery";
import { pageFrom } from "../tools/manual";
import { site, wasm } from "./builds";

const pages = JSON.parse(readFileSync(`${site}/manual.json`, "utf8")) as ManualPage[];

function within(nodes: ManualNode[]): Exclude<ManualNode, string>[] {
  return nodes.flatMap((node) =>
    typeof node === "string" ? [] : [node, ...("children" in node ? within(node.children) : [])],
  );
}

await test("the manual has every page of the docs, and each link and picture leads somewhere", () => {
  const files = readdirSync("../docs").filter((name) => name.endsWith(".md"));
  assert.deepEqual(pages.map(({ name }) => `${name}.md`).sort(), files.sort());
  const places = pages.flatMap(({ name, content }) => [
    `${name}#`,
    ...within(content).flatMap((node) => (node.kind === "heading" ? `${name}#${node.anchor}` : [])),
  ]);
  const all = within(pages.flatMap(({ content }) => content));
  const links = all.flatMap((node) => (node.kind === "link" ? `${node.page}#${node.anchor}` : []));
  assert.ok(links.length > 40);
  assert.deepEqual(
    links.filter((link) => !places.includes(link)),
    [],
  );
  for (const node of all) if (node.kind === "image") assert.ok(existsSync(`${site}/${node.file}`));
});

await test("each example of the manual gives on the page the results that the manual shows", async () => {
  const ask = await wasm();
  let compared = 0;
  for (const node of within(pages.flatMap(({ content }) => content))) {
    if (node.kind !== "listing") continue;
    for (const { title, sheet, opening } of node.examples) {
      assert.deepEqual(sheetFrom(sheet), sheet, title);
      // The others show a trace, or an error.
      if (
        opening !== "run" ||
        /error|fractran (trace|plot)|--json|--max-steps|--count/.test(node.text)
      )
        continue;
      const program = programOf(sheet);
      const names = ask("compile", { program }).inputs.map(({ name }) => name);
      const { steps, outputs, printed } = ask("run", {
        program,
        settings: settingsOf(sheet, names),
      });
      const lines = Object.entries(outputs)
        .filter(([name]) => !name.includes("["))
        .map((output) => output.join(" = "));
      if (lines.length === 0 && !node.text.includes("2>/dev/null"))
        lines.push(`halted after ${steps} step`);
      for (const line of [...lines, printed])
        assert.ok(`${node.text}\n`.includes(line), `${title}: ${line}`);
      ++compared;
    }
  }
  assert.ok(compared >= 15, String(compared));
});

await test("an example has the text that its commands leave, and needs no flag that the page lacks", () => {
  const commands = [
    "$ echo '3/2 <b>' >p.frac",
    "$ sed 's/3/5/' p.frac >q.txt",
    "$ echo hi | fractran run q.txt 8 -O0",
    "$ echo ho | fractran trace q.txt 8 --lines",
    "$ fractran run p.frac 8 --unreduced",
    "$ fractran run absent.frac 8",
  ];
  const [listing] = pageFrom("p", ["```console", ...commands, "```"].join("\n"), "..");
  assert.ok(typeof listing === "object" && listing.kind === "listing");
  assert.deepEqual(
    listing.examples.map(({ sheet }) => [
      sheet.name,
      sheet.text,
      sheet.start,
      sheet.level,
      sheet.standardInput,
    ]),
    ["hi\n", "ho\n"].map((given) => ["q.frac", "5/2 <b>\n", "8", "0", given]),
  );
});

await test("markup in the docs stays text, and a link to a script is none", () => {
  assert.deepEqual(pageFrom("p", "a <img src=x> [b](javascript:alert(1))", ".."), [
    { kind: "part", tag: "p", children: ["a ", "<img src=x>", " ", "b"] },
  ]);
});

await test("the gallery takes a line from each example, and its index has to be whole", () => {
  const text = "# By T. Rado, in\n# two lines. Run it with --tape 1. More.\n# fractran 1\n3/2";
  const index = "# Examples\n\n## Group\n\n- [Title](a.frac)\n";
  assert.deepEqual(galleryOf(index, { "a.frac": text }), [
    {
      title: "Group",
      examples: [{ path: "a.frac", title: "Title", line: "By T. Rado, in two lines. More." }],
    },
  ]);
  assert.throws(() => galleryOf(index, { "a.frac": text, "b.frac": text }), /lacks b.frac/);
  assert.throws(() => galleryOf(index, {}), /a.frac once too often/);
  assert.throws(() => galleryOf(index, { "a.frac": "3/2" }), /does not open with a comment/);
  for (const { path, line } of GALLERY.flatMap(({ examples }) => examples))
    assert.match(line, /^.{10,140}$/, path);
});
