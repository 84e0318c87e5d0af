// The page as its users meet it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { newSheet } from "../src/sheet";
import { site } from "./builds";
import { browser, linkTo, visit, Visitor } from "./visitor";

const product = "input a, b\noutput p\np = a * b\n";

visit("an edit shows its fractions, and runs", async (visitor, page) => {
  await visitor.sees("#outputs", "q = 3r = 2");
  await visitor.types(product);
  await visitor.sees("#summary", "6 fractions");
  await visitor.gives("a", "10^30");
  await page.keyboard.press("Enter");
  await visitor.sees("#outputs", `p = 5${"0".repeat(30)}`);
  await page.locator(".cm-line").nth(2).hover();
  await visitor.sees("#fractions .pointed", "/");
  await page.locator("#fractions .pointed").first().hover();
  await visitor.sees(".cm-line.pointed", "p = a * b");
});

visit("the first load is under 1.3 MB gzipped, and has nothing that is for later", (visitor) => {
  const names = new Set(
    visitor.requests.map((address) => address.slice(visitor.home.length) || "index.html"),
  );
  assert.ok(names.has("fractran.wasm"));
  assert.doesNotMatch([...names].join(), /graphviz|prover|manual/);
  const sizes = Array.from(names, (name) => gzipSync(readFileSync(`${site}/${name}`)).length);
  const bytes = sizes.reduce((sum, size) => sum + size);
  console.log(`${String(bytes)} bytes gzipped`);
  assert.ok(bytes < 1_300_000);
});

visit(
  "long counts have grouped digits, and a result is still copied plain",
  async (visitor, page) => {
    await visitor.opens("mul.minsky");
    await visitor.sees("#outputs", "product = 85");
    await visitor.gives("a", "10^6");
    await visitor.presses("run");
    await visitor.sees("#status", "Halted after 17,000,005 steps");
    assert.deepEqual(await page.locator("#outputs .digits").allInnerTexts(), ["5", "000", "000"]);
    assert.equal(await page.locator("#outputs").innerText(), "product = 5000000");
  },
);

visit("a Turing machine shows its tape, head and state as it steps", async (visitor, page) => {
  const seesTape = (state: string, cells: string): Promise<void> =>
    page
      .getByRole("img", {
        name: `State ${state}, with the head at the brackets of ${cells}`,
        exact: true,
      })
      .waitFor();
  await visitor.opens("turing/increment.tm");
  await visitor.sees("#tape .written-tape", "1100");
  await visitor.gives("tape", "<1");
  await visitor.presses("run");
  await visitor.sees("#tape .written-tape", "10");
  await visitor.presses("next-line");
  await seesTape("right", "[<]1");
  await visitor.presses("next-line", "next-line", "next-line");
  await seesTape("carry", "<[1]");
  await visitor.sees("#tape .machine-state", "carry");
  await visitor.sees("#tape .cell.head", "1");
  await visitor.presses("back-line");
  await seesTape("right", "<1[_]");
  await visitor.presses("next-line", "next-line", "next-line");
  await seesTape("done (halted)", "[1]0");
  await page.reload();
  await visitor.sees("#tape .written-tape", "10");
});

visit("a tape that is at fault can be mended", async (visitor, page) => {
  await page.goto(visitor.home + linkTo({ ...newSheet("m.tm", "1RB1LB_1LA1RZ"), tape: "12" }));
  await visitor.sees("#messages", "tape: the tape has '2'");
  await visitor.gives("tape", "");
  await visitor.presses("run");
  await visitor.sees("#outputs", "marks = 4");
});

visit("a stack shows as its entries", async (visitor) => {
  await visitor.types("stack s: int\npush s, 40\npush s, -2\nprint pop(s)");
  await visitor.presses("next-line", "next-line", "next-line");
  await visitor.sees("#variables", "s = [40, -2]");
});

visit("errors show at their places", async (visitor) => {
  await visitor.types('input count\nprint "😀", cuont');
  await visitor.sees("#messages", /Line 2: 'cuont' is not declared.*did you mean 'count'/);
  await visitor.sees(".cm-lintRange-error", /^cuont$/);
  await visitor.types("input a, z\noutput x\nx = a / z\nexpect x == 1 for a in 2, z in 1");
  await visitor.presses("run");
  await visitor.sees("#run-messages", "Line 3: division by zero");
  await visitor.presses("check");
  await visitor.sees("#run-messages", "this fails for a=2 z=1");
  await visitor.gives("z", "-1");
  await visitor.presses("run");
  await visitor.sees("#run-messages", /^z: /);
});

