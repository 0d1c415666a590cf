local car = dofile("out/car.lua")

local payload = car.engine:encode({ speed = 2000, oil_temp = 0, gear = 2 })
assert(payload == "\x40\x1F\xF6\x02")

local trip = car.trip:decode("\x81\x00\x00\xD0\x40\x00")
assert(trip.consumption == 6.5 and trip.end_ == 1 and trip.distance == nil)
print(("%.1f %s"):format(trip.consumption, car.trip.signals.consumption.unit))
