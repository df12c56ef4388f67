import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { decode, encode } from "@thresher/wire";
import { expect, test } from "vitest";
import { createCommandTask } from "../src/split/command-task.ts";
import { ACME_LOG, example, MADE_UP, script } from "./lua-traffic.ts";
import { EXAMPLE, workplace } from "./run.ts";

const { env, file, folder, thresher } = workplace();
const madeUp = file("made-up.pcap", MADE_UP);
const fields = (...names: string[]) => ["-T", "fields", ...names.flatMap((name) => ["-e", name])];

test("the dissector examples", () => {
  const sensor = ["-r", madeUp, ...script(example("lua/sensor.lua"))];
  expect(thresher([...sensor, "-Y", "sensor.too_hot", ...fields("sensor.id", "sensor.celsius")]).out).toBe(
    "42\t66.67\n",
  );
  expect(
    thresher([...sensor, "-o", "sensor.limit:70", "-Y", "sensor.too_hot || _ws.lua.error", ...fields("frame.number")])
      .out,
  ).toBe("3\n");
  expect(thresher(["-r", madeUp, ...script(example("lua/chat.lua")), "-Y", "chat", ...fields("chat.text")]).out).toBe(
    "hello,é\n!\n",
  );
});

test("the Acme example reads each kind of entry, with stray carriage returns too", () => {
  const names = fields(
    "frame.time_epoch",
    "udp.dstport",
    "udp.length",
    "ipv6.src",
    "dns.qry.name",
    "frame.comment",
    "udp.checksum.status",
  );
  const read = (path: string, options = {}, ...more: string[]) =>
    thresher(
      ["-r", path, "-o", "udp.check_checksum:TRUE", ...more, ...script(example("lua/acme-log.lua"), "2023"), ...names],
      options,
    ).out;
  const rows = read(file("sipmsg.log", ACME_LOG));
  expect(
    rows
      .trimEnd()
      .split("\n")
      .map((row) => row.split("\t").slice(0, 5).join(" ").trim()),
  ).toEqual([
    "1704067199.120000000 5060 122",
    "1704067200.134000000 5060 105 2001:db8::1",
    "1704067201.000000000 53 37  example.com",
    "1704067202.000000000 2427 37",
    "1704067203.500000000 2946 14",
  ]);
  expect(rows).toContain("\tTransaction = 1 {\\n}\t1\n");
  expect(read("-", { input: ACME_LOG.replaceAll("\n", "\r\r\n") }, "-X", "read_format:acme")).toBe(rows);
});

test("init.lua and the plugin folders load in order, and a broken plugin is passed over", () => {
  const home = join(folder, "home");
  for (const [path, source] of Object.entries({
    "system/s.lua": "print('system')",
    "home/config/plugins/deep.lua": "print('a second of this name')",
    "home/config/init.lua": "print('init')",
    "home/.local/lib/wireshark/plugins/b/deep.lua": "print('deep', require('a'))",
    "home/.local/lib/wireshark/plugins/a.lua": "set_plugin_info({ version = '1.2' }) return 'module'",
    "home/config/plugins/broken.lua": "if",
    "named.lua": "print('named', ...)",
  }))
    file(path, source);
  const own = {
    ...env,
    HOME: home,
    WIRESHARK_CONFIG_DIR: join(home, "config"),
    WIRESHARK_PLUGIN_DIR: join(folder, "system"),
  };
  const { out, error, status } = thresher(["-G", "plugins", ...script("named.lua", "a", "b:c")], { env: own });
  expect(out).toMatch(/^system\ninit\ndeep\tmodule\nnamed\ta\tb:c\ns.lua\t\tlua script\t.*\na.lua\t1.2\t/s);
  expect([error, status]).toEqual([expect.stringMatching(/^thresher: Lua: syntax error: .*broken.lua:1: .*\n$/), 0]);
});

test.each([
  [script("none.lua"), /^thresher: The file "none.lua" doesn't exist.\n$/],
  [script(file("bad.lua", "x = = 1")), /^thresher: Lua: syntax error: .*bad.lua:1: unexpected symbol near '='\n$/],
  [["-X", "lua_script2:word"], /no such -X lua_script:FILE/],
  [[...script(file("empty.lua", "")), "-F", "nothing", "-w", "out"], /isn't a capture file type/],
])("%j is refused", (args, message) => {
  expect(thresher(["-r", EXAMPLE, ...args])).toMatchObject({
    status: 1,
    out: "",
    error: expect.stringMatching(message),
  });
});

test("--lua-sandbox keeps a script from files", () => {
  mkdirSync(join(folder, "there"));
  const args = ["-qr", EXAMPLE, ...script(file("look.lua", "print(io.open ~= nil, pcall(Dir.exists, 'there'))"))];
  expect(thresher(args).out).toBe("true\ttrue\ttrue\n");
  expect(thresher([...args, "--lua-sandbox"]).out).toMatch(/^false\tfalse\t.*not available in the sandbox\n$/);
});

test("a worker runs a job's scripts only if it allows Lua, and then in the sandbox", async () => {
  const files = { "/p/plugins/a.lua": Buffer.from("Listener.new().draw = function() print(io.open, os.getenv) end") };
  const command = decode(
    "Command",
    encode("Command", { arguments: ["-q"], files, folders: ["/p/plugins"], pluginFolders: ["/p/plugins"] }),
  );
  await expect(createCommandTask(command)).rejects.toThrow(/needs a worker started with --allow-lua/);
  const { output } = (await createCommandTask(command, true)).work({
    batch: { frames: [], names: [], secrets: [] },
    timePrecision: 6,
    last: true,
  });
  expect(Buffer.from(output).toString()).toBe("nil\tnil\n");
  await expect(createCommandTask({ ...command, arguments: ["--decoder", "a.mjs"] }, true)).rejects.toThrow(
    /refused: --decoder/,
  );
});

test("a job with a script runs unsplit and says so, and the script meets each frame once", () => {
  const count =
    "local p, n = Proto('count', 'Count'), 0 function p.dissector(_, pinfo) n = n + 1 pinfo.cols.info = n end register_postdissector(p)";
  const { out, error } = thresher(["-r", EXAMPLE, "--threads", "2", "-Y", "http", ...script(file("count.lua", count))]);
  expect(out.match(/\d+$/gm)).toEqual(["6", "8"]);
  expect(error).toMatch(/runs unsplit, on one thread: a Lua script/);
});
