-- Answers each line of standard input: harness decode|recode|encode.
local function id_of(frame) return (frame.is_extended and "%08X" or "%03X"):format(frame.id) end

local function find(is_wanted)
  for _, frame in ipairs(frames) do
    if is_wanted(frame) then return frame end
  end
  error("no such frame")
end

local function frame_text(frame, data)
  local hex = data:gsub(".", function(byte) return ("%02X"):format(byte:byte()) end)
  return id_of(frame) .. (#data > 8 and "##0" or "#") .. hex
end

local function json(frame, values)
  local members = {}
  for key, value in pairs(values) do members[#members + 1] = ('"%s":%.17g'):format(frame.signals[key].name, value) end
  return "{" .. table.concat(members, ",") .. "}"
end

local function encode(line)
  local frame, values = find(function(frame) return frame.name == line:match("%S+") end), {}
  for name, text in line:gmatch("(%S+)=(%S+)") do
    local is_known = false
    for key, signal in pairs(frame.signals) do
      if signal.name == name then values[key], is_known = assert(tonumber(text), "no number"), true end
    end
    assert(is_known, "no such signal")
  end
  return frame_text(frame, frame:encode(values))
end

local function answer(mode, line)
  if mode == "encode" then return encode(line) end
  local id, hex = line:gsub("##.", "#"):match("^(%x+)#(%x*)$")
  local frame = find(function(frame) return id_of(frame) == id end)
  local data = hex:gsub("..", function(pair) return string.char(tonumber(pair, 16)) end)
  if mode == "recode" then return frame_text(frame, frame.pack(frame.unpack(data))) end
  local raw, physical = json(frame, frame.unpack(data)), json(frame, frame:decode(data))
  return ('{"frame":"%s","raw":%s,"physical":%s}'):format(frame.name, raw, physical)
end

for line in io.lines() do
  local is_done, text = pcall(answer, arg[1], line)
  print(is_done and text or ('{"error":%q}'):format(text))
end
