import { storageWidth } from "../../src/codec/integer.js";
import { elementsOf, fitsInto, lowestBit, segmentsOf, startBitFromLowest } from "../../src/codec/segments.js";
import { wordsOf } from "../../src/codec/words.js";
import { readDbc } from "../../src/index.js";
import { dbcOf, randomNetwork, randomSource, randomVectors } from "../support/random-network.js";
import { bitsOf, placeRaw, readInteger } from "../support/reference.js";

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const fits = (field, size) => bitsOf(field).every((bit) => bit < 8 * size);

/** For each bit of the value, the bit of the frame that the segments move it to. */
function placesOf(segments, offsetOf = () => 0) {
  const places = [];
  for (const segment of segments) {
    const { index, mask, shift, length, lowMask, valueShift } = segment;
    if (lowMask !== 2 ** length - 1 || mask !== lowMask << shift || mask > 0xff) return [segment];
    for (const bit of upTo(length)) places[offsetOf(segment) + valueShift + bit] = 8 * index + shift + bit;
  }
  return places;
}

describe.each([
  ["Intel", false],
  ["Motorola", true],
])("%s", (_, isBigEndian) => {
  test("every length from 1 to 64 at every start bit of 64 bytes", () => {
    const isRight = (field) => {
      const bits = bitsOf(field);
      const size = (Math.max(...bits) >> 3) + 1;
      const isBounded = fitsInto(field, size) && !fitsInto(field, size - 1);
      const isInverse = !isBigEndian || startBitFromLowest(bits[0], field.length) === field.startBit;
      return isBounded && isInverse && lowestBit(field) === bits[0] && `${placesOf(segmentsOf(field))}` === `${bits}`;
    };
    const fields = upTo(64).flatMap((less) =>
      upTo(512).map((startBit) => ({ startBit, length: less + 1, isBigEndian })),
    );
    expect(fields.filter((field) => !isRight(field))).toEqual([]);
  });

  test.each([65, 72, 79, 128, 300])("a byte array of %i bits is in the order of the wire", (length) => {
    const count = Math.ceil(length / 8);
    const offsetOf = ({ element }) => 8 * (isBigEndian ? count - 1 - element : element);
    for (const startBit of upTo(16)) {
      const field = { startBit, length, isBigEndian };
      expect(placesOf(segmentsOf(field), offsetOf)).toEqual(bitsOf(field));
      const elements = elementsOf(field, 0x1234n);
      expect(isBigEndian ? elements.slice(-2) : elements.slice(0, 2).reverse()).toEqual([0x12, 0x34]);
    }
  });

  test.each([false, true])("the model's fields pack and unpack every length (signed: %s)", async (isSigned) => {
    const random = randomSource(1);
    const frames = upTo(256).map((id) => {
      const length = 1 + (id % 64);
      const size = random.pick([1, 2, 3, 5, 8, 12, 20, 48, 64].filter((bytes) => 8 * bytes >= length));
      const signal = { name: "S", length, isBigEndian, isSigned, factor: 1, offset: 0 };
      const startBit = random.pick(upTo(8 * size).filter((startBit) => fits({ ...signal, startBit }, size)));
      return { name: `F${id}`, id, size, signals: [{ ...signal, startBit }] };
    });
    const { bus } = await readDbc({ dbc: "a.dbc", content: dbcOf({ frames }) });
    frames.forEach(({ size, signals: [field] }, index) => {
      const { segments, signBit, rawMin, rawMax, mask, width } = bus.frames[index].signals[0];
      const noise = upTo(size).map(() => random.below(256));
      const bits = segments.reduce(
        (sum, s) => sum | (BigInt((noise[s.index] & s.mask) >> s.shift) << BigInt(s.valueShift)),
        0n,
      );
      const raw = (bits ^ BigInt(signBit)) - BigInt(signBit);
      expect(raw).toBe(readInteger(noise, field));
      for (const value of [raw, BigInt(rawMin), BigInt(rawMax)]) {
        const [packed, expected] = [Buffer.alloc(size), Buffer.alloc(size)];
        for (const s of segments)
          packed[s.index] |= Number(((value >> BigInt(s.valueShift)) << BigInt(s.shift)) & BigInt(s.mask));
        placeRaw(expected, field, value);
        expect([packed.toString("hex"), readInteger(packed, field)]).toEqual([expected.toString("hex"), value]);
      }
      expect([BigInt(rawMax) - BigInt(rawMin), BigInt(mask)]).toEqual(
        [1, 1].map(() => 2n ** BigInt(field.length) - 1n),
      );
      expect(width).toBe([8, 16, 32, 64].find((bits) => bits >= field.length));
    });
  });
});

describe("words", () => {
  /** The number in the frame of a word's bit. */
  const frameBit = ({ index, size, isBigEndian }, bit) =>
    8 * (index + (isBigEndian ? size - 1 - (bit >> 3) : bit >> 3)) + (bit & 7);
  const bitsIn = (mask) => upTo(32).filter((bit) => (mask >>> bit) & 1);

  test("cover each byte once, move each bit to its place, and know the unused ones", () => {
    for (const { size, signals } of randomNetwork(2, 400).frames) {
      const placed = signals
        .filter((signal) => !signal.ranges)
        .map((signal) => ({ ...signal, segments: segmentsOf(signal), width: storageWidth(signal.length) }));
      const words = wordsOf(placed, size);
      const places = new Map(placed.map((signal) => [signal, []]));
      for (const segment of words.flatMap((word) => word.segments)) {
        for (const bit of bitsIn(segment.mask)) {
          places.get(segment.signal)[segment.valueShift + bit - segment.shift] = frameBit(segment, bit);
        }
      }
      expect([...places.values()].join(";")).toBe(placed.map(bitsOf).join(";"));
      const unused = words.flatMap((word) => bitsIn(word.unusedMask).map((bit) => frameBit(word, bit)));
      expect([...unused, ...placed.flatMap(bitsOf)].sort((a, b) => a - b).join()).toBe(upTo(8 * size).join());
    }
  });
});

test("sections select exactly the signals that are present, each after its multiplexer", async () => {
  const network = randomNetwork(3, 80);
  const { bus } = await readDbc({ dbc: "a.dbc", content: dbcOf(network) });
  for (const { frame, data, raw } of randomVectors(network, 3)) {
    const read = {};
    const holds = ({ multiplexer: { name }, ranges }) =>
      ranges.some(({ min, max }) => read[name] >= min && read[name] <= max);
    for (const { conditions, signals } of bus.frames.find(({ name }) => name === frame.name).sections) {
      for (const signal of conditions.every(holds) ? signals : []) read[signal.name] = readInteger(data, signal);
    }
    expect(Object.keys(read).sort()).toEqual(Object.keys(raw).sort());
  }
});
