import { execFileSync } from "node:child_process";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { THRESHER } from "./run.ts";
import { eventually, start } from "./running.ts";

/** One browser for a test file, and a way to open `thresher view` in it. A page's error fails its test. */
export function viewerIn({ env, folder }) {
  let browser: Browser;
  beforeAll(async () => {
    const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser.close());
  return async (args: string[], whenStarted = (_run) => {}) => {
    const run = start([THRESHER, "view", ...args], { env, cwd: folder });
    whenStarted(run);
    await eventually(() => run.out).toMatch(/\n/);
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 } });
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(run.out.trim());
    const texts = (selector: string) => eventually(() => page.locator(selector).allTextContents());
    return { run, page, texts, numbers: () => texts('[role="gridcell"]:first-child') };
  };
}
