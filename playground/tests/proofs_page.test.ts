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
    assert.equal(await page.getByLabel("start", { exact: true }).inputValue(), "2^0 * 3^1");
    await visitor.gives("only where", "b<1");
    await visitor.presses("prove");
    await visitor.sees("#verdict", "Proved: it halts with r5 == a, on every input where b<1");
  },
);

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
