import { bitsOf, placeRaw } from "./reference.js";

/** A small seeded generator (xorshift). */
export function randomSource(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  const bits = (length) => BigInt.asUintN(length, (BigInt(below(2 ** 32)) << 32n) | BigInt(below(2 ** 32)));
  return { below, bits, pick: (list) => list[below(list.length)], chance: (percent) => below(100) < percent };
}

const SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 8, 8, 8, 8, 12, 16, 20, 24, 32, 48, 64];
const FACTORS = [1, 1, 1, 0.1, 0.5, 0.001, 2, 10, -1, -0.25, 0.0625, 0.392157];
const OFFSETS = [0, 0, 0, -40, 100, 0.5, -327.68];

/** Frames with both byte orders and signs, 1 to 64 bits, floats, CAN FD, and nested multiplexing with ranges. */
export function randomNetwork(seed, frameCount = 12) {
  const random = randomSource(seed);
  const frames = Array.from({ length: frameCount }, (_, index) => {
    const isExtended = random.chance(30) || index >= 200;
    const id = isExtended ? random.below(2 ** 13) * 2 ** 16 + index : index * 10 + random.below(10);
    const frame = { name: `Frame${index}`, id, isExtended, size: random.pick(SIZES), signals: [] };
    fill(frame, new Set(), {}, random.chance(35) ? 2 : 0, random);
    return frame;
  });
  return { frames };
}

function fill(frame, taken, selection, depth, random) {
  const add = (shape) => {
    for (let attempt = 0; attempt < 8; attempt++) {
      const place = { startBit: random.below(8 * frame.size), isBigEndian: random.chance(50), ...shape };
      const bits = bitsOf(place);
      if (bits.some((bit) => bit >= 8 * frame.size || taken.has(bit))) continue;
      bits.forEach((bit) => taken.add(bit));
      const signal = {
        name: `Sig${frame.signals.length}`,
        factor: 1,
        offset: 0,
        isSigned: false,
        isFloat: false,
        ...place,
        ...selection,
      };
      frame.signals.push(signal);
      return signal;
    }
  };
  const multiplexer = depth > 0 ? add({ length: 3 + random.below(3), isMultiplexer: true }) : undefined;
  for (let count = multiplexer ? 1 : 1 + random.below(2 + Math.min(frame.size, 12)); count > 0; count--) {
    const isFloat = random.chance(10);
    const length = isFloat ? random.pick([32, 64]) : 1 + random.below(random.pick([4, 8, 16, 32, 64]));
    add({
      length,
      isFloat,
      isSigned: isFloat || random.chance(40),
      factor: random.pick(FACTORS),
      offset: random.pick(OFFSETS),
    });
  }
  if (!multiplexer) return;
  const before = frame.signals.length;
  for (const ranges of [
    [[0, 0]],
    [
      [1, 2],
      [7, 7],
    ],
    [[4, 4]],
  ]) {
    fill(frame, new Set(taken), { multiplexer, ranges }, random.chance(30) ? depth - 1 : 0, random);
  }
  multiplexer.isMultiplexer = frame.signals.length > before;
}

export function dbcOf({ frames }) {
  const writtenId = (frame) => frame.id + (frame.isExtended ? 2 ** 31 : 0);
  const signalLine = (s) =>
    ` SG_ ${s.name} ${s.ranges ? `m${s.ranges[0][0]}` : ""}${s.isMultiplexer ? "M" : ""} : ${s.startBit}|${s.length}` +
    `@${s.isBigEndian ? 0 : 1}${s.isSigned ? "-" : "+"} (${s.factor},${s.offset}) [0|0] "" Sink`;
  const each = (lineOf) =>
    frames.flatMap((frame) => frame.signals.map((signal) => lineOf(writtenId(frame), signal)).filter(Boolean));
  return [
    'VERSION ""\n\nNS_ :\n\nBS_:\n\nBU_: Source Sink',
    ...frames.flatMap((frame) => [
      `\nBO_ ${writtenId(frame)} ${frame.name}: ${frame.size} Source`,
      ...frame.signals.map(signalLine),
    ]),
    "",
    ...each((id, s) => s.isFloat && `SIG_VALTYPE_ ${id} ${s.name} : ${s.length / 32};`),
    ...each(
      (id, s) =>
        s.ranges &&
        `SG_MUL_VAL_ ${id} ${s.name} ${s.multiplexer.name} ${s.ranges.map((range) => range.join("-")).join(", ")};`,
    ),
    "",
  ].join("\n");
}

function randomRaw(signal, frame, random) {
  if (signal.isFloat) return (random.below(2 ** 20) - 2 ** 19) / 64;
  const selectors = frame.signals
    .filter((other) => other.multiplexer === signal)
    .flatMap((other) => other.ranges.flat());
  if (selectors.length > 0) return BigInt(random.pick(selectors));
  const top = 1n << BigInt(signal.length - 1);
  const pattern = random.chance(30) ? random.pick([0n, top, top - 1n, 2n * top - 1n]) : random.bits(signal.length);
  return signal.isSigned ? BigInt.asIntN(signal.length, pattern) : pattern;
}

/** For each frame some payloads, each with `raw` and `physical` of the signals present, and its `line` in can-utils' form. */
export function randomVectors({ frames }, seed, perFrame = 6) {
  const random = randomSource(seed);
  return frames.flatMap((frame) =>
    Array.from({ length: perFrame }, () => {
      const [data, raw, physical] = [Buffer.alloc(frame.size), Object.create(null), Object.create(null)];
      for (const signal of frame.signals) {
        const selector = raw[signal.multiplexer?.name];
        if (signal.ranges && !signal.ranges.some(([min, max]) => selector >= min && selector <= max)) continue;
        raw[signal.name] = randomRaw(signal, frame, random);
        physical[signal.name] = Number(raw[signal.name]) * signal.factor + signal.offset;
        placeRaw(data, signal, raw[signal.name]);
      }
      const id = frame.id.toString(16).padStart(frame.isExtended ? 8 : 3, "0");
      return {
        frame,
        data,
        raw,
        physical,
        line: `${id}${frame.size > 8 ? "##0" : "#"}${data.toString("hex")}`.toUpperCase(),
      };
    }),
  );
}
