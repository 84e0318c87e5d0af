// Each state of the page under axe-core, wide and at a phone's width, light and dark.
// With SCREENSHOTS set to a folder, it leaves a picture of each there.
import axe from "axe-core";
import assert from "node:assert/strict";
import { visit } from "./visitor";

const looks = [
  { width: 1360, height: 900, colorScheme: "light" },
  { width: 375, height: 740, colorScheme: "dark" },
  { width: 1360, height: 900, colorScheme: "dark" },
  { width: 375, height: 740, colorScheme: "light" },
] as const;

visit("the page is accessible, and fits its window", async (visitor, page) => {
  await page.evaluate(axe.source);
  const problems: string[] = [];
  const check = async (state: string, isAllInWindow = false): Promise<void> => {
    // The first two have both widths and both schemes.
    for (const { colorScheme, ...size } of process.env.SCREENSHOTS ? looks : looks.slice(0, 2)) {
      await page.setViewportSize(size);
      await page.emulateMedia({ colorScheme });
      const name = `${state}-${String(size.width)}-${colorScheme}`;
      const { violations } = await page.evaluate(() =>
        (window as unknown as { axe: typeof axe }).axe.run(),
      );
      for (const { id, nodes } of violations)
        problems.push(
          `${name}: ${id} at ${nodes
            .slice(0, 3)
            .map(({ target }) => target)
            .join(", ")}`,
        );
      if ((await page.evaluate(() => document.documentElement.scrollWidth)) > size.width)
        problems.push(`${name}: it is too wide`);
      if (process.env.SCREENSHOTS)
        await page.screenshot({
          path: `${process.env.SCREENSHOTS}/${name}.png`,
          fullPage: !isAllInWindow,
        });
    }
  };

  await check("welcome");
  await visitor.presses("take-tour", "tour-next", "tour-next", "tour-next", "next-fraction");
  await visitor.sees("#status", "Paused after 1 step");
  await check("tour", true);
  await visitor.presses("tour-next");
  await visitor.gives("claim", "product == a + b");
  await visitor.presses("prove", "end-tour");
  await visitor.sees("#proof-notes", "step through it");
  await check("refuted");
  await visitor.presses("open");
  await check("gallery", true);
  await visitor.presses("close-gallery");
  await visitor.opens("sum_keep.minsky");
  await page.selectOption("#seconds", "600");
  await visitor.presses("shrink");
  await visitor.sees("#gains", "fractions, proved");
  await visitor.presses("stop-proof");
  await check("shrunk");
  await visitor.opens("turing/palindrome.tm");
  await visitor.presses("next-line", "next-line");
  await page.getByRole("button", { name: "Trace" }).click();
  await visitor.sees("#view", "halted");
  await visitor.sees("#tape .head", "b");
  await check("tape");
  await page.selectOption("#language", "minsky");
  await visitor.types("input count\nprint cuont");
  await visitor.presses("show-manual");
  await page.selectOption("#manual-pages", "shrinking");
  await visitor.sees("#messages", "not declared");
  await check("manual", true);
  assert.deepEqual(problems, []);
});