visit("a list that is pasted over a source is offered as one", async (visitor) => {
  await visitor.types("p = [455/33, 11/13, 1/11, 3/7, 11/2, 1/3];");
  await visitor.sees("#as-list", "Read as 6 fractions");
  await visitor.presses("as-list");
  await visitor.gives("start", "72");
  await visitor.presses("run");
  await visitor.sees("#number", "15625");
});

visit("an endless run can be stopped, and goes on from there", async (visitor, page) => {
  await visitor.opens("classic/primegame.frac");
  await visitor.sees("#powers", "2 3 5 7 11");
  await visitor.presses("stop");
  await visitor.sees("#status", "Stopped");
  await visitor.presses("run");
  await visitor.sees("#status", "Running");
  await page.keyboard.press("Escape");
  await visitor.sees("#status", "Stopped");
});

visit("Stop works inside one long operation", async (visitor) => {
  await visitor.types("input a\noutput x\nx = a");
  await visitor.gives("a", "7^(9*10^7)");
  await visitor.presses("run", "stop");
  await visitor.sees("#status", /^Stopped$/);
  await visitor.gives("a", "7");
  await visitor.presses("run");
  await visitor.sees("#outputs", "x = 7");
});

visit("the debugger steps back, and stops at breakpoints", async (visitor, page) => {
  await visitor.presses("back-fraction");
  await visitor.sees("#status", "Paused after 55 steps");
  await visitor.presses("restart", "next-loop");
  await visitor.sees("#status", "Paused after 5 steps");
  await visitor.sees("#fractions .next", "55/13");
  await visitor.sees("#fractions li", /7\/6.*needs b >= 1/);
  await visitor.presses("back-loop");
  await visitor.sees("#status", "Paused after 0 steps");
  await page.getByLabel("Breakpoint on fraction 5, 1/39").click();
  await visitor.presses("run");
  await visitor.sees("#status", "Paused after 53 steps");

  await page.locator(".cm-lineNumbers .cm-gutterElement", { hasText: /^8$/ }).click();
  await visitor.presses("next-line");
  await visitor.sees("#variables", "a = 17b = 5q = 0r = 0");
  await visitor.presses("run", "run");
  await visitor.sees("#variables", "a = 7b = 0q = 1r = 5");
  await visitor.sees(".cm-line.next", "inc q");
  await visitor.presses("back-line");
  await visitor.sees(".cm-line.next", "if take b");
});

visit("a program reads and prints", async (visitor, page) => {
  await visitor.opens("calculator.minsky");
  await visitor.sees("#printed", "42");
  await page.locator("#inputs textarea").fill("12 + 30\n100 / 7\n");
  await visitor.presses("run");
  await visitor.sees("#printed", /42\s+14/);
});

visit("a link holds the program, and opening one loses nothing", async (visitor, page) => {
  await visitor.types(product);
  await visitor.sees("#summary", "6 fractions");
  await visitor.gives("b", "6");
  await visitor.presses("share");
  await visitor.sees("#notice", "the program and its inputs");
  const link = page.url();
  await visitor.types("output mine\nmine = 12");
  await page.reload();
  await visitor.sees("#outputs", "mine = 12");
  await page.goto(link);
  await visitor.sees("#outputs", "p = 102");
  await visitor.types("output other\nother = 3");
  await visitor.opens("mine = 12");
  await visitor.sees("#outputs", "mine = 12");
});

// These are written out, so that they stay as they were when the formats change.
visit("a link and a draft of version 1 open whole", async (visitor, page) => {
  const link =
    "#v1=eJwdjM0KwkAMhF9lyVEXqReFgg_gyRfoJWUjFNs0bFJ_KH13k55m8mVmVmCcCFqQ0zSwvn6QwehrTgaWxRLm1Hc8LxaHdFwJS6ik4y1hOsTXOyO9afSSut-LCu0K6OTipHe9wpZBDWtsw265YC33SDs6N41TmT9U9fGMzPYHY-kwXg";
  await page.goto(visitor.home + link);
  await visitor.sees("#outputs", "p = 142");
  const draft =
    '{"savedAt":4102444800000,"sheet":{"name":"old.rm","text":"1: deb a 2 3\\n2: inc b 1\\n",' +
    '"level":"0","inputs":{"a":"9"},"start":"","standardInput":"","powersOf":""}}';
  await page.evaluate((text) => {
    localStorage.setItem("fractran-draft-1:4102444800000-123456", text);
  }, draft);
  await page.goto(visitor.home);
  await visitor.sees("#outputs", "b = 9");
});

