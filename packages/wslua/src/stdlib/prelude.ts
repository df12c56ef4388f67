/** The parts of the standard library that are shortest in Lua: modules, and the names of Lua 5.0 to 5.4. */
export const PRELUDE = String.raw`
local sandbox, path = ...
local read_source, find_source, raw_load, debug, error, type = read_source, find_source, load, debug, error, type
_G.read_source, _G.find_source, debug.getuservalue, debug.setuservalue = nil
_VERSION = "Lua 5.2"

-- Bytecode is not checked, so only text is loaded.
function load(chunk, name, _, ...) return raw_load(chunk, name, "t", ...) end
loadstring = load

function loadfile(name, _, ...)
  local source, found = find_source(name)
  if not source then return nil, "cannot open " .. name .. (sandbox and " in the sandbox" or "") end
  return raw_load(source, "@" .. found, "t", ...)
end

function dofile(name)
  local chunk, fault = loadfile(name)
  if not chunk then error(fault, 2) end
  return chunk()
end

package = { path = path, cpath = "", config = "/\n;\n?\n!\n-\n", preload = {}, loaded = {} }
local package, loaded = package, package.loaded
for name in ("_G bit bit32 coroutine debug io math os package string table utf8"):gmatch("%S+") do loaded[name] = _G[name] end

function package.searchpath(name, templates, separator, replacement)
  local tried = ""
  if separator ~= "" then name = name:gsub((separator or "."):gsub("%p", "%%%0"), replacement or "/") end
  for template in templates:gmatch("[^;]+") do
    local file = template:gsub("%?", function() return name end)
    if read_source(file) then return file end
    tried = tried .. "\n\tno file '" .. file .. "'"
  end
  return nil, tried
end

package.searchers = {
  function(name) return package.preload[name] or "\n\tno field package.preload['" .. name .. "']" end,
  function(name)
    local file, tried = package.searchpath(name, package.path)
    if not file then return sandbox and "\n\tno files in the sandbox" or tried end
    local chunk, fault = raw_load(read_source(file), "@" .. file, "t")
    if not chunk then error("error loading module '" .. name .. "' from file '" .. file .. "':\n\t" .. fault, 3) end
    return chunk, file
  end,
}
package.loaders = package.searchers
function package.loadlib() return nil, "modules written in C cannot be loaded", "absent" end

-- Wireshark's own: require looks in this folder too, in each place where plugins are.
function package.prepend_path(name)
  for _, folder in ipairs({ __DIR__ or ".", DATA_DIR or ".", USER_DIR or ".", "." }) do
    package.path = folder .. "/" .. name .. "/?.lua;" .. package.path
  end
end

function require(name)
  if loaded[name] then return loaded[name] end
  local tried = ""
  for _, search in ipairs(package.searchers) do
    local loader, file = search(name)
    if type(loader) == "function" then
      local result = loader(name, file)
      if result ~= nil then loaded[name] = result elseif loaded[name] == nil then loaded[name] = true end
      return loaded[name]
    end
    tried = tried .. (loader or "")
  end
  error("module '" .. name .. "' not found:" .. tried, 2)
end

local function environment_of(target)
  if type(target) ~= "function" then target = debug.getinfo((target or 1) + 2, "f").func end
  for index = 1, 255 do
    local name, value = debug.getupvalue(target, index)
    if name == nil or name == "_ENV" then return target, name and index, value end
  end
end

function getfenv(target)
  local _, index, environment = environment_of(target)
  return index and environment or _G
end

function setfenv(target, environment)
  local func, index = environment_of(target)
  if index then debug.upvaluejoin(func, index, function() return environment end, 1) end
  return func
end

function package.seeall(module) setmetatable(module, { __index = _G }) end

function module(name, ...)
  local made = loaded[name]
  if type(made) ~= "table" then
    made = _G
    for part in name:gmatch("[^.]+") do
      made[part] = made[part] or {}
      made = made[part]
    end
    loaded[name] = made
  end
  made._M, made._NAME, made._PACKAGE = made, name, name:match(".*%.") or ""
  setfenv(2, made)
  for _, option in ipairs({ ... }) do
    if type(option) == "function" then option(made) end
  end
  return made
end

-- JavaScript's collector does the work, and takes no orders.
local memory_in_use = memory_in_use
_G.memory_in_use = nil
function collectgarbage(option)
  if option == "count" then return memory_in_use() / 1024 end
  return option == "step" or option == "isrunning" or 0
end

-- As in Lua 5.2, both want a table or their metamethod, and ipairs passes over __index.
local numeric_iterator, next, rawget, metatable_of, index_next = numeric_iterator, next, rawget, debug.getmetatable, ipairs({})
_G.numeric_iterator = nil
local function raw_next(list, index)
  local value = rawget(list, index + 1)
  if value ~= nil then return index + 1, value end
end
local function not_table(name, value) return "bad argument #1 to '" .. name .. "' (table expected, got " .. type(value) .. ")" end

function ipairs(list)
  local meta = metatable_of(list)
  if meta and meta.__ipairs then return meta.__ipairs(list) end
  if type(list) ~= "table" then error(not_table("ipairs", list), 2) end
  return meta and raw_next or index_next, list, 0
end

function pairs(map)
  local meta = metatable_of(map)
  if meta and meta.__pairs then return meta.__pairs(map) end
  if type(map) ~= "table" then error(not_table("pairs", map), 2) end
  return numeric_iterator(map) or next, map, nil
end

function os.setlocale(name) return (name == nil or name == "" or name == "C") and "C" or nil end

unpack, string.gfind, math.mod, math.atan2, string.dump = table.unpack, string.gmatch, math.fmod, math.atan
function table.getn(list) return #list end
function table.maxn(list)
  local highest = 0
  for key in pairs(list) do
    if type(key) == "number" and key > highest then highest = key end
  end
  return highest
end
local function each(iterate)
  return function(list, visit)
    for key, value in iterate(list) do
      local result = visit(key, value)
      if result ~= nil then return result end
    end
  end
end
table.foreach, table.foreachi = each(pairs), each(ipairs)

if sandbox then
  _G.debug = { traceback = debug.traceback }
  _G.os = { clock = os.clock, date = os.date, difftime = os.difftime, time = os.time }
  loaded.debug, loaded.os = _G.debug, os
end
`;
