-- Pinfo, columns, field extractors, tables, preferences and the order of callbacks.
local check = require("check")
local p = Proto("probe", "Probe Protocol")
p.prefs.on = Pref.bool("On", true, "A switch")
p.prefs.count = Pref.uint("Count", 5, "A number")
p.prefs.word = Pref.string("Word", "w", "A word")
p.prefs.mode = Pref.enum("Mode", 2, "A choice", { { 1, "Slow", 1 }, { 2, "Fast", 2 } }, false)
p.prefs.ports = Pref.range("Ports", "1-3,9", "Some ports", 65535)
p.prefs.note = Pref.statictext("Note", "Only text")
function p.init() print("init", p.prefs.count) end
function p.prefs_changed() print("prefs_changed", p.prefs.count, p.prefs.mode, p.prefs.ports) end
local E = {}
for name in ("ip ip.src ip.addr ip.flags.df ip.proto ip.id eth.src frame.time frame.time_delta udp.payload udp.port dns.qry.name ip.flags frame.protocols udp.stream tcp.port"):gmatch("%S+") do
  E[name] = Field.new(name)
end
local own = DissectorTable.new("probe.kind", "Probe kind", ftypes.UINT8, base.DEC, p)
local words = DissectorTable.new("probe.word", "Probe word", ftypes.STRING)
local inner = Proto("inner", "Inner Protocol")
function inner.dissector(tvb, pinfo, tree)
  print("inner", pinfo.match_uint, pinfo.match_string, pinfo.match, pinfo.curr_proto, pinfo.private.note)
  tree:add(inner, tvb())
  if tvb:len() == 2 then return 0 elseif tvb:len() == 3 then return 1 elseif tvb:len() == 4 then error("raised") elseif tvb:len() == 5 then return false end
end
local udp = DissectorTable.get("udp.port")
local function has(list, name)
  for _, each in ipairs(list) do
    if each == name then return true end
  end
