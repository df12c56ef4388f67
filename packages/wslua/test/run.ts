import { readFileSync } from "node:fs";
import { allProtocols } from "@thresher/dissectors";
import { Engine } from "@thresher/epan";
import { framesOf, udp } from "../../dissectors/test/build.ts";
import { LuaPlugins } from "../src/index.ts";

/** A host that keeps what is printed, and has these files besides the machine's. */
export function memoryHost(files = {}) {
  const printed = { out: "", error: "" };
  const appending = (stream) => (chunk) => {
    printed[stream] += Buffer.from(chunk).toString();
  };
  const host = {
    write: appending("out"),
    writeError: appending("error"),
    warn: (message) => appending("error")(`${message}\n`),
    flush() {},
    readFile: (path) => (path in files ? Buffer.from(files[path]) : readFileSync(path)),
    personalFolder: "config",
    pluginFolders: ["plugins"],
  };
  return { host, printed };
}

/** Runs a script over packets. Gives what it printed, and the values of `fields` in each frame. */
export function runLua(source, { packets = [udp(50_000, 50_001, "0102030405060708")], fields = [], ...options } = {}) {
  const engine = new Engine({ protocols: allProtocols, strict: true });
  const { host, printed } = memoryHost();
  const plugins = new LuaPlugins(engine, [{ path: "test.lua", source }], { host, ...options });
  const pass = engine.openSession().createPass().want({ columns: true });
  const readers = fields.map((name) => pass.reader(name));
  plugins.listen(pass);
  const rows = framesOf({ packets }).map((frame) => {
    pass.dissect(frame);
    return readers.map((items) => items().map(({ value }) => value));
  });
  plugins.finish();
  return Object.assign(printed, { rows, plugins });
}

/** What `print` shows for an expression, which has a frame's `tvb`, `pinfo` and `tree`, and `B` for ByteArray. */
export function evaluate(expression, options = {}) {
  const { out, error } = runLua(
    `local p, B = Proto("test", "Test"), ByteArray.new
    function p.dissector(tvb, pinfo, tree) print(select(2, pcall(function() ${/\breturn\b/.test(expression) ? "" : "return"} ${expression} end))) end
    register_postdissector(p)`,
    options,
  );
  return (error + out).trimEnd().replaceAll("\t", " ");
}

export const quoted = (bytes) => `"${Array.from(bytes, (byte) => `\\${byte}`).join("")}"`;
