import { buildCluster } from "../../src/index.js";
import { containersArxml } from "../support/arxml.js";
import { dbcOf, randomNetwork, randomSource } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

async function changesOf(old, content, settings = {}) {
  const against = [new Workspace({ old }).path("old")];
  const { cluster } = await buildCluster({ buses: [{ dbc: "new", content, against, ...settings }] });
  return cluster.buses[0].changes.map(({ frame, signal, what, severity }) =>
    [frame, signal, what, severity].filter(Boolean).join(" "),
  );
}

const OLD = `BU_: Ctrl Dash Lamp
BO_ 100 Door: 4 Ctrl
 SG_ Page M : 0|2@1+ (1,0) [0|0] "" Lamp
 SG_ Level m1 : 8|8@1+ (1,0) [0|0] "V" Dash
 SG_ Gear : 16|4@1+ (1,0) [0|0] "" Lamp
 SG_ Count : 20|4@1+ (1,0) [0|15] "" Lamp
 SG_ Sum : 24|8@1+ (1,0) [0|0] "" Lamp
BO_ 200 Seat: 1 Lamp
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 0;
BA_DEF_ SG_ "ChecksumAlgorithm" STRING;
BA_DEF_ SG_ "CounterStep" INT 0 0;
BA_ "GenMsgCycleTime" BO_ 100 10;
BA_ "ChecksumAlgorithm" SG_ 100 Sum "xor";
BA_ "CounterStep" SG_ 100 Count 1;
VAL_ 100 Gear 1 "Park" 2 "Drive";
`;

test.each([
  ["Door", "Gate", ["Gate renamed code"]],
  ["Page", "Mode", ["Door Mode renamed code"]],
  ["Sum", "Check", ["Door Check renamed code"]],
  ["BO_ 200", "BO_ 201", ["Seat id wire"]],
  ["BO_ 200 Seat", "BO_ 201 Roof", ["Roof added none", "Seat removed wire"]],
  ["8|8@1", "15|8@0", ["Door Level bits none"]],
  ["m1", "m2", ["Door Level multiplexing wire"]],
  ['"V"', '"mV"', ["Door Level unit none"]],
  ["100 10;", "100 20;", ["Door GenMsgCycleTime none"]],
  ['2 "Drive"', '3 "Drive"', ["Door Gear label wire"]],
  ['"Drive"', '"Go"', ["Door Gear label code"]],
  ['"Drive"', '"Drive" 3 "Low"', ["Door Gear label none"]],
  ['"xor"', '"sum"', ["Door protection wire", "Door Sum ChecksumAlgorithm none"]],
  ["[0|15]", "[0|14]", ["Door protection wire", "Door Count limits none"]],
])("%s becomes %s", async (before, after, changes) => {
  expect(await changesOf(OLD, OLD.replaceAll(before, after))).toEqual(changes);
});

test("with -me, only what the node sends or needs to receive counts", async () => {
  const now = OLD.replace("0|2@", "0|3@").replace("16|4@", "16|3@").replace("Seat: 1", "Seat: 2");
  expect(await changesOf(OLD, now, { me: "Dash" })).toEqual(["Door Page bits wire"]);
  expect(await changesOf(OLD, now, { me: "Ctrl" })).toEqual(["Door Page bits wire", "Door Gear bits wire"]);
  expect(await changesOf(OLD, OLD.replace("1 Lamp", "1 Dash"), { me: "Lamp" })).toEqual(["Seat senders code"]);
});

test("the PDUs of containers are compared", async () => {
  const old = containersArxml();
  expect(await changesOf(old, old.replace("HEADER>32<", "HEADER>33<"))).toEqual(["Safe id wire"]);
  expect(await changesOf(old, containersArxml(false))).toEqual(["Box headers wire", "Crate headers wire"]);
});

