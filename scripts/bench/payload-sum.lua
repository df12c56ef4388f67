-- A post-dissector that reads a field and a few bytes of every frame.
local sum = Proto("sum", "Sum of the first bytes")
local value = ProtoField.uint32("sum.value", "Sum")
sum.fields = { value }
local ttl = Field.new("ip.ttl")

function sum.dissector(tvb, _, tree)
  local found = ttl()
  local total = found and found.value or 0
  for offset = 0, math.min(tvb:len(), 16) - 2, 2 do
    total = total + tvb(offset, 2):uint()
  end
  tree:add(sum, tvb()):add(value, total)
end

register_postdissector(sum)
