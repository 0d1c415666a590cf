// Random networks and scenarios, and the rules of docs/network-files/timing.md as a clock that looks at every half millisecond.
import fc from "fast-check";
import { dbcHead } from "./support.js";

export const END = 600;
const TICK = 0.5;
const SIGNAL_TYPES = ["NoSigSendType", "Cyclic"].concat(
  ["OnChange", "OnWrite", "IfActive", "OnChangeAndIfActive"].flatMap((type) => [type, `${type}WithRepetition`]),
);

const halves = (min, max) => fc.integer({ min: 2 * min, max: 2 * max }).map((count) => count / 2);
const signal = fc.record({ type: fc.constantFrom(...SIGNAL_TYPES), start: fc.nat(2), inactive: fc.nat(2) });
const frame = fc.record({
  type: fc.constantFrom("Cyclic", "Cyclic", "NoMsgSendType", "IfActive", "Event", "CE"),
  cycle: halves(5, 60),
  fast: halves(2, 20),
  repetitions: fc.nat(4),
  minDelay: fc.constantFrom(0, 0, 2.5, 4),
  startDelay: fc.constantFrom(0, 0, 7, 12.5),
  signals: fc.array(signal, { minLength: 1, maxLength: 3 }),
});

const isCyclic = ({ type }) => type === "Cyclic" || type === "CE";
const hasOwnEvent = ({ type }) => type === "Event" || type === "CE";

export function randomFrames(seed, count) {
  return fc.sample(frame, { seed, numRuns: count }).map((drawn, index) => ({
    ...drawn,
    name: `F${index}`,
    id: 0x100 + index,
    cycle: isCyclic(drawn) ? drawn.cycle : 0,
    signals: drawn.signals.map((own, place) => ({
      ...own,
      name: `F${index}S${place}`,
      type: hasOwnEvent(drawn) ? "NoSigSendType" : own.type,
    })),
  }));
}

/** Rest sends them all. With `isGuarded`, bytes 3 and 4 are a counter and a checksum. */
export function dbcOf(frames, isGuarded = false) {
  const lines = frames.flatMap(({ id, name, signals }) => [
    `BO_ ${id} ${name}: 5 Rest`,
    ...signals.map((own, place) => ` SG_ ${own.name} : ${8 * place}|8@1+ (1,0) [0|0] "" Dut`),
    ...(isGuarded
      ? [` SG_ ${name}Ctr : 24|4@1+ (1,0) [1|14] "" Dut`, ` SG_ ${name}Crc : 32|8@1+ (1,0) [0|0] "" Dut`]
      : []),
  ]);
  const ofFrame = {
    GenMsgSendType: "type",
    GenMsgCycleTime: "cycle",
    GenMsgCycleTimeFast: "fast",
    GenMsgNrOfRepetition: "repetitions",
    GenMsgDelayTime: "minDelay",
    GenMsgStartDelayTime: "startDelay",
  };
  const ofSignal = { GenSigSendType: "type", GenSigStartValue: "start", GenSigInactiveValue: "inactive" };
  const values = (names, object, target) =>
    Object.entries(names).map(([name, key]) => `BA_ "${name}" ${target} ${JSON.stringify(object[key])};`);
  for (const each of frames) {
    lines.push(...values(ofFrame, each, `BO_ ${each.id}`));
    for (const own of each.signals) lines.push(...values(ofSignal, own, `SG_ ${each.id} ${own.name}`));
  }
  const definitions = (names, kind) =>
    Object.keys(names).map((name) => [name, name.endsWith("Type") ? [kind, "STRING", ""] : [kind, "FLOAT 0 0", 0]]);
  const attributes = Object.fromEntries([...definitions(ofFrame, "BO_"), ...definitions(ofSignal, "SG_")]);
  return `${dbcHead(attributes)}${lines.join("\n")}\n`;
}

export function randomWrites(frames) {
  const name = fc.constantFrom(...frames.flatMap(({ signals }) => signals.map((own) => own.name)));
  const write = fc.record({ time: halves(0, END - 1), name, value: fc.nat(2) });
  return fc.array(write, { minLength: 12 * frames.length, maxLength: 13 * frames.length });
}

export const scenarioOf = (writes) =>
  writes.map(({ time, name, value }) => `${time / 1000} set ${name} ${value}\n`).join("");

function framesCausedBy(sender, own, before, after) {
  const many = Math.max(1, sender.repetitions);
  const isRepeated = own.type.endsWith("WithRepetition");
  if (own.type.startsWith("OnWrite")) return isRepeated ? many : 1;
  if (before === after) return 0;
  if (hasOwnEvent(sender)) return many;
  if (own.type.includes("IfActive") && isRepeated && after === own.inactive) return many;
  if (own.type.startsWith("OnChange")) return own.type === "OnChangeWithRepetition" ? many : 1;
  const isLeftAlone = sender.type === "NoMsgSendType" && sender.signals.every(({ type }) => !/^(On|If)/.test(type));
  return Number(isLeftAlone);
}

/** Gives `[ms, hex]` for each message of the frame. */
export function expectedMessages(sender, writes) {
  const { signals, cycle, fast, startDelay } = sender;
  const gap = sender.minDelay || 1;
  const values = signals.map(({ start }) => start);
  const makesActive = (own, place) =>
    (sender.type === "IfActive" || own.type.includes("IfActive")) && values[place] !== own.inactive;
  const messages = [];
  let [activeFrom, owed, owedFrom] = [null, 0, 0];
  const isCycleAt = (time) => {
    const [from, period] = activeFrom === null ? [startDelay, cycle] : [activeFrom, fast];
    return period > 0 && time >= from && (time - from) % period === 0;
  };
  for (let now = 0; now < END; now += TICK) {
    for (const { name, value } of writes.filter(({ time }) => time === now)) {
      const place = signals.findIndex((own) => own.name === name);
      if (place < 0) continue;
      const count = framesCausedBy(sender, signals[place], values[place], value);
      values[place] = value;
      if (count > 0) [owed, owedFrom] = [Math.max(owed, count), now];
    }
    const allowed = messages.length > 0 ? messages.at(-1)[0] + gap : startDelay;
    activeFrom = signals.some(makesActive) ? (activeFrom ?? Math.max(now, allowed)) : null;
    const isOwed = owed > 0 && now >= owedFrom;
    const isCycleNear = Array.from({ length: gap / TICK }, (_, step) => now + step * TICK).some(isCycleAt);
    if (!isCycleAt(now) && !(isOwed && now >= allowed && !isCycleNear)) continue;
    messages.push([now, Buffer.from([...values, 0, 0, 0, 0].slice(0, 5)).toString("hex")]);
    if (isOwed) [owed, owedFrom] = [owed - 1, now + fast];
  }
  return messages;
}
