// The independent answer: signals are placed and read one bit at a time, with nothing taken from src/.

/** The numbers of a signal's bits in the frame, least significant first. */
export function bitsOf({ startBit, length, isBigEndian }) {
  const bits = [startBit];
  while (bits.length < length) {
    const last = bits.at(-1);
    bits.push(!isBigEndian ? last + 1 : last % 8 === 0 ? last + 15 : last - 1);
  }
  return isBigEndian ? bits.reverse() : bits;
}

function patternOf(signal, raw) {
  if (!signal.isFloat) return BigInt.asUintN(signal.length, raw);
  const view = new DataView(new ArrayBuffer(8));
  if (signal.length === 32) view.setFloat32(4, raw);
  else view.setFloat64(0, raw);
  return view.getBigUint64(0);
}

/** `raw` is a bigint, or a number for a float. */
export function placeRaw(data, signal, raw) {
  const pattern = patternOf(signal, raw);
  bitsOf(signal).forEach((bit, place) => (data[bit >> 3] |= Number((pattern >> BigInt(place)) & 1n) << (bit & 7)));
}

export function readInteger(data, signal) {
  const pattern = bitsOf(signal).reduce(
    (sum, bit, place) => sum | (BigInt((data[bit >> 3] >> (bit & 7)) & 1) << BigInt(place)),
    0n,
  );
  return signal.isSigned ? BigInt.asIntN(signal.length, pattern) : pattern;
}
