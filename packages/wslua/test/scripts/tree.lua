-- Every field type, and every form of TreeItem:add.
local check = require("check")
local p, F = Proto("Forms", "Tree Forms"), ProtoField
local names = { [1] = "One", [255] = "All" }
local f = {
  u8 = F.uint8("forms.u8", "U8", base.DEC, names), u16 = F.uint16("forms.u16", "U16", base.HEX, names, 0x0ff0, "About"),
  u24 = F.uint24("forms.u24"), u32 = F.uint32("forms.u32", "U32", base.DEC_HEX), u64 = F.uint64("forms.u64", "U64", base.HEX),
  m64 = F.uint64("forms.m64", "M64", base.DEC, names, 0xff00), i8 = F.int8("forms.i8", "I8", base.DEC, { [-1] = "Minus" }),
  i16 = F.int16("forms.i16", "I16", base.DEC, nil, 0xf0), i24 = F.int24("forms.i24", "I24"), i32 = F.int32("forms.i32", "I32"), i64 = F.int64("forms.i64", "I64"),
  ranged = F.uint8("forms.ranged", "Ranged", base.RANGE_STRING, { { 0, 9, "Low" }, { 10, 99, "High" } }),
  unit = F.uint8("forms.unit", "Unit", base.UNIT_STRING, { " byte", " bytes" }),
  char = F.char("forms.char", "Char"), frame = F.framenum("forms.frame", "Frame", base.NONE, frametype.REQUEST),
  bool = F.bool("forms.bool", "Bool"), flag = F.bool("forms.flag", "Flag", 16, { "On", "Off" }, 0x0100),
  float = F.float("forms.float", "Float"), double = F.double("forms.double", "Double", { " m" }),
  abs = F.absolute_time("forms.abs", "Abs", base.UTC), loc = F.absolute_time("forms.loc", "Loc"), rel = F.relative_time("forms.rel", "Rel"),
  str = F.string("forms.str", "Str"), strz = F.stringz("forms.strz", "Strz"), bytes = F.bytes("forms.bytes", "Bytes"),
  spaced = F.bytes("forms.spaced", "Spaced", base.SPACE), ubytes = F.ubytes("forms.ubytes", "Ubytes"), none = F.none("forms.none", "None"),
  ip = F.ipv4("forms.ip", "Ip"), ip6 = F.ipv6("forms.ip6", "Ip6"), mac = F.ether("forms.mac", "Mac"), guid = F.guid("forms.guid", "Guid"),
  oid = F.oid("forms.oid", "Oid"), roid = F.rel_oid("forms.roid", "Roid"), sys = F.systemid("forms.sys", "Sys"), eui = F.eui64("forms.eui", "Eui"),
  ipx = F.ipx("forms.ipx", "Ipx"), sub = F.protocol("forms.sub", "Sub"), new = F.new("New", "forms.new", ftypes.UINT16, nil, base.OCT),
  old = F.new("Old", "forms.old", "ftypes.UINT8", names, "base.HEX"), newbool = F.new("Newbool", "forms.newbool", ftypes.BOOLEAN, { "Y", "N" }, 8, 1),
}
p.fields = f
local odd = ProtoExpert.new("forms.odd", "Odd", expert.group.PROTOCOL, expert.severity.WARN)
p.experts = { odd }
local stray = F.uint8("forms.stray", "Stray")

