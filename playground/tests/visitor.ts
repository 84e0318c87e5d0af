// A visit to the page in real Chromium. Every visit fails on an error in the page, on a dialog, and
// on a request that leaves the page's own origin.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import { chromium, type Page } from "playwright-core";
import { serve } from "../tools/server";
import { site } from "./builds";

const { server, url } = await serve(site, 0);
export const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ??
    execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
});
after(async () => {
  await browser.close();
  server.close();
});

export function linkTo(content: unknown): string {
  return `#v1=${deflateSync(JSON.stringify(content)).toString("base64url")}`;
}

export class Visitor {
  /** Not the root, as the page has to work from any folder. */
  readonly home = `${url}some/folder/`;
  readonly requests: string[] = [];

  constructor(readonly page: Page) {}

  async sees(selector: string, text: string | RegExp): Promise<void> {
    const place = this.page.locator(selector);
    await place
      .filter({ hasText: text })
      .first()
      .waitFor()
      .catch(async () => {
        assert.fail(
          `${selector} shows ${JSON.stringify(await place.allInnerTexts())}, not ${String(text)}`,
        );
      });
  }

  async types(text: string): Promise<void> {
    await this.page.locator(".cm-content").click();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
    // The editor takes a keystroke in a moment later, and no visitor would act before that.
    const isKept = (quoted: string): boolean =>
      Object.keys(localStorage).some((key) => localStorage.getItem(key)?.includes(quoted));
    for (let tries = 0; !(await this.page.evaluate(isKept, JSON.stringify(text))); ++tries) {
      assert.ok(tries < 600, `the editor has not kept ${text}`);
      await this.page.waitForTimeout(50);
    }
  }

  /** The card of the gallery that has this text, or this path. */
  async opens(text: string): Promise<void> {
    await this.presses("open");
    const cards = this.page.locator("#gallery .card");
    const withPath = cards.filter({ has: this.page.getByText(text, { exact: true }) });
    await ((await withPath.count()) > 0 ? withPath : cards.filter({ hasText: text })).click();
  }

  async gives(name: string, value: string): Promise<void> {
    await this.page.locator(".fields").getByLabel(name, { exact: true }).fill(value);
  }

  async presses(...ids: string[]): Promise<void> {
    for (const id of ids) await this.page.click(`#${id}`);
  }
}

export function visit(
  title: string,
  story: (visitor: Visitor, page: Page) => Promise<void> | void,
): void {
  void test(title, async () => {
    const context = await browser.newContext();
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    const visitor = new Visitor(page);
    const mishaps: string[] = [];
    context.on("request", (request) => visitor.requests.push(request.url()));
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("dialog", (dialog) => mishaps.push(dialog.message()));
    page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    try {
      await page.goto(visitor.home);
      await visitor.sees("#status", "Halted after 56 steps");
      await story(visitor, page);
    } finally {
      await context.close();
    }
    assert.deepEqual(mishaps, []);
    assert.deepEqual(
      visitor.requests.filter((address) => !address.replace(/^blob:/, "").startsWith(url)),
      [],
    );
  });
}
