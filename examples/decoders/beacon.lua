-- A table-style decoder for a made-up beacon, on whatever link or port carries it.
--
--   byte 0 0xb7     byte 1 status: moving (bit 0), low battery (bit 1), mode (bits 2-4)
--   bytes 2-3 millivolts, little-endian     bytes 4-9 tag
local decoder = { name = "Asset Beacon", filterName = "beacon", description = "The status that an asset tag broadcasts" }

function decoder.accept()
  return payloadByte(0) == 0xb7
end

function decoder.decode()
  append("magic", 1)
  append("status", 1)
  appendBits("moving", 1)
  appendBits("lowBattery", 1)
  appendBits("mode", 3)
  local millivolts = decode("millivolts", 2)
  appendBytes("tag", 6)
  setSummary(string.format("Beacon at %.2f V", millivolts / 1000))
end

return decoder