function p.dissector(frame, pinfo, root)
  if pinfo.number == 2 then root:add(p):add(f.ip, frame(0, 3)) end
  if pinfo.number > 1 then return end
  local t = ByteArray.new("ff0102030405060708090a0b0c0d0e0f10 41420043 313233 c3a9"):tvb("made")
  local tree = root:add(p, t())
  local function add(...) tree:add(...) end
  local function le(...) tree:add_le(...) end
  local function field(...) tree:add_packet_field(...) end
  local function parsed(...) return select(2, tree:add_packet_field(...)) end
  check({ f = f, p = p, t = t, root = root, tree = tree, add = add, le = le, field = field, parsed = parsed, odd = odd, stray = stray }, [[
    add(f.u8, t(0, 1)) add(f.u16, t(0, 2)) add(f.u24, t(0, 3)) add(f.u32, t(0, 4)) add(f.u64, t(0, 8)) add(f.m64, t(0, 8))
    add(f.i8, t(0, 1)) add(f.i16, t(0, 2)) add(f.i24, t(0, 3)) add(f.i32, t(0, 2)) add(f.i64, t(0, 8)) add(f.u8, t(1, 2))
    add(f.ranged, t(1, 1)) add(f.ranged, t(0, 1)) add(f.unit, t(1, 1)) add(f.unit, t(2, 1)) add(f.char, t(17, 1))
    add(f.frame, t(1, 4)) add(f.bool, t(1, 1)) add(f.flag, t(0, 2)) add(f.float, t(1, 4)) add(f.double, t(1, 8))
    add(f.abs, t(1, 8)) add(f.loc, t(1, 4)) add(f.rel, t(1, 8)) add(f.str, t(17, 4)) add(f.strz, t(17, 1)) add(f.strz, t(17)) add(f.str, t(24, 2))
    add(f.bytes, t(0, 3)) add(f.spaced, t(0, 3)) add(f.ubytes, t(2, 1)) add(f.none, t(0, 2)) add(f.bytes, t(0, 0))
    add(f.ip, t(0, 4)) add(f.ip6, t(0, 16)) add(f.mac, t(0, 6)) add(f.guid, t(0, 16)) add(f.oid, t(1, 3)) add(f.roid, t(1, 3)) add(f.sys, t(1, 6))
    add(f.eui, t(0, 8)) add(f.sub, t(0, 2)) add(f.new, t(0, 2)) add(f.old, t(0, 1)) add(f.newbool, t(0, 1))
    le(f.u32, t(0, 4)) le(f.ip, t(0, 4)) le(f.guid, t(0, 16)) le(f.mac, t(0, 6)) le(f.str, t(17, 2)) le(f.abs, t(1, 8)) le(f.u32, t(0, 4), 100) le(f.eui, t(0, 8))
    add(f.u8, t(0, 1), 1) add(f.u8, 300) add(f.u16, t(0, 2), 0x1234) add(f.u32, -1) add(f.i8, -1) add(f.u8, "7") add(f.u8, 2.7) add(f.i16, 0xf0) add(f.i32, 0xffffffff)
    add(f.u64, UInt64(5)) add(f.i64, Int64(-5)) add(f.m64, UInt64(0x1ff)) add(f.float, 1.1) add(f.double, 1.1) add(f.frame, 3)
    add(f.u64, t(0, 8), 5)
    add(f.bool, true) add(f.bool, false) add(f.bool, 0) add(f.bool, t(0, 1), 2) add(f.flag, 0x100) add(f.flag, 1) add(f.flag, true)
    add(f.str, "a\tb\n\195\169") add(f.str, t(0, 1), 5) add(f.strz, "z") add(f.abs, NSTime(1, 5)) add(f.rel, t(0, 1), NSTime(1, 5)) add(f.str, "a\0b")
    add(f.bytes, t(0, 3), "12345") add(f.bytes, "xy")
    add(f.ip, Address.ip("1.2.3.4")) add(f.ip6, Address.ipv6("::1")) add(f.mac, t(0, 6), t(1, 6):ether())
    !add(f.ip, t(0, 4), "1.2.3.4")
    !add(f.none, t(0, 1), "label")
    !add(f.none, "label")
    !add(f.sub, t(0, 1), "label")
    !add(f.guid, t(0, 16), "label")
    !add(f.u8, t(0, 1), "word")
    !add(f.u8, t(0, 1), nil)
    !add(f.u8, t(0, 1), nil, "after nil")
    !add(f.str, t(17, 1), nil, "after nil")
    !add(f.str, t(17, 1), t(0, 1))
    !add(f.str)
    !add(f.none)
    !add(stray, t(0, 1))
    !add(nil, t(0, 1))
    !add(nil, t(0, 1), "text")
    !add(t(0, 1))
    !add()
    add(f.u8, t(0, 1), 1, "Own label") add(f.u8, t(0, 1), 1, "a", "b", 3) add(f.u8, t(0, 1), 1, nil, "(", nil, "x", ")")
    add("text") add(t(0, 2), "ranged", "more", 5) add(5) add("tab\there\n") add(t, "whole") add(f.bytes, t) add(("long "):rep(60))
    add(p, t(0, 2), "Own title") add(p, "No range") add(p) add(p, t(0, 1), "a", "b") add(p, t(0, 1), nil, "b")
    !add(t(0, 1), "with", t(0, 1), true)
    !add(t(0, 1), t(0, 1))
    field(f.u16, t(0, 2), ENC_LITTLE_ENDIAN)
    field(f.u64, t(0, 8), ENC_BIG_ENDIAN)
    field(f.i8, t(0, 1), ENC_BIG_ENDIAN, "labelled", "twice")
    field(f.str, t(24, 2), ENC_UTF_8)
    field(f.str, t(17, 2), ENC_UTF_16 + ENC_LITTLE_ENDIAN)
    field(f.strz, t(17), ENC_ASCII)
    parsed(f.bytes, t(21, 2), ENC_STR_HEX + ENC_SEP_NONE)
    field(f.bytes, t(0, 2), ENC_NA)
    field(f.abs, t(1, 4), ENC_TIME_SECS)
    parsed(f.abs, ByteArray.new("2013-03-01T22:14:48Z", true):tvb("time")(), ENC_ISO_8601_DATE_TIME)
    field(f.ip, t(0, 4), ENC_BIG_ENDIAN)
    field(f.float, t(1, 4), ENC_BIG_ENDIAN)
    field(f.flag, t(0, 2), ENC_BIG_ENDIAN)
    field(f.none, t(0, 2), ENC_NA)
    field(f.mac, t(0, 6), ENC_NA)
    i = tree:add(f.u8, t(1, 1)) return i.text, i.len, i.visible, i.generated, i.hidden, i, root, root.text, root.len
    i:append_text(" after"):prepend_text("before "):set_generated():set_len(3):add(f.u8, t(0, 1)):set_text("child"):append_text(5) return i.text, i.len, i.generated
    i = tree:add("x") i.text = "assigned" i.generated = true i.len = 2 i:set_generated(false) tree:add("hidden"):set_hidden() tree:add("too").hidden = true
    !i:append_text(nil)
    !i:set_text(t(0, 1))
    i:add_expert_info(PI_MALFORMED, PI_ERROR, "Old style"):add_expert_info():add_proto_expert_info(odd):add_proto_expert_info(odd, "Own"):add_tvb_expert_info(odd, t(0, 2), "Ranged") return
    root:add_expert_info(PI_CHECKSUM, PI_NOTE, "On the root"):append_text("lost") return tree:referenced(f.u8), tree:referenced(Dissector.get("ip"))
    stray, p, p.name, p.description, #p.fields, #p.experts, p.fields.u8
    !add(f.u32, t(0, 5))
    !add(f.float, t(0, 8))
  ]])
  root:add(p, t(0, 1)):add(f.u8, t(90, 1))
end
register_postdissector(p)
