import { expect, test } from "vitest";
import { ascii, tcpSession } from "../../../packages/dissectors/test/build.ts";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";
import { download } from "../../../packages/stats/test/traffic.ts";
import { viewerIn } from "./browser.ts";
import { workplace } from "./run.ts";
import { contents, eventually } from "./running.ts";
import { mixedCapture } from "./traffic.ts";

const place = workplace();
const view = viewerIn(place);
const MARKUP = "<img src=x onerror=alert(1)>";
const packets = [...download("/a.txt", MARKUP), ...tcpSession(9, [[">", ascii("discard")]], 41_000)];
const capture = place.file("web.pcap", captureBytes({ packets }));
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => `${first + i}`);

test("open, select, and mark bytes from the tree and the tree from the bytes", async () => {
  const { page, texts, numbers } = await view([capture]);
  await numbers().toEqual(range(1, 10));
  await page.click("#row-5");
  await texts('.bytes [role="tab"]').toEqual(["Frame (82 bytes)", "Reassembled TCP (93 bytes)"]);
  await page.dblclick("text=Line-based text data");
  await page.click(".line:has-text('onerror')");
  await texts('.bytes [aria-selected="true"]').toEqual(["Reassembled TCP (93 bytes)"]);
  await eventually(async () => (await page.locator(".characters .marked").allTextContents()).join("")).toBe(MARKUP);
  expect(await page.locator("img").count()).toBe(0);

  await page.click("text=Frame (82 bytes)");
  await page.click('.hex [data-offset="22"]');
  await texts('.line[aria-selected="true"]').toEqual(["Time to Live: 64"]);
  await page.focus(".tree");
  await page.keyboard.press("m");
  await page.click("text=Add as column");
  await texts("#row-0 > :nth-child(7)").toEqual(["64"]);
});

test("filter by keyboard, with completion, errors, references and the address", async () => {
  const { page, texts, numbers } = await view([capture]);
  await numbers().toHaveLength(10);
  await page.keyboard.press("End");
  await eventually(() => page.url()).toContain("frame=10");
  await page.keyboard.press("/");
  await page.keyboard.type("ip && tcp.strea");
  await texts(".fault").toEqual(["tcp.strea"]);
  await texts('[role="option"] code').toEqual(["tcp.stream"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.keyboard.type(" == $" + "{tcp.stream}");
  await page.waitForSelector('[data-verdict="valid"]');
  await page.keyboard.press("Enter");
  await numbers().toEqual(range(7, 10));
  await eventually(() => page.url()).toContain("reference=10");
  await page.reload();
  await numbers().toEqual(range(7, 10));
  await texts('.row[aria-selected="true"] > :first-child').toEqual(["10"]);

  await page.click(".line:has-text('Transmission Control') .twisty");
  await page.click(".line:has-text('Destination Port')", { button: "right" });
  await page.click("text=Apply as filter, negated");
  await numbers().toEqual([...range(1, 6), "8"]);
});

test("tables and the graph lead to frames, a stream is followed, and the shown frames are saved", async () => {
  const { page, texts, numbers } = await view([capture]);
  await page.click("text=Statistics");
  await page.click("td:has-text('Hypertext')");
  await numbers().toEqual(["4", "6"]);
  await page.click("text=Expert");
  await page.click("td:has-text('(SYN): server port 9')");
  await numbers().toEqual(["7"]);
  await page.click("text=Conversations");
  await page.click("td:has-text(':41000')");
  await numbers().toEqual(range(7, 10));

  await page.click("text=Follow");
  await page.click("text=Follow TCP stream");
  await texts(".chunk pre").toEqual([expect.stringContaining("GET /a.txt"), expect.stringContaining("200 OK"), MARKUP]);
  await numbers().toEqual(range(1, 6));

  const { x, y, width } = await page.locator(".u-over").boundingBox();
  await page.mouse.move(x + width * 0.27, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.9, y + 10, { steps: 4 });
  await page.mouse.up();
  await numbers().toEqual(range(4, 6));
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("text=Save")]);
  expect(saved.suggestedFilename()).toBe("web-filtered.pcapng");
  expect((await contents(await saved.path())).bytes).toEqual(packets.slice(3, 6));
});

test("a damaged file shows its frames to the last row, and the reason", async () => {
  const { page, texts, numbers } = await view([place.file("cut.pcap", mixedCapture(20_001).subarray(0, -3))]);
  await texts('[role="alert"]').toEqual([expect.stringContaining("cut short")]);
  await page.locator(".packets").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await numbers().toContain("20000");
});

test("frames of a live capture show as they come", async () => {
  const bytes = captureBytes({ packets });
  const { run, numbers } = await view(["-i", "-"], ({ child }) => child.stdin.write(bytes.subarray(0, -5)));
  await numbers().toEqual(range(1, 9));
  run.child.stdin.write(bytes.subarray(-5));
  await numbers().toEqual(range(1, 10));
  run.child.kill("SIGINT");
  expect(await run.status).toBe(0);
});

test("a layer lists events, which open to their frames", async () => {
  const { page, texts } = await view([capture]);
  await page.selectOption("select", "application");
  await texts(".row.event > :last-child").toEqual([expect.stringContaining("/a.txt")]);
  await page.click(".row.event .twisty");
  await texts('.row[aria-level="3"] > :nth-child(2)').toEqual(["4", "5", "6"]);
  await page.click('.row[aria-level="3"]:has-text("200 OK")');
  await texts(".line.protocol").toContainEqual(expect.stringContaining("Frame 6:"));
});

test("a Lua script's menu, dialog, progress bar and text window work", async () => {
  const script = place.file(
    "tool.lua",
    `register_menu("Count/Frames", function()
       new_dialog("Which?", function(filter)
         local window, tap, count = TextWindow.new("Counted"), Listener.new("frame", filter), 0
         local progress = ProgDlg.new("Counting")
         function tap.packet() count = count + 1 end
         function tap.draw() window:set(count .. " frames of " .. filter) end
         window:add_button("Show", function() progress:close() set_filter(filter) apply_filter() end)
         retap_packets()
         progress:update(0.5, "Half way")
       end, "Filter")
     end, MENU_TOOLS_UNSORTED)`,
  );
  const { page, texts, numbers } = await view([capture, "-X", `lua_script:${script}`]);
  await page.click("text=Tools");
  await page.click("text=Count › Frames");
  await page.fill(".script-window input", "tcp.port == 9");
  await page.keyboard.press("Enter");
  await eventually(() => page.inputValue("textarea")).toBe("4 frames of tcp.port == 9");
  await texts(".script-window p").toEqual(["Half way"]);
  await page.click("button:text-is('Show')");
  await numbers().toEqual(range(7, 10));
  await texts(".script-window h2").toEqual(["Counted"]);
});
