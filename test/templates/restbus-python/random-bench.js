// Random networks, devices and scenarios, as data for verdict-model.js and as files for a simulation.
import fc from "fast-check";
import { SPECIALS } from "../c/support.js";
import { crc8 } from "../restbus/support.js";

export const END = 600;
const FD_SIZE = 12;
const NODES = ["Body", "Motor"];

const oneOf = fc.constantFrom;
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
/** Mostly on a coarse grid, so that messages, commands and time-outs often share a moment. */
const msUpTo = (max) => weighted([3, fc.nat(Math.floor(max / 5)).map((step) => 5 * step)], [1, fc.nat(max)]);
const hex = (number, digits) => number.toString(16).toUpperCase().padStart(digits, "0");
export const seconds = (ms) => (ms / 1000).toFixed(3);

// Networks

const cycle = oneOf(5, 10, 10, 15, 20);
const watchedFrame = (fixed) =>
  fc
    .record({
      cycle,
      timeoutTime: oneOf(0, 0, 35, 50),
      pageCycles: oneOf([], [], [0, 0], [0, 0, 0], [0, 60], [40, 0, 5]),
      isProtected: fc.boolean(),
      isFd: oneOf(false, false, true),
    })
    .map((drawn) => ({ ...drawn, ...fixed }));
const EVENT = { cycle: 0, timeoutTime: 0, pageCycles: [] };

/** The first bus has every kind of frame. `second` is undefined, "cyclic", or "event" for one where none can time out. */
export function networks(second) {
  const first = [
    { isProtected: true, timeoutTime: 0, pageCycles: [], isFd: false },
    { pageCycles: [0, 0, 0] },
    { pageCycles: [0, 60], isFd: true },
    { timeoutTime: 45 },
    EVENT,
  ];
  const others = { cyclic: [{}, EVENT], event: [EVENT, { ...EVENT, isProtected: true }] }[second] ?? [];
  const buses = second ? ["pt", "aux"] : ["pt"];
  const watched = [
    ...first.map((kind) => ({ ...kind, bus: "pt" })),
    ...others.map((kind) => ({ ...kind, bus: "aux" })),
  ];
  const played = [cycle, cycle, oneOf(0), oneOf(0)].map((arbitrary) =>
    fc.record({ cycle: arbitrary, node: oneOf(...NODES), bus: oneOf(...buses) }),
  );
  // Both buses count their ids from the same number, so that only the bus tells frames apart.
  const named = (frames, letter, base) =>
    frames.map((frame, index) => ({
      ...frame,
      name: `${letter}${index}`,
      id: base + frames.slice(0, index).filter(({ bus }) => bus === frame.bus).length,
    }));
  return fc
    .tuple(fc.tuple(...watched.map(watchedFrame)), fc.tuple(...played))
    .map(([theirs, ours]) => ({ buses, watched: named(theirs, "W", 0x200), played: named(ours, "P", 0x100) }));
}

const signalOf = (frame, page) => `${frame.name}${page === undefined ? "Value" : `On${page}`}`;

function dbcOf({ watched, played }, bus) {
  const signal = (name, byte, receiver, bits = 8) => ` SG_ ${name} : ${8 * byte}|${bits}@1+ (1,0) [0|0] "" ${receiver}`;
  const [theirs, ours] = [watched, played].map((frames) => frames.filter((frame) => frame.bus === bus));
  return [
    `BU_: Dut Tester ${NODES.join(" ")}`,
    ...theirs.flatMap((frame) => [
      `BO_ ${frame.id} ${frame.name}: ${frame.isFd ? FD_SIZE : 5} Dut`,
      frame.isProtected && signal(`${frame.name}Crc`, 0, "Tester"),
      frame.isProtected && signal(`${frame.name}Ctr`, 1, "Tester", 4),
      signal(signalOf(frame), 2, "Tester"),
      frame.pageCycles.length > 0 && signal(`${frame.name}Page M`, 3, "Tester"),
      ...frame.pageCycles.map((_, page) => signal(`${signalOf(frame, page)} m${page}`, 4, "Tester")),
    ]),
    ...ours.flatMap((frame) => [
      `BO_ ${frame.id} ${frame.name}: 2 ${frame.node}`,
      signal(signalOf(frame), 0, "Dut"),
      signal(`${frame.name}Ctr`, 1, "Dut", 4),
    ]),
    'BA_DEF_ BO_ "GenMsgCycleTime" INT 0 65535;',
    'BA_DEF_ SG_ "GenSigTimeoutTime" INT 0 65535;',
    'BA_DEF_ SG_ "GenSigCycleTime" INT 0 65535;',
    ...[...theirs, ...ours].map((frame) => frame.cycle && `BA_ "GenMsgCycleTime" BO_ ${frame.id} ${frame.cycle};`),
    ...theirs.flatMap((frame) => [
      frame.timeoutTime && `BA_ "GenSigTimeoutTime" SG_ ${frame.id} ${signalOf(frame)} ${frame.timeoutTime};`,
      ...frame.pageCycles.map(
        (ms, page) => ms && `BA_ "GenSigCycleTime" SG_ ${frame.id} ${signalOf(frame, page)} ${ms};`,
      ),
    ]),
  ]
    .filter(Boolean)
    .join("\n")
    .concat("\n");
}

