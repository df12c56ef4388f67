-- Reads the message logs of Acme Packet session border controllers, such as sipmsg.log, as captures.
--
-- An entry is a heading, a body, and a rule of forty dashes:
--
--   Mar 14 10:15:01.120 On [1:0]192.0.2.1:5060 received from 192.0.2.7:5060
--   OPTIONS sip:example.org SIP/2.0
--   ...
--   ----------------------------------------
--
-- The body is text (SIP), a hex dump with a description (DNS, MBCD), or the dump of a packet's headers and then
-- its text (MGCP). Only that last kind records IP and UDP headers, so the others get made-up ones.
-- Logs have no year and no time zone: they are read as UTC, in the year that is the script's argument, or this one.
local first_year = tonumber((...)) or tonumber(os.date("!%Y"))

local RULE = ("-"):rep(40)
local UDP = 17
local MONTHS = { Jan = 1, Feb = 2, Mar = 3, Apr = 4, May = 5, Jun = 6, Jul = 7, Aug = 8, Sep = 9, Oct = 10, Nov = 11, Dec = 12 }
-- How far into a file the first heading may lie.
local MAX_PREAMBLE_BYTES = 64 * 1024

-- Addresses and headers

local function ipv4_bytes(text)
  local a, b, c, d = text:match("^(%d+)%.(%d+)%.(%d+)%.(%d+)$")
  return a and Struct.pack("BBBB", a, b, c, d)
end

