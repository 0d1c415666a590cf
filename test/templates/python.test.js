import { carIn, everythingIn } from "../support/languages.js";
import { Workspace } from "../support/workspace.js";
import { follow } from "../support/manual.js";
import { needs } from "../support/tools.js";

needs("mypy", "ruff")("the output is clean under mypy --strict and ruff", () => {
  const workspace = everythingIn("python");
  expect(workspace.run("ruff", "check --no-cache out")).toContain("All checks passed");
  expect(workspace.run("mypy", "--strict --python-version 3.10 --cache-dir /dev/null out")).toContain(
    "in 7 source files",
  );
});

needs("python3", "python:can")("the example of docs/logs/python.md runs", () => void follow("python.md"));

const PROGRAM = `
import dataclasses, math, pickle, can, car, sender
from car import Engine, EngineRaw, Gear, Query

def refusal(action):
    try:
        action()
    except car.CodecError as error:
        return f"{type(error).__name__}: {error}"
    except sender.CodecError as error:
        return f"sender's {type(error).__name__}: {error}"

engine = Engine(speed=800.25, gear=Gear.DRIVE)
print(Engine.decode(memoryview(engine.encode())) == engine == pickle.loads(pickle.dumps(engine)))
print(repr(Engine().gear), Gear.NOT_AVAILABLE.label, repr(Engine.decode(b"\\0\\0\\0\\5\\0\\0\\0\\0").gear))
print(repr(Engine(coolant=215).to_raw().coolant), repr(car.Pages.decode(b"\\x08" + bytes(15)).wanted))
print(Engine.CYCLE_TIME, Engine.SIGNALS["coolant"], hex(car.Broadcast.PGN), Engine.__doc__.split()[-1])
print(dataclasses.asdict(Query.decode(b"\\1\\0\\3\\0")))
print(EngineRaw(counter=0x12, torque=-1, coolant=0, gear=0).pack().hex())
print(refusal(lambda: Engine.decode(b"\\0")))
print(refusal(lambda: Engine(speed=math.nan).encode()))
print(refusal(lambda: car.Blobs(serial=b"1").encode()))
print(refusal(EngineRaw(counter=15).check_ranges), refusal(EngineRaw(gear=8).check_ranges))
print(refusal(sender.EngineRaw(counter=15).pack), sender.Engine.decode(b"\\xff" * 8).counter)
print(car.find(0x100).NAME, car.find(0x100, is_extended=True).NAME, car.find(0x18F00477).NAME, car.decode(0x7FF, b""))
print(car.unpack(0x10C, b"\\1\\1"))
message = car.Quick(value=3).to_message(can.Message, channel="can1")
print(message.is_fd, message.is_extended_id, message.channel, car.decode_message(message))
coolant = car.FRAMES_BY_NAME["Engine"].SIGNALS["coolant"]
print(coolant.labels, coolant.label(215.0), coolant.label(215), coolant.label(255), coolant.label(math.nan), len(coolant))
print(Engine.SIGNALS["gear"].label(Gear.DRIVE), Engine.SIGNALS["speed"].label(0.0), pickle.loads(pickle.dumps(coolant)).labels)
for kind in ("is_error_frame", "is_remote_frame"):
    print(car.decode_message(can.Message(arbitration_id=0x10A, is_extended_id=False, **{kind: True})))
`;

needs("python3", "python:can")("a program sees enums, absent signals, errors and python-can's messages", () => {
  expect(carIn("python", { "program.py": PROGRAM }).run("python3", "program.py").split("\n")).toEqual([
    "True",
    "<Gear.NEUTRAL: 1> Not available 5",
    "<EngineCoolant.SENSOR_FAULT: 255> <Gear.PARK: 0>",
    "0.02 Signal(name='Coolant', length=8, factor=1.0, offset=-40.0, unit='degC', limits=(-40.0, 200.0)) 0xf004 engine.",
    "{'service': 1, 'page': 0, 'volts': 1.5, 'amps': None, 'code': None, 'urgent': None}",
    "00000000fff00200",
    "TooShortError: Engine needs 8 bytes, not 1",
    "OutOfRangeError: Speed is not a number",
    "OutOfRangeError: Serial needs 9 bytes, not 1",
    "OutOfRangeError: Counter is out of range: 15 OutOfRangeError: Gear is out of range: 8",
    "sender's OutOfRangeError: Counter is out of range: 15 15",
    "Engine Twin Broadcast None",
    "QuickRaw(value=257)",
    "True False can1 Quick(value=3)",
    "{255: 'Sensor fault'} Sensor fault Sensor fault None None 6",
    "Drive None {255: 'Sensor fault'}",
    "None",
    "None",
    "",
  ]);
});

const SHORT_DBC = `BO_ 1 Late: 4 A
 SG_ Early m0 : 0|8@1+ (1,0) [0|0] "" B
 SG_ Across : 15|12@0+ (0.5,0) [1|100] "" B
 SG_ Page M : 16|2@1+ (1,0) [0|0] "" B
 SG_ Last : 24|8@1+ (1,0) [1|9] "" B
`;

needs("python3").each(["off", "both"])("a short payload gives only whole signals, with rangeChecks %s", (checks) => {
  const program = "import bus\nfor size in range(6): print(bus.decode_truncated(1, bytes([7, 1, 0x20, 3, 9][:size])))";
  const workspace = new Workspace({ "bus.dbc": SHORT_DBC, "program.py": program });
  workspace.gen(`-dbc bus.dbc -o . -t python -op rangeChecks -ov ${checks}`);
  const whole = "{'early': 7, 'across': 9.0, 'page': 0, 'last': 3}";
  expect(workspace.run("python3", "program.py").trim().split("\n")).toEqual([
    "{}",
    "{}",
    "{}",
    "{'early': 7, 'across': 9.0, 'page': 0}",
    whole,
    whole,
  ]);
});