export const filesOf = (network) => Object.fromEntries(network.buses.map((bus) => [`${bus}.dbc`, dbcOf(network, bus)]));
export const busFlagsOf = ({ buses }) => [
  ...["-me", "Dut"],
  ...buses.flatMap((bus) => ["-b", bus, "-dbc", `${bus}.dbc`, "-inv", ...SPECIALS]),
];

// Devices

const damaged = (damage) => (message) => [{ ...message, damage }];
const anyFrame = () => true;

/** Which frames a defect can strike, and what becomes of their messages while it lasts. */
export const DEFECTS = {
  none: { strikes: anyFrame, change: (message) => [message] },
  silent: { strikes: (frame) => frame.cycle > 0, change: () => [] },
  "stuck page": {
    strikes: (frame) => frame.pageCycles.length > 0,
    change: (message) => [{ ...message, page: 0 }],
    isLasting: true,
  },
  corrupt: { strikes: (frame) => frame.isProtected, change: damaged("bad checksum") },
  short: { strikes: anyFrame, change: damaged("wrong size") },
  "wrong format": { strikes: anyFrame, change: damaged("wrong format") },
  "frozen counter": { strikes: (frame) => frame.isProtected, change: (message) => [{ ...message, count: 7 }] },
  stray: { strikes: anyFrame, change: (message, stray) => [message, { ms: message.ms, stray }] },
  "late waking": { strikes: anyFrame, change: () => [], isFromStart: true },
};

/** A sound sender: late by less than a cycle, and now and then with another value. */
function soundMessages(frame) {
  const gap = frame.cycle || 70;
  const count = Math.ceil(END / gap);
  const several = (item) => fc.array(item, { minLength: count, maxLength: count });
  return fc
    .tuple(msUpTo(gap), several(oneOf(0, 0, 0, 0, 1, gap - 1)), several(fc.nat(2)), oneOf(2, 6, 15), fc.nat(15))
    .map(([phase, delays, values, steadiness, firstCount]) =>
      delays.map((delay, index) => ({
        frame,
        ms: phase + index * gap + delay,
        value: values[Math.floor(index / steadiness)],
        page: index % (frame.pageCycles.length || 1),
        count: (firstCount + index) % 16,
      })),
    );
}

/** Gives its `messages`, the frame that is the `victim`, and the `sound` messages that it would send without the defect. */
export function devices({ watched, played, buses }, defect) {
  const { strikes, change, isFromStart, isLasting } = DEFECTS[defect];
  const strays = [...buses.map((bus) => ({ bus, id: 0x555 })), ...played];
  return fc
    .record({
      sound: fc.tuple(...watched.map(soundMessages)).map((lists) => lists.flat().toSorted((a, b) => a.ms - b.ms)),
      victim: oneOf(...watched.filter(strikes)),
      from: msUpTo(END / 3),
      // It comes back at these intervals, and lasts for 40 % of each.
      period: oneOf(50, 125, 250, 1000),
      stray: oneOf(...strays),
    })
    .map(({ sound, victim, from, period, stray }) => {
      const isStruck = ({ frame, ms }) =>
        isFromStart ? ms < from : frame === victim && ms >= from && (isLasting || (ms - from) % period < 0.4 * period);
      return {
        sound,
        victim,
        messages: sound.flatMap((message) => (isStruck(message) ? change(message, stray) : [message])),
      };
    });
}

