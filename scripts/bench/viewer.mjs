// Measures the viewer in Chromium, on a million frames.
// Usage: pnpm bench:viewer [CAPTURE]
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { machine, median, peakMebibytesOf, printTable, startUntil, THRESHER, userPath } from "./measure.mjs";
import { makeCapture } from "./traffic.mjs";

const { chromium } = createRequire(THRESHER[1])("playwright-core");
const capture = process.argv[2] ? userPath(process.argv[2]) : makeCapture(1_000_000);
const browser = await chromium.launch({ executablePath: `${execFileSync("which", ["chromium"])}`.trim() });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
page.setDefaultTimeout(600_000);
const until = (selector) => page.waitForFunction((text) => document.querySelector(text)?.textContent, selector);
const IDLE = '.status [aria-busy="false"]';

// People's browsers are open already, and a new one keeps both cores busy for a while.
await page.waitForTimeout(3000);
const began = performance.now();
const since = (start) => `${((performance.now() - start) / 1000).toFixed(2)} s`;
const { child, match } = await startUntil([...THRESHER, "view", capture], /^http\S+/);
await page.goto(match[0], { waitUntil: "commit" });
await until("#row-0 span");
const rows = [
  ["What", "Takes"],
  ["From the command to the first rows", since(began)],
];
await until(IDLE);
const frames = Number((await page.textContent(IDLE)).replace(/\D/g, ""));
rows.push([`Indexing ${frames.toLocaleString("en")} frames`, since(began)]);

const opening = await page.evaluate(async (count) => {
  const times = [];
  for (let i = 1; i <= 100; i++) {
    const [frame, start] = [1 + ((i * 2_654_435_761) % count), performance.now()];
    location.hash = `frame=${frame}`;
    while (!document.querySelector(".tree").textContent.includes(`Frame ${frame}:`))
      await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  return times;
}, frames);
const spread = (times) =>
  `${median(times).toFixed(0)} ms, and ${times.toSorted((a, b) => b - a)[Math.floor(times.length / 20)].toFixed(0)} ms`;
rows.push(["Opening any frame: median and 95th percentile", spread(opening)]);

const scrolling = await page.evaluate(async () => {
  const list = document.querySelector(".packets");
  const times = [];
  list.scrollTop = list.scrollHeight - 8000;
  for (let last = await new Promise(requestAnimationFrame); times.length < 200; ) {
    list.scrollTop += 40;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
});
rows.push(["A step of scrolling to the last row: the same", spread(scrolling)]);

const filtering = performance.now();
await page.fill("#filter", "dns.flags.response == 1");
await page.keyboard.press("Enter");
await until('.status [aria-busy="true"]');
await until(IDLE);
rows.push(
  ["Filtering all frames", since(filtering)],
  ["The server's peak memory", `${peakMebibytesOf(child.pid).toFixed(0)} MiB`],
);
console.log(`On ${machine()}, with the browser beside it.\n`);
printTable(rows);
await browser.close();
process.exit();
