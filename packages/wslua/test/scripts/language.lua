-- Where Lua 5.2, which Wireshark has, differs from the 5.3 that the interpreter implements.
require("check")({}, [==[
  (function(x) return -x end)(0), 2^53*4, 9007199254740993, 4294967296*4294967296, 0xffffffffffffffff, 0x7fffffffffffffff, 1e14, 99999999999999, 123456789012345
  math.floor(1e100), math.ceil(-0.5), math.abs(-3), math.max(1,2.5), math.log(8,2), math.sqrt(16), math.huge, -math.huge, 0/0, 5%0, math.fmod(5,0)
  ("%5d|%05.1f|%3s|%-3s|%02X|%u|%i|%o|%#x|%10.4s|% d"):format(3,2.25,1,2,255,3,4,8,255,"abcdefg",5), ("%d"):format("10"), ("%s"):format(1.0), ("%.0f %.0f"):format(0.5,1.5), ("%x"):format(2^63)
  ("%x"):format(-1)
  ("%s"):format("a\0b"), ("%5s"):format("\195\169")
  ("abc"):find("b",-10), ("abc"):find("",10), ("a.b"):find(".",1,true), ("abc"):gsub("","-"), ("abc"):gsub("%w*","x"), ("hello world"):gsub("o?","-"), ("a\0b"):match("%z"), ("THE (quick) fox"):match("%((%a+)%)"), ("x"):match("()")
  local t={} for w in ("a,b,,c"):gmatch("([^,]*)") do t[#t+1]=w end return #t, table.concat(t,"|")
  local t={} for w in ("abc d"):gmatch("%a*") do t[#t+1]=w end return #t, table.concat(t,"|")
  ("a%b"):gsub("%%","%%%%"), ("ab"):gsub("a","%1"), ("\200"):upper():byte(), ("\200"):match("%a"), ("abc"):reverse(), ("a"):byte(5), ("x"):rep(0), ("a" < "B"), ("a\0a" < "a\0b")
  ("ab"):gsub("a","%y")
  #{1,2,nil,4}, #{nil,nil,3}, #{1,nil}, #{n=1}, #{[0]=1,[1]=2}
  table.insert({1},5,2)
  table.remove({}), table.remove({1,2},5)
  table.concat({1,{},3})
  local t={5,2,8,1,9,3} table.sort(t,function(a,b) return a>b end) return unpack(t)
  local t={} for i=1,12 do t[i]={k=i%3,i=i} end table.sort(t,function(a,b) return a.k<b.k end) for i=1,12 do t[i]=t[i].i end return unpack(t)
  local t={} for i,v in ipairs(setmetatable({},{__index=function(_,i) if i<3 then return i end end})) do t[i]=v end return #t
  !for _ in ipairs(nil) do end
  !for _ in pairs(nil) do end
  !for i=1,nil do end
  !for i="1",2 do x=i end return x
  !return #nil
  !return -{}
  !return {}<{}
  !local a={b={}} a.b.c.d=1
  !local s="x" return s+1
  !local t={} t[nil]=1
  !return ("x"):rep()
  !string.sub(nil,1)
  !tonumber()
  !tonumber(nil)
  !tostring()
  !math.floor(nil)
  !string.char(256)
  !error("m",2)
  !assert(false)
  !assert(nil,"why")
  !setmetatable(1,{})
  !local a local b=a.."x"
  !local up=nil return (function() return up.x end)()
  !string.format("%d")
  !string.format("%s %s",1)
  !bit.band(1,"x")
  !table.insert(nil,1)
  !table.concat(nil)
  !math.random(0.5)
  tonumber("1e"), tonumber("0x"), tonumber(""), tonumber("0x1p4"), tonumber("1."), tonumber(".5"), tonumber("inf"), tonumber("nan"), tonumber("-0x10"), tonumber("ff",16), tonumber("0xff",16), tonumber("1.5",10), tonumber(10,16), tonumber("12345678901234567890"), tonumber("ffffffffffffffff",16)
  coroutine.wrap(function() local a=coroutine.yield(1) end)(), select(2,xpcall(error,function(m) return m.."!" end,"x")), debug.getinfo(1,"l").currentline, rawlen({1}), rawequal(1,1.0)
  os.time({year=2020,month=13,day=1}), os.time({year=2020,month=1,day=1,hour=0,min=0,sec=1.5}), type(os.time()), type(os.clock()), os.getenv("NOPE")
  math.modf(-3.5), math.modf(5), math.frexp(8), math.ldexp(1,4), math.exp(0), math.pi, 7/2, 2^0.5, 1e308*10, 255/255, 3%-2, 1/3
  string.format("%.3f %g %g %5.1e %a", 1/3, 1e-5, 100000000, 12345, 1), string.format("%q", 1), string.format("%c%c", 0, 200):byte(1,2)
  type(collectgarbage("count")), collectgarbage(), tostring(print):sub(1,8), tostring({}):sub(1,9), ("%s"):format(setmetatable({},{__tostring=function() return "T" end}))
  local r={} for i=10,1,-4 do r[#r+1]=i end for i=1,2,0.5 do r[#r+1]=i end for i=1.0,2 do r[#r+1]=i end return table.concat(r," ")
]==])

-- The order of pairs, for keys that are numbers: from constructors, and set one by one.
local state = 7
local function random(limit)
  state = state * 16807 % 2147483647
  return state % limit
end
local function show(map)
  for key in pairs(map) do io.write(key, " ") end
  print()
end
local key_makers = {
  function(i) return i end,
  function(i) return i - 1 end,
  function(i) return 2 ^ (i - 1) end,
  function(i) return 16 * i + random(16) end,
  function(i) return 3 * i - 10 end,
  function(i) return i + random(2) * 1000 end,
}
for _, key_of in ipairs(key_makers) do
  for _, count in ipairs({ 1, 2, 3, 4, 5, 7, 8, 12, 17, 33 }) do
    local entries, grown = {}, {}
    for i = 1, count do
      local key = key_of(i)
      entries[i], grown[key] = "[" .. key .. "] = true", true
    end
    show(load("return { " .. table.concat(entries, ", ") .. " }")())
    show(grown)
  end
end
show({ [0] = "a", "b", "c", [10] = "d" })
