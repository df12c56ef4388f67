// What tshark 4.0 lacks or cannot show. The rest of the API is compared with tshark by the command's tests.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { tcpSession, udp } from "../../dissectors/test/build.ts";
import { evaluate, quoted, runLua } from "./run.ts";

const folder = mkdtempSync(join(tmpdir(), "thresher-lua-"));
afterAll(() => rmSync(folder, { recursive: true }));

const unpacked = (method, bytes) => `B(${quoted(bytes)}, true):tvb()():${method}("out"):string()`;
const hex = (digits) => Buffer.from(digits, "hex");

test.each([
  [
    'B("fffe01"):uint(), B("fffe01"):le_int(0, 2), B("fffe01"):int(1, 1), B("0102"):le_uint(), B("ff00"):int64(), B("ff00"):le_int64(), B("ff"):uint64(), B("0100"):le_uint64()',
    "16776705 -257 -2 513 -256 255 255 1",
  ],
  [unpacked("uncompress_zlib", deflateSync("abc")), "abc"],
  [unpacked("uncompress_brotli", brotliCompressSync("abc")), "abc"],
  [unpacked("uncompress_zstd", hex("28b52ffd2003190000616263")), "abc"],
  [unpacked("uncompress_snappy", hex("0308616263")), "abc"],
  [unpacked("uncompress_hpack_huff", hex("a8eb10649cbf")), "no-cache"],
  [unpacked("uncompress_lz77", hex("ffffff1f616263")), "abc"],
  [unpacked("uncompress_lznt1", hex("0230616263")), "abc"],
  ['select("#", B("00"):tvb()():uncompress_lz77huff("out"))', "0"],
  [
    `${unpacked("decode_base64", Buffer.from("YT8+"))}, ${unpacked("decode_base64url", Buffer.from("YT8-"))}`,
    "a?> a?>",
  ],
  [
    "7 // 2, 0xffffffff & 0xf0, 1 << 40, ~0, UInt64(6) & 3, string.unpack('>I4', '\\255\\0\\0\\0'), utf8.char(233)",
    "3 240 1099511627776 -1 2 4278190080 é",
  ],
  [
    "table.getn({ 1, 2 }), math.mod(7, 4), loadstring('re' .. 'turn 1')(), getfenv() == _G, require('bit') == bit",
    "2 3 1 true true",
  ],
  ["local f = function() return x end setfenv(f, { x = 5 }) return f()", "5"],
  ["local x = ProtoField.uint8('a.b', 'Title') return x.abbr, x.name, x.type == ftypes.UINT8", "a.b Title true"],
  [
    "Dissector.get('ansi_map'), DissectorTable.get('gsm_sms.udh.port') ~= nil, Dissector.get('nonsense')",
    "Data true nil",
  ],
  [
    "pinfo.p2p_dir, pinfo.port_type, pinfo.src_port = 1, 2, 9 return pinfo.p2p_dir, pinfo.port_type, pinfo.src_port",
    "1 2 9",
  ],
  ["pinfo.cols.info = 'a\\27[2Jb\\tc' return pinfo.cols.info", "a\\033[2Jb c"],
  [
    "gcry_cipher_algo_name(7), gcry_cipher_map_name('aes256'), gcry_cipher_get_algo_keylen(8), gcry_cipher_get_algo_blklen(2), gcry_cipher_algo_info(9, GCRYCTL_GET_KEYLEN), gcry_cipher_mode_from_oid('2.16.840.1.101.3.4.1.42')",
    "AES 9 24 8 32 3",
  ],
])("%s", (expression, expected) => expect(evaluate(expression)).toBe(expected));

test("add_packet_field gives the value and the next offset, wanted or not", () => {
  const source = `local p, word = Proto("test", "Test"), ProtoField.uint64("test.word", "Word", base.HEX, nil, UInt64(0, 0xff))
    p.fields = word
    function p.dissector(tvb, _, tree) print(select(2, tree:add_packet_field(word, tvb(42, 8), ENC_LITTLE_ENDIAN))) end
    register_postdissector(p)`;
  for (const fields of [[], ["test.word"]]) expect(runLua(source, { fields }).out).toBe("5\t50\n");
});

test("all_field_infos has the whole tree for a listener that asks for it", () => {
  const { out } = runLua(`Listener.new(nil, nil, true).packet = function()
    for _, info in ipairs({ all_field_infos() }) do if info.name == "ip.ttl" then print(info, info.generated, info.big_endian) end end end`);
  expect(out).toBe("64\tfalse\ttrue\n");
});

test("a field of a protocol that the engine lacks is never found", () => {
  const { out, error } = runLua(
    `local f = Field.new("ansi_map.mscid") Listener.new().packet = function() print(select("#", f())) end`,
  );
  expect([out, error]).toEqual(["0\n", "Lua: thresher lacks the field ansi_map.mscid, so it is never found.\n"]);
});

