// Prove and Shrink as a visitor meets them.
import assert from "node:assert/strict";
import { newSheet } from "../src/sheet";
import { linkTo, visit } from "./visitor";

visit("a source is proved, and a counterexample fills the inputs", async (visitor, page) => {
  await visitor.presses("prove");
  await visitor.sees("#verdict", "Proved to do what the source says");
  await visitor.types(
    "input a, b\noutput mean\nmean = (a + b) / 2\nexpect 2 * mean == a + b for a in 0.., b in 0..",
  );
  await page.locator("#stale-findings").waitFor();
  await page.selectOption("#goal", "expectations");
  await visitor.presses("prove");
  await visitor.sees("#verdict", "Refuted");
  await visitor.sees("#proof-messages", /Line 4: this fails for a=\d b=\d/);
  await visitor.sees("#outputs", "mean = 0");
  const [, a, b] = /a=(\d) b=(\d)/.exec(await page.innerText("#proof-messages")) ?? [];
  assert.equal(await page.getByLabel("a", { exact: true }).inputValue(), a);
  assert.equal(await page.getByLabel("b", { exact: true }).inputValue(), b);
  assert.ok(await page.locator("#stale-findings").isHidden());
});

visit(
  "a bare list takes a start with names, and the hints name the fields",
  async (visitor, page) => {
    await page.goto(visitor.home + linkTo(newSheet("sum.frac", "5/2 5/3")));
    await visitor.sees("#run-messages", "give one in “start”");
    await visitor.presses("prove");
    await visitor.sees("#proof-messages", "give one in “start with names”, such as 2^a * 3^b");
    await visitor.gives("start with names", "2^a * 3^b");
    await visitor.gives("claim", "r5 == <b>");
    await page.keyboard.press("Enter");
    await visitor.sees("#proof-messages", /^claim: /);
    await visitor.gives("claim", "r5 == a");
    await visitor.presses("prove");
    await visitor.sees("#number", /^5 = 5/);
    assert.equal(await page.getByLabel("start", { exact: true }).inputValue(), "3");
    await visitor.gives("only where", "b<1");
    await visitor.presses("prove");
    await visitor.sees(
      "#verdict",
      "Proved: it halts with r5 == a, from every start 2^a * 3^b where b<1",
    );
  },
);

visit("a verdict says which runs it is about", async (visitor, page) => {
  const machine = newSheet("m.tm", "p 1 1 R halt\np 0 0 * p\ntape 1");
  const list = newSheet("l.frac", "# fractran 1\n# start: 2\n3/2 7/5 5/7");
  const reader = newSheet("r.minsky", "output x\nread x\nwhile x == 7 { }");
  for (const [sheet, scope, note] of [
    [machine, "on its own tape", ""],
    [{ ...machine, tape: "10" }, "on the tape 10", ""],
    [{ ...list, claimStart: "4" }, "from the start 4", ""],
    [{ ...list, start: "5" }, "from its own start", "The field “start” played no part"],
    [reader, "from its own start, with nothing on standard input", ""],
  ] as const) {
    await page.goto(visitor.home + linkTo({ ...sheet, goal: "claim" }));
    await page.reload();
    await visitor.sees("#sheet-name", sheet.name);
    await visitor.presses("prove");
    await visitor.sees("#verdict", new RegExp(`^Proved: it halts, ${scope}$`));
    assert.ok((await page.innerText("#proof-notes")).includes(note));
  }
});

visit("a find is not run on a case that it may not be meant for", async (visitor, page) => {
  const text = "# fractran 1\n# start: 1\n# input a: 2\n# output x: 5\n5/2 5/3 5/6";
  await page.goto(visitor.home + linkTo({ ...newSheet("l.frac", text), start: "2^3 * 3^2" }));
  await visitor.sees("#outputs", "x = 5");
  await visitor.presses("shrink");
  await visitor.sees("#proof-notes", "The field “start” played no part");
  await page.getByRole("button", { name: "Open the list of 1 fraction" }).first().click();
  await visitor.sees("#summary", "1 fraction,");
  await visitor.sees("#status", "Not run yet");
});

visit("a proof that needs Z3 says so, and gives the command", async (visitor, page) => {
  const claim = "r5 * r5 + b * b >= 2 * a * b";
  await page.goto(
    visitor.home + linkTo({ ...newSheet("<i>.frac", "5/2"), claimStart: "2^a * 3^b", claim }),
  );
  await visitor.sees("#sheet-name", "<i>.frac");
  await page.selectOption("#seconds", "600");
  await visitor.presses("prove");
  await visitor.sees("#verdict", "Unknown");
  await visitor.sees("#proof-notes", "needs the solver Z3");
  await visitor.sees(
    "#proof-notes pre",
    `fractran prove '<i>.frac' --start '2^a * 3^b' --claim '${claim}'`,
  );
});

visit(
  "Shrink shows each gain as it comes, Stop ends it, and a find opens and is kept",
  async (visitor, page) => {
    await visitor.opens("sum_keep.minsky");
    await page.selectOption("#seconds", "600");
    await visitor.presses("shrink");
    await visitor.sees("#gains li", /[45] fractions, proved/);
    await visitor.sees("#verdict", "Searching");
    await visitor.presses("run");
    await visitor.sees("#outputs", "22");
    await visitor.presses("stop-proof");
    await visitor.sees("#verdict", "Stopped");
    assert.ok(await page.locator("#stop-proof").isDisabled());
    for (
      let tries = 0;
      page.workers().some((worker) => worker.url().endsWith("prover.js"));
      ++tries
    ) {
      assert.ok(tries < 600, "the search goes on");
      await page.waitForTimeout(50);
    }
    const gain = page.locator("#gains li", { hasText: /fractions, proved/ }).last();
    const size = (await gain.locator("b").innerText()).replace(", proved", "");
    await gain.getByRole("button").click();
    await page.reload();
    await visitor.sees("#summary", size);
    await visitor.sees("#outputs", "22");
  },
);

visit("a search that ends says how, and an edit ends one", async (visitor, page) => {
  await page.selectOption("#seconds", "600");
  await visitor.presses("shrink");
  await visitor.types("input a, b\noutput a\na += b");
  await visitor.sees("#verdict", "Stopped");
  await visitor.presses("shrink");
  await visitor.sees("#verdict", "Nothing shorter than 1 fraction was proved");
});
