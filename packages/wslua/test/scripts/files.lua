-- Lua's own files, Dir, Dumper, and a FileHandler that writes a format and reads it back.
local check = require("check")
local folder = ...
check({ D = Dir, at = function(name) return folder .. "/" .. name end }, [[
  D.make(at("a")), D.make(at("a")), D.make(at("x/y")), D.exists(at("a")), D.exists(at("none"))
  f = io.open(at("a/one.txt"), "w") f:write("first\n", 12, " 0x1f\nrest") return f:seek("cur"), f:close(), io.type(f), D.exists(at("a/one.txt"))
  f = io.open(at("a/one.txt")) return f:read(), f:read("*n", "*n"), f:read("*L"), f:read(2), f:read("*a"), f:read(), f:read(0), f:seek("set", 1), f:read(3), f:seek("end")
  local t = {} for line in io.lines(at("a/one.txt")) do t[#t + 1] = line end return #t, t[3]
  f = io.open(at("a/two.lua"), "a") f:write("return 6 * 7") f:close() return dofile(at("a/two.lua")), loadfile(at("a/two.lua"))()
  local next_name = D.open(at("a"), ".txt") return next_name(), next_name(), next_name:close()
  select(3, io.open(at("none"))), io.popen("echo piped"):read(), os.rename(at("a/one.txt"), at("a/1")), os.remove(at("a/1")), file_exists(at("a/1"))
  D.remove(at("a")), D.remove_all(at("a")), D.remove(at("a")), D.personal_config_path("x") == persconffile_path("x"), D.global_config_path("x") == datafile_path("x")
  type(D.personal_plugins_path()), type(D.global_plugins_path()), wtap_pcap_file_type_subtype(), wtap_pcapng_file_type_subtype()
]])

local handler = FileHandler.new("Framed", "framed", "A length, a time and the bytes", "rwm")
handler.extensions, handler.writing_must_seek, handler.writes_name_resolution = "frm", true, false
function handler.can_write_encap(encap) return encap == wtap.ETHERNET end
function handler.write_open(file, capture)
  capture.private_table = { count = 0 }
  return file:write("FRM\0") and capture.type == handler.type and capture.encap == wtap.ETHERNET
end
function handler.write(file, capture, frame)
  capture.private_table.count = capture.private_table.count + 1
  file:write(Struct.pack(">I2I2I4", frame.captured_length, frame.original_length, frame.time.secs))
  return frame:write_data(file) and #frame.data == frame.captured_length and frame.rec_type == wtap_rec_types.PACKET
end
function handler.write_close(file, capture)
  file:seek("set", 3)
  file:write(string.char(capture.private_table.count))
  return true
end
function handler.read_open(file, capture)
  if file:read(3) ~= "FRM" then return false end
  print("frames", file:read(1):byte(), file.compressed)
  capture.encap, capture.time_precision, capture.snapshot_length = wtap.ETHERNET, wtap_tsprecs.SEC, 1000
  capture.hardware, capture.os, capture.user_app, capture.comment = "h", "o", "u", "c"
  return true
end
function handler.read(file, _, frame)
  local offset, head = file:seek(), file:read(8)
  if not head then return false end
  local captured, original, seconds = Struct.unpack(">I2I2I4", head)
  frame.flags, frame.time, frame.comment = wtap_presence_flags.TS, NSTime(seconds), { "at " .. offset }
  frame.captured_length, frame.original_length = captured, original
  return frame:read_data(file, captured) and offset
end
local is_walked = false
function handler.seq_read_close() is_walked = true end
function handler.read_close() io.stdout:write(is_walked and "" or "closed too soon") end
local framed = register_filehandler(handler)
print(handler.type == framed, wtap_file_type_subtype_name(framed), handler.extensions, handler.writing_must_seek)

local tap = Listener.new()
function tap.packet(pinfo, tvb)
  if pinfo.number > 1 then return end
  local copy, made = Dumper.new_for_current(folder .. "/copy.pcap"), Dumper.new(folder .. "/made.pcap")
  copy:dump_current()
  made:dump(1.5, PseudoHeader.none(), tvb:bytes(0, 20))
  made:dump(2.25, PseudoHeader.eth(0), tvb:bytes())
  made:flush()
  made:close()
  copy:close()
  print(pcall(made.close, made))
end