function textOf({ stray, frame, value, page, count, damage }) {
  if (stray) return `${stray.bus} ${hex(stray.id, 3)}#0000`;
  const body = [count, value, page, value, ...Array(frame.isFd ? FD_SIZE - 5 : 0).fill(0)];
  const isFd = frame.isFd !== (damage === "wrong format");
  const size = damage === "wrong size" ? 2 : isFd ? FD_SIZE : 8;
  const bytes = [crc8(body) ^ Number(damage === "bad checksum"), ...body].slice(0, size);
  return `${frame.bus} ${hex(frame.id, 3)}#${isFd ? "#1" : ""}${Buffer.from(bytes).toString("hex")}`;
}

/** The log of a logger whose clock is ahead by `offset` ms. */
export const logOf = (messages, offset) =>
  messages.map((message) => `(${seconds(message.ms + offset)}000) ${textOf(message)}\n`).join("");

// Scenarios

/** Half of the names of the device's frames are that of `focus`. */
export function scenarios({ watched, played }, focus) {
  const signalsOf = (frame) => [undefined, ...frame.pageCycles.keys()].map((page) => ({ frame, page }));
  const frames = fc.oneof(oneOf(focus), oneOf(...watched));
  const signals = frames.chain((frame) => oneOf(...signalsOf(frame)));
  const merged = (...records) => fc.tuple(...records).map((parts) => Object.assign({}, ...parts));
  const comparison = weighted(
    [2, fc.record({ op: oneOf("==", "!=", "<", "<=", ">", ">="), value: fc.nat(2) })],
    [1, oneOf({ op: ">=", value: 0 })],
  );
  const condition = weighted(
    [4, merged(fc.record({ condition: oneOf("value"), isNew: oneOf(false, false, true) }), signals, comparison)],
    [3, fc.record({ condition: oneOf("healthy"), frame: maybe(frames) })],
    [2, fc.record({ condition: oneOf("silent"), frame: maybe(frames) })],
    [1, oneOf({ condition: "silent", ofStrays: true })],
  );
  const span = (max) => maybe(msUpTo(max));
  const lasting = (max) => span(max).map((ms) => ms || undefined);
  const expectation = merged(condition, fc.record({ verb: oneOf("expect"), within: span(80), lasting: lasting(150) }));
  const within = fc.option(msUpTo(40), { nil: undefined, freq: 8 });
  const wait = merged(condition, fc.record({ verb: oneOf("wait"), within, lasting: lasting(30) }));
  const senders = [...played, ...new Set(played.map(({ node }) => node))];
  const order = fc.oneof(
    fc.record({ verb: oneOf("watch", "unwatch"), target: maybe(frames) }),
    fc.record({ verb: oneOf("stop", "start"), target: maybe(oneOf(...senders)) }),
    fc.record({ verb: oneOf("set"), target: oneOf(...played), value: fc.nat(2) }),
  );

  const absolute = fc.record({ time: msUpTo(END - 50) });
  const unordered = merged(weighted([20, absolute], [1, oneOf({})]), weighted([4, expectation], [1, order]));
  const timing = weighted([6, fc.record({ after: msUpTo(15) })], [6, oneOf({})], [1, fc.record({ time: msUpTo(300) })]);
  const step = merged(timing, weighted([6, expectation], [3, order], [2, wait]));
  const many = (line, count) => fc.array(line, { minLength: count, maxLength: count });
  // A page ages so slowly that few random lines would last long enough to see it.
  const longWatch = { verb: "expect", condition: "value", op: ">=", value: 0, time: 100, lasting: END - 150 };
  const longLines = signalsOf(focus).map((signal) => ({ ...longWatch, ...signal }));
  return fc.tuple(many(unordered, 150), many(step, 70)).map((parts) => [...longLines, ...parts.flat()]);
}

function conditionText({ condition, frame, page, op, value, isNew, ofStrays }) {
  if (condition === "value") return [isNew && "new", signalOf(frame, page), op, `${value}`];
  return [condition, ofStrays ? "strays" : frame?.name];
}

export function lineOf(line) {
  const { verb, target, value } = line;
  const timed = (prefix, ms) => ms !== undefined && `${prefix}${seconds(ms)}`;
  const rest = line.condition
    ? [...conditionText(line), timed("within ", line.within), timed("for ", line.lasting)]
    : verb === "set"
      ? [signalOf(target), `${value}`]
      : [target?.name ?? target];
  return [timed("", line.time), timed("+", line.after), verb, ...rest].filter(Boolean).join(" ");
}

/** A played message as `simulate(…).of` gives it. */
export const playedAs = ({ ms, value, count }) => [ms, hex(value, 2) + hex(count, 2)];
export const idOf = (frame) => hex(frame.id, 3);