visit("a bad link gets a message", async (visitor, page) => {
  const good = linkTo(newSheet("p.minsky", product));
  const cases: [string, string][] = [
    [good.slice(0, -9), "damaged"],
    [`#v1=${"A".repeat(70_000)}`, "longer than the limit"],
    [linkTo({ ...newSheet("p.minsky", ""), inputs: { a: 5 } }), "damaged"],
    [linkTo({ ...newSheet("p.minsky", ""), goal: "none" }), "damaged"],
    [linkTo({ ...newSheet("p.minsky", ""), tape: null }), "damaged"],
    [linkTo(newSheet("p.minsky", " ".repeat(30_000_000))), "more than the limit"],
    ["#%%%", "damaged"],
  ];
  for (const [fragment, message] of cases) {
    await page.goto(visitor.home + fragment);
    await visitor.sees("#notice", message);
    await visitor.sees("#outputs", "q = 3");
  }
});

visit("markup in a name or a string stays text", async (visitor, page) => {
  const markup = "<img/src=x/onerror=alert(1)>";
  await page.goto(visitor.home + linkTo(newSheet(`${markup}.minsky`, `print "${markup}"`)));
  await visitor.sees("#printed", markup);
  const rules = JSON.stringify({
    fractions: ["3/2"],
    start: "4",
    inputs: {},
    outputs: { "<b>&x": 3 },
  });
  await page.goto(visitor.home + linkTo(newSheet(`${markup}.frac`, rules)));
  await visitor.sees("#outputs", "<b>&x = 2");
  assert.equal(await page.locator("main img[src=x], #fractions b").count(), 0);
  for (const view of ["Graph", "Plot"]) {
    await page.getByRole("button", { name: view }).click();
    const picture = page.locator(`#view img[alt^="The ${view.toLowerCase()}"]`);
    const svg = await picture.evaluate(async (image: HTMLImageElement) => {
      await image.decode();
      return (await fetch(image.src)).text();
    });
    assert.ok(
      svg.includes("&lt;b&gt;&amp;x") && !svg.includes("<b>") && !svg.includes("<img"),
      svg,
    );
  }
});

visit("views and downloads come from the libraries", async (visitor, page) => {
  await page.getByRole("button", { name: "Trace" }).click();
  await visitor.sees("#view", "5 × (7/6)");
  await page.getByLabel("By lines").check();
  await visitor.sees("#view", /inc q +a=12 b=0 q=0 r=5/);
  await page.getByRole("button", { name: "Explain" }).click();
  await visitor.sees("#view", "if a >= 1 and b >= 1");
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    page.selectOption("#download", "plain"),
  ]);
  assert.equal(readFileSync(await saved.path(), "utf8"), "11/17 51/77 13/11 7/6 1/39 55/13 1/3\n");
});

visit("an explanation warns of hidden fractions", async (visitor, page) => {
  await page.goto(visitor.home + linkTo(newSheet("p.frac", "1/2 5/4")));
  await page.getByRole("button", { name: "Explain" }).click();
  await visitor.sees("#view", "5/4 never applies");
});

void test("opened as a file, the page says how to serve it", async () => {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(`${site}/index.html`).href);
  await new Visitor(page).sees("#notice", "opened as a file");
  assert.ok(await page.locator("#run").isHidden());
  await page.close();
});

visit("a worker that traps is restarted, and the text stays", async (visitor, page) => {
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      JSON.parse = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
  }
  await visitor.types(product);
  await visitor.sees("#messages", "was restarted");
  await visitor.sees(".cm-content", "p = a * b");
  await page.keyboard.insertText("inc p");
  await visitor.presses("run");
  await visitor.sees("#run-messages", "was restarted");
  await visitor.presses("run");
  await visitor.sees("#outputs", "p = 86");
});
