import { mergeSettings } from "../../src/codec/checksum-settings.js";
import { recipeOf } from "../../src/codec/checksum.js";
import { countingOf } from "../../src/codec/counter.js";
import { segmentsOf } from "../../src/codec/segments.js";

function field(startBit, length) {
  const place = { startBit, length, isBigEndian: false };
  return { ...place, factor: 1, offset: 0, min: 0, max: 0, segments: segmentsOf(place) };
}

function protect(texts, size, checksum, counter) {
  const settings = mergeSettings([texts].flat());
  const layout = { id: 1, isExtended: false, size, checksum, counter, others: [] };
  return { checksum: recipeOf(layout, settings), counter: counter && countingOf(counter, settings) };
}

/** What any target does with the description, one bit at a time. */
function crcOf({ width, poly, init, xorOut, reflectIn, reflectOut, inputs }, data, count = 0) {
  const digits = (value, length) => [...value.toString(2).padStart(length, "0")];
  let crc = BigInt(init);
  for (const { index, mask, byCount, constant } of inputs) {
    const byte = digits(mask ? data[index] & mask : (byCount[count % byCount.length] ?? constant), 8);
    for (const bit of reflectIn ? byte.reverse() : byte) {
      crc = BigInt.asUintN(width, crc << 1n) ^ (crc >> BigInt(width - 1) === BigInt(bit) ? 0n : BigInt(poly));
    }
  }
  return Number((reflectOut ? BigInt(`0b${digits(crc, width).reverse().join("")}`) : crc) ^ BigInt(xorOut));
}

test.each([
  ["crc8-j1850", 8, 0x4b],
  ["crc8-h2f", 8, 0xdf],
  ["crc16-ccitt", 16, 0x29b1],
  ["crc width=32 poly=0x04C11DB7 init=0xFFFFFFFF xorOut=0xFFFFFFFF reflectIn=true", 32, 0xcbf43926],
])("%s gives its check value for '123456789'", (text, width, expected) => {
  const { checksum } = protect(text, 9 + width / 8, field(72, width));
  expect(crcOf(checksum, Buffer.from("123456789"))).toBe(expected);
});

const shown = ({ inputs }) =>
  inputs.map(({ index, mask, byCount, constant }) => (mask ? `[${index}]` : byCount.join("/") || constant)).join(" ");

test.each([
  ["e2e-p01 dataId=0x0102", "2 1 [1] [2]"],
  ["e2e-p01 dataId=0x0102 dataIdMode=low", "2 [1] [2]"],
  ["e2e-p01 dataId=0x0102 dataIdMode=alt", "2/1 [1] [2]"],
  ["e2e-p01 dataId=0x0102 dataIdMode=nibble", "2 0 [1] [2]"],
  ["e2e-p02 dataId=7", "[1] [2] 7"],
  ["xor bytes=2,0-1", "[2] 0 [1]"],
  ["function name=f", "0 [1] [2]"],
])("%s feeds in %s", (text, expected) => {
  expect(shown(protect(text, 3, field(0, 8), field(8, 4)).checksum)).toBe(expected);
});

test("a later algorithm drops the parameters of the one before, and keeps the data id", () => {
  const { checksum, counter } = protect(["crc width=8 poly=7 init=9 dataId=5", "e2e-p01"], 2, field(0, 8), field(8, 4));
  expect([checksum.poly, checksum.init, shown(checksum), counter.max]).toEqual([0x1d, 0, "5 0 [1]", 14]);
});

test.each([
  ["crc9", "none of the algorithms"],
  ["xor byte=1", "none of the settings"],
  ["crc width=8", "poly is missing"],
  ["crc width=8 poly=0x11D", "at most 8 bits"],
  ["xor bytes=0-8", "within the frame's 8 bytes"],
  ["xor bytes=0", "no other byte to cover"],
  ["xor modulus=17", "cannot have the modulus 17"],
  ["e2e-p01", "dataId is missing"],
  ["e2e-p02 dataId=1,2", "1 or 16 bytes"],
  ["function name=1x", "needs the name of one"],
])("%s is refused", (text, message) => {
  expect(() => protect(text, 8, field(0, 8), field(8, 4))).toThrow(message);
});