test("the DNS dissector reads a length first when a script calls it on TCP", () => {
  const { rows } = runLua(
    `local p = Proto("test", "Test") function p.dissector(...) Dissector.get("dns"):call(...) end
    DissectorTable.get("tcp.port"):add(50001, p)`,
    { packets: tcpSession(50_001, [[">", "000c 0007 0100 0000 0000 0000 0000"]]), fields: ["dns.id"] },
  );
  expect(rows.flat(2)).toEqual([7]);
});

test("an unknown field is an error in a packet layer, and a warning in an application", () => {
  const { out, error } = runLua('print(pcall(Field.new, "udp.other") == false, (pcall(Field.new, "dns.other")))');
  expect([out, error]).toEqual(["true\ttrue\n", "Lua: thresher lacks the field dns.other, so it is never found.\n"]);
});

test.each([
  ["ssl_starttls_ack", [[], ["Test"]]],
  ["ssl_starttls_post_ack", [["Test"], ["Test"]]],
])("%s hands the flow to TLS, with the script's protocol inside", (name, expected) => {
  const record = [">", "17 0303 0002 aabb"];
  const { rows } = runLua(
    `local p = Proto("test", "Test")
    function p.dissector(tvb, pinfo, tree)
      local tls = Dissector.get("tls")
      ${name}(tls, pinfo, p.dissector)
      ${name.includes("post") ? "tls:call(tvb, pinfo, tree)" : ""}
    end
    DissectorTable.get("tcp.port"):add(50001, p)`,
    { packets: tcpSession(50_001, [record, record]), fields: ["tls.app_data_proto"] },
  );
  expect(rows.slice(3).map(([protocols]) => protocols)).toEqual(expected);
});

test("the older logging functions exist only for a script that calls them", () => {
  expect(runLua("info('a', 1)\ndebug('b') print(message)")).toMatchObject({
    error: "Lua info: a  1\nLua debug: b\n",
    out: "nil\n",
  });
});

test("apply_preferences tells a script of what set_preference changed", () => {
  const { out } = runLua(`local p = Proto("test", "Test") p.prefs.n = Pref.uint("N", 1, "")
    function p.prefs_changed() print(p.prefs.n) end
    set_preference("test.n", 2) apply_preferences() apply_preferences()`);
  expect(out).toBe("2\n");
});

test("a conversation keeps a script's data, and can be expected", () => {
  const { out, error } = runLua(
    `local p, later = Proto("test", "Test"), Proto("later", "Later")
    function later.dissector(_, pinfo) print("expected", pinfo.number) end
    function p.dissector(_, pinfo)
      local own = pinfo.conversation
      own[p] = (own[p] or 0) + 1
      local found = Conversation.find(pinfo.number, convtypes.UDP, pinfo.dst, pinfo.dst_port, pinfo.src, pinfo.src_port)
      print(own[p], own == found, own == Conversation.find_from_pinfo(pinfo), Conversation.find_by_id(pinfo.number, 0, 7) ~= nil)
      Conversation.find_by_id(pinfo.number, 0, 7, true)
      if pinfo.number == 1 then Conversation.find(1, convtypes.UDP, pinfo.dst, 60000, pinfo.src, nil, true).dissector = later end
    end
    DissectorTable.get("udp.port"):add(50001, p)`,
    { packets: [udp(50_000, 50_001, "00"), udp(50_000, 50_001, "00", { reply: true }), udp(61_000, 60_000, "00")] },
  );
  expect(error + out).toBe("1\ttrue\ttrue\tfalse\n2\ttrue\ttrue\ttrue\nexpected\t3\n");
});

test("GcryptCipher gives the results of NIST SP 800-38A, and checks a GCM tag", () => {
  const open = (mode) =>
    `local c = GcryptCipher.open(GCRY_CIPHER_AES, GCRY_CIPHER_MODE_${mode}, 0) c:setkey(B("2b7e151628aed2a6abf7158809cf4f3c"))`;
  const plain = 'B("6bc1bee22e409f96e93d7e117393172a")';
  expect(
    evaluate(`${open("CBC")} c:setiv(B("000102030405060708090a0b0c0d0e0f")) return c:encrypt(nil, ${plain})`),
  ).toBe("7649ABAC8119B246CEE98E9B12E9197D");
  expect(
    evaluate(`${open("CTR")} c:setctr(B("f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff")) local b = ${plain} c:decrypt(b) return b`),
  ).toBe("874D6191B620E3261BEF6864990DB6CE");
  expect(
    evaluate(`${open("GCM")} c:authenticate(B("01")) local secret = c:encrypt(nil, B("aabb")) local _, tag = c:gettag()
      local function opened(data) c:ctl(GCRYCTL_RESET) c:authenticate(data) return c:decrypt(nil, secret), c:checktag(tag) end
      local text, status = opened(B("01"))
      return text, status, select(2, opened(B("02"))), c:info(GCRYCTL_GET_TAGLEN)`),
  ).toBe("AABB 0 10 16");
});

