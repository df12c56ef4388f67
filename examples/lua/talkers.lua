-- A tap that prints who sent the most bytes. Its argument, if any, is a display filter:
--
--   thresher -q -r FILE -X lua_script:talkers.lua -X lua_script1:udp
local filter = ...
local bytes = {}
local tap = Listener.new("frame", filter)

function tap.packet(pinfo)
  local sender = tostring(pinfo.src)
  bytes[sender] = (bytes[sender] or 0) + pinfo.len
end

function tap.draw()
  local senders = {}
  for sender in pairs(bytes) do senders[#senders + 1] = sender end
  table.sort(senders, function(a, b)
    if bytes[a] ~= bytes[b] then return bytes[a] > bytes[b] end
    return a < b
  end)
  for _, sender in ipairs(senders) do print(string.format("%8d %s", bytes[sender], sender)) end
end

function tap.reset()
  bytes = {}
end