local function ipv6_bytes(text)
  local function groups(part)
    return (part:gsub("(%x+):?", function(group) return Struct.pack(">I2", tonumber(group, 16)) end))
  end
  local before, after = text:match("^(.*)::(.*)$")
  local head, tail = groups(before or text), groups(after or "")
  if #head + #tail > 16 or (not before and #head ~= 16) then return nil end
  return head .. ("\0"):rep(16 - #head - #tail) .. tail
end

-- An endpoint is ADDRESS:PORT, with an IPv6 address in brackets.
local function parse_endpoint(text)
  local host, port = text:match("^(.*):(%d+)$")
  if not host then return nil end
  local inside = host:match("^%[([%x:]+)%]$")
  local address = inside and ipv6_bytes(inside) or ipv4_bytes(host)
  return address and { address = address, port = tonumber(port) }
end

-- The Internet checksum, RFC 1071.
local function checksum(data)
  local sum = 0
  for at = 1, #data, 2 do
    local high, low = data:byte(at, at + 1)
    sum = sum + high * 256 + (low or 0)
  end
  return Struct.pack(">I2", 0xffff - sum % 0xffff)
end

local function with_headers(from, to, payload)
  local addresses, length = from.address .. to.address, 8 + #payload
  local start = Struct.pack(">I2I2I2", from.port, to.port, length)
  local udp = start .. checksum(addresses .. Struct.pack(">I2I2", UDP, length) .. start .. payload) .. payload
  if #from.address == 16 then return Struct.pack(">I4I2BB", 0x60000000, length, UDP, 64) .. addresses .. udp end
  local ip = Struct.pack(">BxI2x4BB", 0x45, 20 + length, 64, UDP)
  return ip .. checksum(ip .. addresses) .. addresses .. udp
end

-- Headings

local function days_since_1970(year, month, day)
  if month <= 2 then year, month = year - 1, month + 12 end
  local leap_days = math.floor(year / 4) - math.floor(year / 100) + math.floor(year / 400)
  return 365 * year + leap_days + math.floor((153 * (month - 3) + 2) / 5) + day - 719469
end

-- The output of the controller's tail command has only minutes and seconds, so those count on from the last entry.
local function parse_time(text, clock)
  local name, day, hour, minute, second = text:match("^(%a+) +(%d+) (%d+):(%d+):(%d+)$")
  local month = MONTHS[name]
  if month then
    if month < clock.month then clock.year = clock.year + 1 end
    clock.month = month
    clock.seconds = ((days_since_1970(clock.year, month, tonumber(day)) * 24 + hour) * 60 + minute) * 60 + second
    return clock.seconds
  end
  minute, second = text:match("^(%d+):(%d+)$")
  if not minute then return nil end
  clock.seconds = clock.seconds + (minute * 60 + second - clock.seconds) % 3600
  return clock.seconds
end

local function parse_heading(line, clock)
  local time, millis, own, verb, other = line:match("^(.-)%.(%d%d%d) On (%S+) (%a+) %a+ (%S+)%s*$")
  if verb ~= "sent" and verb ~= "received" then return nil end
  -- The slot and VLAN come before the controller's own address.
  own, other = parse_endpoint((own:gsub("^%[%d+:%d+%]", ""))), parse_endpoint(other)
  local seconds = own and other and #own.address == #other.address and parse_time(time, clock)
  if not seconds then return nil end
  local from, to = own, other
  if verb == "received" then from, to = other, own end
  return { time = NSTime(seconds, millis * 1000000), from = from, to = to }
end

-- Bodies

-- A transfer by FTP can leave any number of carriage returns at a line's end.
local function next_line(file)
  local line = file:read()
  return line and (line:gsub("\r+$", ""))
end

-- Passes over all that is no message: notes on sockets and files, and the copies from before and after NAT.
local function next_heading(file, clock, limit)
  while not limit or file:seek() < limit do
    local offset, line = file:seek(), next_line(file)
    if not line then return nil end
    local heading = parse_heading(line, clock)
    if heading then return heading, offset end
  end
end

local function read_body(file)
  local lines = {}
  for line in function() return next_line(file) end do
    if line == RULE then break end
    lines[#lines + 1] = line
  end
  return lines
end

-- A line of a dump is an offset, up to sixteen bytes, and the same bytes as text.
local function dumped_bytes(line)
  local digits = line:match("^%s*%x%x%x0: (.*)")
  return digits and Struct.fromhex(digits:sub(1, 48):gsub("  .*", ""), " ")
end

local function split_dump(lines)
  local bytes, text = {}, {}
  for _, line in ipairs(lines) do
    local dumped = dumped_bytes(line)
    table.insert(dumped and bytes or text, dumped or line)
  end
  return table.concat(bytes), text
end

-- The dump has sixteen bytes for the controller's own use, then the headers and the first bytes of the text.
local function whole_packet(lines)
  local dump, text = split_dump(lines)
  table.remove(text, 1)
  while text[1] == "" do table.remove(text, 1) end
  local packet = dump:sub(17)
  local first = packet:byte() or 0
  local ip_length = first >= 0x60 and 40 or 4 * (first % 16)
  local is_later_fragment = first < 0x60 and #packet >= 8 and Struct.unpack(">I2", packet, 7) % 0x2000 > 0
  return packet:sub(1, ip_length + (is_later_fragment and 0 or 8)) .. table.concat(text, "\n")
end

-- Gives the packet, and the controller's description of it if there is one.
local function to_packet(heading, lines)
  local first = lines[1] or ""
  if first == "Packet:" then return whole_packet(lines) end
  if dumped_bytes(first) or first:match("^DNS %a+ %d+ flags=") then
    local payload, text = split_dump(lines)
    return with_headers(heading.from, heading.to, payload), table.concat(text, "\n"):match("^%s*(.*%S)")
  end
  return with_headers(heading.from, heading.to, table.concat(lines, "\r\n"))
end

local function new_clock()
  return { year = first_year, month = 1, seconds = 0 }
end

local function read_frame(file, clock, frame)
  local heading, offset = next_heading(file, clock)
  if not heading then return false end
  local packet, description = to_packet(heading, read_body(file))
  frame.rec_type, frame.flags = wtap_rec_types.PACKET, wtap_presence_flags.TS
  frame.time, frame.data = heading.time, packet
  if description then frame.comment = description end
  return offset
end

-- The reader

local handler = FileHandler.new("Acme Packet message log", "acme", "Logs such as sipmsg.log", "rs")
handler.extensions = "log"

function handler.read_open(file, capture)
  if not next_heading(file, new_clock(), MAX_PREAMBLE_BYTES) then return false end
  file:seek("set", 0)
  capture.encap, capture.time_precision = wtap_encaps.RAW_IP, wtap_tsprecs.MSEC
  capture.private_table = new_clock()
  return true
end

function handler.read(file, capture, frame)
  return read_frame(file, capture.private_table, frame)
end

-- Each frame keeps the time that the first pass gave it, so any clock will do.
function handler.seek_read(file, _, frame, offset)
  file:seek("set", offset)
  return read_frame(file, new_clock(), frame) ~= false
end

register_filehandler(handler)