// Whether old and new code give other values for a payload, or only one of them takes it. `gone` counts as missing.
const JUDGE = `import importlib, json, random
def read(module, frame, data, names):
    try:
        decoded = module.decode(frame["id"], data, frame["isExtended"])
    except module.CodecError:
        return "refused"
    if decoded is None:
        return "unknown"
    values = {signal.name: getattr(decoded, field) for field, signal in decoded.SIGNALS.items()}
    return [value if value == value else "nan" for value in map(values.get, names)]
random.seed(1)
verdicts = []
for at, case in enumerate(json.load(open("cases.json"))):
    old, new = (importlib.import_module(f"{side}{at}") for side in ("old", "new"))
    payloads = [random.randbytes(size) for size in case["sizes"] for _ in range(20000 if case["isMultiplexed"] else 50)]
    verdicts.append(any(read(old, case, data, case["old"]) != read(new, case, data, case["new"]) for data in payloads))
print(json.dumps(verdicts))`;

const EDITS = [
  (frame) => (frame.name = "Renamed"),
  (frame) => (frame.id ^= 1),
  (frame) => (frame.size = frame.size < 8 ? frame.size + 1 : frame.size),
  (frame, signal) => (signal.name = "Renamed"),
  (frame, signal, random) => (signal.startBit ^= 1 << random.below(4)),
  (frame, signal) => signal.isFloat || (signal.length += signal.length > 1 ? -1 : 1),
  (frame, signal) => (signal.isSigned = !signal.isSigned),
  (frame, signal) => (signal.isBigEndian = !signal.isBigEndian),
  // The same bits in the other order, if they lie in one byte.
  (frame, signal) => {
    signal.startBit = Math.max(0, signal.startBit + (signal.isBigEndian ? 1 - signal.length : signal.length - 1));
    signal.isBigEndian = !signal.isBigEndian;
  },
  (frame, signal) => signal.isMultiplexer || (signal.factor *= 2),
  (frame, signal) => signal.isMultiplexer || signal.length > 40 || (signal.offset += 1),
  (frame, signal, random) =>
    signal.ranges &&
    (signal.ranges = random.pick([
      signal.ranges.toReversed(),
      [...signal.ranges, [5, 5]],
      [...signal.ranges, [99, 99]],
    ])),
  (frame, signal) => signal.isMultiplexer || frame.signals.splice(frame.signals.indexOf(signal), 1),
  (frame, signal) => frame.signals.push({ ...signal, name: "Added", isMultiplexer: false }),
  (frame) => frame.signals.push(frame.signals.splice(-2, 1)[0]),
];

needs("python3")("a random edit is `wire` exactly when the old and the new code disagree on a payload", async () => {
  const random = randomSource(19);
  const cases = Array.from({ length: 150 }, (_, seed) => {
    const [old, now] = [randomNetwork(seed, 1), randomNetwork(seed, 1)];
    const [frame] = now.frames;
    const signals = [...frame.signals];
    if (signals.length > 0) EDITS[seed % EDITS.length](frame, random.pick(signals), random);
    const [{ id, isExtended, size, signals: olds }] = old.frames;
    const names = { old: olds.map(({ name }) => name), new: signals.map(({ name }) => name) };
    const isMultiplexed = olds.some((signal) => signal.isMultiplexer);
    return {
      texts: [dbcOf(old), dbcOf(now)],
      id,
      isExtended,
      isMultiplexed,
      sizes: [...new Set([size, frame.size])],
      ...names,
    };
  });
  const files = cases.flatMap(({ texts }, at) => [
    [`old${at}.dbc`, texts[0]],
    [`new${at}.dbc`, texts[1]],
  ]);
  const workspace = new Workspace({ ...Object.fromEntries(files), "cases.json": JSON.stringify(cases) });
  workspace.gen([...files.map(([name]) => name), "-o", ".", "-t", "python"]);
  const disagrees = JSON.parse(workspace.run("python3", ["-c", JUDGE]));
  const isWire = [];
  for (const { texts } of cases) isWire.push((await changesOf(...texts)).some((change) => change.endsWith(" wire")));
  expect(isWire.map((wire, seed) => [seed, wire])).toEqual(disagrees.map((wire, seed) => [seed, wire]));
  expect(Math.min(...[true, false].map((verdict) => isWire.filter((wire) => wire === verdict).length))).toBeGreaterThan(
    40,
  );
});
