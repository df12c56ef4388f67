-- How dissectors nest: heuristics, conversations, calls to built-in ones, errors, and messages over TCP.
local outer, inner = Proto("outer", "Outer"), Proto("inner", "Inner")
local byte = ProtoField.uint8("outer.byte", "Byte")
outer.fields = { byte }
local own = Field.new("outer.byte")

function inner.dissector(tvb, pinfo, root)
  root:add(inner, tvb())
  pinfo.cols.info:append(" inner")
end

function outer.dissector(tvb, pinfo, root)
  pinfo.cols.protocol = "OUTER"
  local tree = root:add(outer, tvb())
  tree:add(byte, tvb(0, 1))
  local step, rest = own()(), tvb(1):tvb()
  if step == 1 then inner.dissector:call(rest, pinfo, root)
  elseif step == 2 then Dissector.get("ip"):call(rest, pinfo, root)
  elseif step == 3 then Dissector.get("eth_withoutfcs"):call(rest, pinfo, tree)
  elseif step == 4 then tree:add(byte, tvb(50, 1))
  elseif step == 5 then DissectorTable.get("udp.port"):try(53, rest, pinfo, root)
  elseif step == 6 then Dissector.get("data"):call(rest:bytes():tvb("Copy"), pinfo, root)
  elseif step == 7 then return 0 end
end

outer:register_heuristic("udp", function(tvb, pinfo, root)
  if tvb(0, 1):uint() ~= 1 then return false end
  outer.dissector(tvb, pinfo, root)
  pinfo.conversation = outer
  return true
end)

local pdus = Proto("pdus", "PDUs")
function pdus.dissector(tvb, _, root)
  dissect_tcp_pdus(tvb, root, 1, function(whole, _, offset) return whole(offset, 1):uint() end, function(one, pinfo, tree)
    pinfo.cols.info:append(" pdu")
    tree:add(pdus, one()):add(one(1), "Rest: " .. one(1))
    if one(1, 1):uint() == 0xee then error("refused") end
    return one:len()
  end)
end
DissectorTable.get("tcp.port"):add(49502, pdus)

local lines = Proto("lines", "Lines")
function lines.dissector(tvb, pinfo, root)
  local offset = 0
  for line in tvb:raw():gmatch("[^\n]*\n") do
    root:add(lines, tvb(offset, #line))
    offset = offset + #line
  end
  if offset < tvb:len() then pinfo.desegment_offset, pinfo.desegment_len = offset, DESEGMENT_ONE_MORE_SEGMENT end
  return tvb:len()
end
DissectorTable.get("tcp.port"):add(49503, lines)

register_stat_cmd_arg("layers", function(argument) print("asked for", argument) end)