end
check({ has = has, p = p, E = E, own = own, words = words, inner = inner, udp = udp }, [[
  p.prefs.on, p.prefs.count, p.prefs.word, p.prefs.mode, p.prefs.ports
  p.prefs.note
  !p.prefs.missing
  !p.prefs.on = Pref.bool("Again", true, "")
  !p.prefs.Bad = Pref.bool("Capital", true, "")
  !p.prefs.count = 3
  !Proto("probe", "Other")
  !Proto("other", "Probe Protocol")
  !Proto("a b", "Spaced")
  !Proto("ip", "Mine")
  !Field.new("no.such")
  !ProtoField.uint8("a b", "x")
  ProtoField.int8("a.b", "x", base.HEX)
  !ProtoField.uint8("a.b", "x", base.DEC, { a = "b" })
  !ProtoField.uint8("a.b", "x", base.DEC, "desc")
  !ProtoField.string("a.b", "x", "desc")
  ProtoField.bytes("a.b", "x", base.HEX)
  !ProtoField.string("a.b", "x", base.UNICODE)
  !ProtoField.float("a.b", "x", base.DEC)
  !ProtoField.ipv4("a.b", "x", base.DEC)
  !ProtoField.bool("a.b", "x", base.NONE, nil, 1)
  !ProtoField.bool("a.b", "x", 8)
  !ProtoField.uint8("a.b", "")
  Dissector.get("no such"), DissectorTable.get("no such"), Dissector.get("ip"), Dissector.get("data"), udp:get_dissector(53), udp:get_dissector(1)
  own:add(1, inner) own:add("5-7,9", inner) own:remove(6, inner) words:add("w", inner) return own:get_dissector(5), own:get_dissector(6), words:get_dissector("w"), Dissector.get("inner")
  own, words, udp, inner.dissector
  !p.dissector
  own:set(20, inner) own:add_for_decode_as(inner) words:remove_all(inner) return own:get_dissector(5), own:get_dissector(20), words:get_dissector("w")
  own:add(1, inner) words:add("w", inner)
  has(Dissector.list(), "ip"), has(DissectorTable.list(), "udp.port"), has(DissectorTable.heuristic_list(), "udp"), has(Field.list(), "ip.src"), has(Listener.list(), "tcp")
  !Listener.new("nothing")
  Listener.new(nil, "bad ==")
  Listener.new():remove()
  set_preference("probe.word", "x"), set_preference("probe.word", "x"), p.prefs.word, reset_preference("probe.word"), p.prefs.word, set_preference("no.such", 1)
  wtap.RAW_IP, wtap_encaps.USER0, wtap_filetypes.PCAP, ftypes.IPv6, base.UTC, PI_WARN, ENC_UTF_8, DESEGMENT_ONE_MORE_SEGMENT, frametype.ACK, wtap_tsprecs.NSEC, P2P_DIR_RECV, get_version():sub(1, 3)
  E.ip, E["ip.src"].name, E["ip.src"].display, E["ip.src"].type
  E.ip()
  get_preference("tcp.desegment_tcp_streams"), get_preference("probe.count"), get_preference("probe.ports"), get_preference("probe.mode"), get_preference("no.such")
  gui_enabled(), register_menu("a", print, MENU_TOOLS_UNSORTED), set_plugin_info({ version = "1" })
  !TextWindow.new("x")
  !ProgDlg.new("x")
  !new_dialog("x", print, "a")
  !retap_packets()
  !get_filter()
  !set_filter("ip")
  !copy_to_clipboard("x")
  !reload()
  wtap_file_type_subtype_name(1), wtap_file_type_subtype_description(0), wtap_name_to_file_type_subtype("snoop"), wtap_name_to_file_type_subtype("x"), wtap_pcap_nsec_file_type_subtype()
]])
local function describe(i) return i, i(), i.value, i.label, i.display, i.name, i.type, i.len, i.offset, #i, -i, i.range, i.hidden, i.little_endian, i.is_url end
function p.dissector(tvb, pinfo, tree)
  if pinfo.number ~= 2 then return end
  check({ P = pinfo, C = pinfo.cols, t = tvb, tree = tree, E = E, own = own, words = words, describe = describe }, [[
    P, C, P.private, P.number, P.len, P.caplen, P.visited, P.abs_ts, P.rel_ts, P.delta_ts, P.delta_dis_ts, P.curr_proto
    P.can_desegment, P.desegment_len, P.desegment_offset, P.fragmented, P.in_error_pkt, P.match_uint, P.match_string, P.match, P.port_type, P.p2p_dir
    P.src, P.dst, P.dl_src, P.dl_dst, P.net_src, P.net_dst, P.src_port, P.dst_port, P.hi, P.lo
    !P.number = 1
    !P.nothing
    C.protocol, C.info, C.src, C.number, P.columns.dst_port
    !C.nothing
    !C.nothing = "x"
    !C.info = nil
    C.info = "a" C.info:append("b") C.info:prepend("c") C.info:fence() C.info:set("d") C.protocol = 5 return C.info, C.protocol
    C.info:clear() C.info:clear_fence() C.info:append("\t\195\169\n") return C.info
    "x" .. C.info
    P.private.note = "n" P.private.number = 5 return P.private.note, P.private.number, P.private.none
    describe(E["ip.src"]())
    describe(E["ip.flags.df"]())
    describe(E["ip.proto"]())
    describe(E["ip.id"]())
    describe(E["eth.src"]())
    describe(E["frame.time"]())
    describe(E["frame.time_delta"]())
    describe(E["udp.payload"]())
    describe(E["dns.qry.name"]())
    describe(E["udp.stream"]())
    describe(E.ip())
    E["ip.addr"]()
    select("#", E["tcp.port"]()), E["ip.src"]().source:len(), E["frame.protocols"](), E["ip.src"]().tvb
    E["ip.src"]() == E["ip.addr"](), E["ip.id"]() < E["ip.src"](), E["ip.src"]() < E["ip.id"](), E["ip.id"]() <= E.ip(), E.ip() <= E["ip.id"]()
    "x" .. E["ip.src"]()
    !Field.new("ip.ttl")
    own:try(1, t(0, 1):tvb(), P, tree), own:try(1, t(0, 2):tvb(), P, tree), own:try(1, t(0, 3):tvb(), P, tree), own:try(1, t(0, 4):tvb(), P, tree), own:try(1, t(0, 5):tvb(), P, tree)
    own:try(2, t(0, 1):tvb(), P, tree), words:try("w", t(0, 1):tvb(), P, tree), Dissector.get("inner"):call(t(0, 2):tvb(), P, tree), Dissector.get("data")(t(0, 1):tvb(), P, tree)
    !Dissector.get("udp"):call(t(0, 3):tvb(), P, tree)
    !Dissector.get("data"):call(t(0, 3), P, tree)
    DissectorTable.try_heuristics("udp", t(0, 1):tvb(), P, tree)
    P.src = Address.ip("9.9.9.9") P.dst_port = 7 C.dst = "there" return P.src, P.dst_port
  ]])
end
register_postdissector(p)
for _, name in ipairs({ "frame", "ip", "udp", "eth", "tcp", "http", "dns" }) do
  local tap = Listener.new(name, "frame.number in {2, 6}")
  function tap.packet(pinfo, tvb, info)
    local keys = {}
    for key, value in pairs(info or {}) do keys[#keys + 1] = key .. "=" .. (type(value) == "table" and "table" or tostring(value)) end
    table.sort(keys)
    print(tap, tvb:len(), pinfo.cols.protocol, type(info), table.concat(keys, " "))
  end
  function tap.draw() print("draw", name) end
  function tap.reset() print("reset", name) end
end
