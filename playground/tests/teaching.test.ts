// The page as someone meets it who has never heard of FRACTRAN.
import assert from "node:assert/strict";
import { examplePaths } from "../src/examples";
import { visit } from "./visitor";

visit("a first visit is welcomed, and that can be dismissed for good", async (visitor, page) => {
  await visitor.sees("#welcome", "only a list of fractions");
  await visitor.presses("skip-tour");
  assert.ok(await page.locator("#welcome").isHidden());
  await page.reload();
  await visitor.sees("#outputs", "q = 3");
  assert.ok(await page.locator("#welcome").isHidden());
  await visitor.presses("show-tour", "end-tour");
  assert.ok(await page.locator("#tour").isHidden());
});

visit(
  "each stop of the tour does what it says, and none loses what was typed",
  async (visitor, page) => {
    await visitor.types("output mine\nmine = 12");
    await visitor.presses("take-tour");
    await visitor.sees("#tour h2", "One fraction 1 of 5");
    await visitor.sees("#number", /^8 = /);
    await visitor.gives("start", "27");
    await visitor.presses("run");
    await visitor.sees("#status", "Halted after 3 steps");
    await visitor.presses("tour-next");
    await visitor.sees("#number", `${String(5 ** 7)} = `);
    await visitor.presses("tour-next");
    await visitor.sees("#outputs", "product = 42");
    await visitor.presses("tour-next");
    await visitor.sees("#status", "Paused after 0 steps");
    await visitor.presses("next-fraction");
    await visitor.sees("#status", "Paused after 1 step");
    await visitor.presses("tour-back");
    await visitor.sees("#outputs", "product = 42");
    await visitor.presses("tour-next", "tour-next", "prove");
    await visitor.sees("#verdict", "Proved: it halts with product == a * b, for all a, b");
    await visitor.gives("claim", "product == a + b");
    await visitor.presses("prove");
    await visitor.sees("#proof-notes", "step through it");
    await visitor.presses("tour-next");
    assert.ok(await page.locator("#tour").isHidden());
    await visitor.opens("mine = 12");
    await visitor.sees("#outputs", "mine = 12");
  },
);

visit("the gallery has every example under a title, and can be searched", async (visitor, page) => {
  await visitor.presses("open");
  assert.deepEqual(
    (await page.locator(".card small").allInnerTexts()).sort(),
    [...examplePaths].sort(),
  );
  await visitor.sees("#gallery h3", "Famous lists");
  await page.keyboard.type("EUCLID divisor");
  assert.deepEqual(await page.locator(".card:visible b").allInnerTexts(), [
    "Greatest common divisor",
  ]);
  await page.keyboard.type("zz");
  await page.locator("#gallery-empty").waitFor();
  await page.fill("#gallery-search", "queens");
  await page.locator(".card:visible").click();
  await visitor.sees("#outputs", "= 4");
  await visitor.presses("open", "new");
  await visitor.sees("#sheet-name", "program.minsky");
});

visit(
  "the manual opens beside the program, and its examples open in the editor",
  async (visitor, page) => {
    await visitor.presses("show-manual");
    await visitor.sees("#manual h3", "Tutorial");
    await page.getByRole("button", { name: "Open times.minsky a=6 b=7" }).click();
    await visitor.sees("#outputs", "product = 42");
    await page.getByRole("button", { name: "Open mean.minsky" }).last().click();
    await visitor.presses("prove");
    await visitor.sees("#verdict", "1 expectation proved");
    await visitor.sees("#manual pre", "cat >times.minsky <<'END'");

    await page.getByRole("link", { name: "the source's own statements" }).click();
    assert.equal(await page.inputValue("#manual-pages"), "commands");
    const heading = await page.getByRole("heading", { name: "By lines" }).boundingBox();
    assert.ok(heading && heading.y > 0 && heading.y < 100, JSON.stringify(heading));
    assert.equal(page.url(), visitor.home);
    await visitor.presses("manual-back");
    await visitor.sees("#manual h3", "Tutorial");

    await page.selectOption("#manual-pages", "installing");
    await visitor.sees("#manual pre", "#include <iostream>");
    await page.setViewportSize({ width: 375, height: 700 });
    await page.selectOption("#manual-pages", "turing");
    await page.getByRole("button", { name: "Open add.tm 1011" }).click();
    await visitor.sees("#outputs", "tape = 1100");
    assert.ok(await page.locator("#manual").isHidden());
  },
);

visit(
  "the editor completes keywords and names, and Enter still ends a line",
  async (visitor, page) => {
    const offered = async (typed: string, first: string): Promise<string[]> => {
      await page.keyboard.type(typed);
      await visitor.sees(".cm-completionLabel", first);
      return page.locator(".cm-completionLabel").allInnerTexts();
    };
    const accept = async (): Promise<void> => {
      // A list that has only just opened takes no key, lest one that was meant for the text be lost.
      await page.waitForTimeout(300);
      await page.keyboard.press("Tab");
    };
    await visitor.types('use math # totem\ninput tally\nprint "total"\n');
    await offered("outp", "output");
    await accept();
    await page.keyboard.type(" root\nroot = ");
    await offered("isq", "isqrt");
    await accept();
    const names = await offered("(t", "tally");
    assert.deepEqual(
      names.filter((name) => name.startsWith("t")),
      ["tally", "take", "true"],
    );
    await accept();
    await offered(")\ninc ro", "root");
    await page.keyboard.type("ot\ninc root");
    await page.keyboard.press("Escape");
    await visitor.gives("tally", "100");
    await visitor.presses("run");
    await visitor.sees("#outputs", "root = 12");
  },
);