test("a Dumper puts a pseudo-header before the frame, and is closed at the end", () => {
  const [mtp2, atm] = ["mtp2", "atm"].map((name) => join(folder, name));
  runLua(`Dumper.new(${JSON.stringify(mtp2)}, nil, wtap.MTP2_WITH_PHDR):dump(0, PseudoHeader.mtp2(true, false, 3), ByteArray.new("aa"))
    Dumper.new(${JSON.stringify(atm)}, nil, wtap.ATM_PDUS):dump(0, PseudoHeader.atm(5, 2, 258, 1), ByteArray.new("bb"))`);
  expect([mtp2, atm].map((path) => readFileSync(path).toString("hex", 40))).toEqual(["01000003aa", "00020102bb"]);
});

test("a FileHandler reads gzip, names hosts, fails with its frames delivered, and can be withdrawn", async () => {
  const path = join(folder, "lines.gz");
  writeFileSync(path, gzipSync("LINES\none\nbad\n"));
  const source = `h = FileHandler.new("Lines", "lines", "", "r")
    function h.read_open(file, capture)
      capture.hosts = { ipv4_addresses = { { addr = "\\1\\2\\3\\4", name = "host" } } }
      return file.compressed and file:lines()() == "LINES"
    end
    function h.read(file, _, frame) frame.data = file:read() return assert(frame.data ~= "bad", "a bad line") end
    register_filehandler(h)`;
  const batches = (await runLua(source).plugins.openCapture(path)).batches()[Symbol.asyncIterator]();
  expect((await batches.next()).value).toMatchObject({ frames: [{ capturedLength: 3 }], names: [{ name: "host" }] });
  await expect(batches.next()).rejects.toThrow(/The Lua reader "lines" failed on the file .*a bad line/);
  await expect(runLua(`${source} deregister_filehandler(h)`).plugins.openCapture(path)).rejects.toThrow(
    /isn't a capture file/,
  );
});

test("a viewer gets a script's menus, windows, dialogs and requests", () => {
  const calls = [];
  const actions = {};
  const note =
    (name) =>
    (...args) =>
      void calls.push([name, ...args].join(" "));
  let text = "";
  const simple =
    "setFilter applyFilter setColorFilter copyToClipboard openCapture retap redissect reload reloadPlugins openUrl openDataFile";
  const gui = {
    ...Object.fromEntries(simple.split(" ").map((name) => [name, note(name)])),
    getFilter: () => "ip",
    getColorFilter: (slot) => `slot ${slot}`,
    addMenu: (name, action) => Object.assign(actions, { [name]: action }),
    openDialog: (_, fields, accept) => accept(fields.map(({ name, value }) => value || name)),
    openProgress: () => ({ update: note("update"), isStopped: () => true, close: note("done") }),
    openTextWindow: () => ({
      getText: () => text,
      setText(given) {
        text = given;
      },
      setEditable: note("editable"),
      addButton: (label, action) => Object.assign(actions, { [label]: action }),
      onClose: (close) => Object.assign(actions, { close }),
      close: () => actions.close(),
    }),
  };
  const printed = runLua(
    `register_menu("Tools/Go", function()
      local window = TextWindow.new("Title"):set("gone"):clear():append("b"):prepend("é"):set_editable()
      window:set_atclose(function() print("closed", window:get_text()) end)
      window:add_button("Quit", function() window:close() window:set("late") end)
      local bar = ProgDlg.new() bar:update(0.5, "half") bar:close()
      new_dialog("Ask", function(...) print(gui_enabled(), bar:stopped(), get_filter(), get_color_filter_slot(2), ...) end, "A", { name = "B", value = "b" })
      set_filter("tcp") apply_filter() set_color_filter_slot(1, "udp") copy_to_clipboard("c") open_capture_file("f", "dns")
      retap_packets() redissect_packets() reload_packets() reload_lua_plugins() browser_open_url("u") browser_open_data_file("d")
    end)`,
    { gui },
  );
  actions["Tools/Go"]();
  actions.Quit();
  expect(printed.out).toBe("true\ttrue\tip\tslot 2\tA\tb\nclosed\téb\n");
  expect(printed.error).toMatch(/TextWindow button callback:\n test.lua:4: expired TextWindow/);
  expect(calls.join()).toBe(
    "editable true,update 0.5 half,done,setFilter tcp,applyFilter,setColorFilter 1 udp,copyToClipboard c,openCapture f dns,retap,redissect,reload,reloadPlugins,openUrl u,openDataFile d",
  );
});
