-- Prints the results of each line of `source`, run as an expression with `names` in scope.
-- A line that starts with "!" prints its error message too; any other only that it failed.
return function(names, source)
  local scope = setmetatable(names, { __index = _G })
  for line in source:gmatch("%s*([^\n]*[^%s])") do
    local code = line:gsub("^!", "")
    local chunk = load("return " .. code, "=check", "t", scope) or assert(load(code, "=check", "t", scope))
    local results = table.pack(pcall(chunk))
    for i = 2, results.n do
      results[i] = tostring(results[i]):gsub("[%c\128-\255]", function(c) return "\\" .. c:byte() end)
    end
    local shown = (results[1] or code ~= line or os.getenv("LUA_CHECK_MESSAGES")) and table.concat(results, " | ", 2, results.n)
    print(code .. " --> " .. (results[1] and "" or "error ") .. (shown or ""))
  end
end
