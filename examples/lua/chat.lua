-- A dissector for a made-up protocol on TCP, whose messages may span segments or share one.
--
--   bytes 0-1 length of the text     byte 2 room     then the text, in UTF-8
local chat = Proto("chat", "Chat Protocol")

local HEADER_LENGTH = 3
local length = ProtoField.uint16("chat.length", "Length")
local room = ProtoField.uint8("chat.room", "Room")
local text = ProtoField.string("chat.text", "Text")
chat.fields = { length, room, text }

local function measure(tvb, _, offset)
  return HEADER_LENGTH + tvb(offset, 2):uint()
end

local function dissect_message(tvb, pinfo, root)
  pinfo.cols.protocol = chat.name
  pinfo.cols.info = string.format("[room %d]", tvb(2, 1):uint())
  -- The fence keeps this text when the segment has another message.
  pinfo.cols.info:fence()

  local tree = root:add(chat, tvb())
  tree:add(length, tvb(0, 2))
  tree:add(room, tvb(2, 1))
  tree:add_packet_field(text, tvb(HEADER_LENGTH), ENC_UTF_8)
  return tvb:len()
end

function chat.dissector(tvb, _, root)
  dissect_tcp_pdus(tvb, root, HEADER_LENGTH, measure, dissect_message)
  return tvb:len()
end

DissectorTable.get("tcp.port"):add(49501, chat)
