-- A dissector for a made-up sensor protocol on UDP.
--
--   byte 0    kind          byte 1    flags: alarm (0x80), battery level (0x0f)
--   bytes 2-3 sensor id     bytes 4-5 temperature in hundredths of a degree, in a reading only
local sensor = Proto("sensor", "Sensor Protocol")

local HELLO, READING = 1, 2
local kinds = { [HELLO] = "Hello", [READING] = "Reading" }

local fields = {
  kind = ProtoField.uint8("sensor.kind", "Kind", base.DEC, kinds),
  flags = ProtoField.uint8("sensor.flags", "Flags", base.HEX),
  alarm = ProtoField.bool("sensor.alarm", "Alarm", 8, { "Raised", "Clear" }, 0x80),
  battery = ProtoField.uint8("sensor.battery", "Battery", base.DEC, nil, 0x0f),
  id = ProtoField.uint16("sensor.id", "Sensor"),
  celsius = ProtoField.float("sensor.celsius", "Temperature"),
}
local too_hot = ProtoExpert.new("sensor.too_hot", "Too hot", expert.group.PROTOCOL, expert.severity.WARN)
sensor.fields = fields
sensor.experts = { too_hot }
sensor.prefs.limit = Pref.uint("Limit", 60, "A temperature above this is a warning")

function sensor.dissector(tvb, pinfo, root)
  -- Zero says that the bytes are not ours.
  if tvb:len() < 4 or not kinds[tvb(0, 1):uint()] then return 0 end
  local kind = tvb(0, 1):uint()
  pinfo.cols.protocol = sensor.name
  pinfo.cols.info = string.format("%s from sensor %d", kinds[kind], tvb(2, 2):uint())

  local tree = root:add(sensor, tvb())
  tree:add(fields.kind, tvb(0, 1))
  local flags = tree:add(fields.flags, tvb(1, 1))
  flags:add(fields.alarm, tvb(1, 1))
  flags:add(fields.battery, tvb(1, 1))
  tree:add(fields.id, tvb(2, 2))

  if kind == READING then
    local celsius = tvb(4, 2):int() / 100
    local item = tree:add(fields.celsius, tvb(4, 2), celsius)
    if celsius > sensor.prefs.limit then item:add_proto_expert_info(too_hot) end
    pinfo.cols.info:append(string.format(": %.2f C", celsius))
  end
  return tvb:len()
end

DissectorTable.get("udp.port"):add(49500, sensor)
