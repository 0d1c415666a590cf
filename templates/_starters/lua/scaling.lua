local function recast(from, to, value) return (string.unpack(to, string.pack(from, value))) end

-- Rounds half away from zero, and saturates. A float has neither bound.
local function to_raw(signal, value)
  local steps = (value - signal.offset) / signal.divisor
  assert(steps == steps, "NaN cannot be encoded")
  if not signal.min then return steps end
  local whole, fraction = math.modf(steps)
  if math.abs(fraction) >= 0.5 then whole = whole + (steps < 0 and -1 or 1) end
  return math.tointeger(math.max(signal.min, math.min(whole, signal.max)))
end

local Frame = {}
Frame.__index = Frame

-- Physical values from a payload.
function Frame:decode(data)
  local values = self.unpack(data)
  for key, raw in pairs(values) do values[key] = (raw + 0.0) * self.signals[key].factor + self.signals[key].offset end
  return values
end

-- A payload from physical values. Signals that are left out have their start values.
function Frame:encode(values)
  local raw = {}
  for key, signal in pairs(self.signals) do raw[key] = signal.initial end
  for key, value in pairs(values) do raw[key] = to_raw(assert(self.signals[key], "no such signal"), value) end
  return self.pack(raw)
end
