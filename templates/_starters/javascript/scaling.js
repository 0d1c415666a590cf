const singleOf = (bits) => new Float32Array(Uint32Array.of(bits).buffer)[0];
const doubleOf = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];
const singleBits = (value) => new Uint32Array(Float32Array.of(value).buffer)[0];
const doubleBits = (value) => new BigUint64Array(Float64Array.of(value).buffer)[0];

/** Rounds half away from zero, and saturates. A float has neither bound, and a wide integer has bigints. */
function toRaw({ offset, divisor, min, max }, value) {
  const steps = (value - offset) / divisor;
  if (Number.isNaN(steps)) throw new Error("NaN cannot be encoded");
  if (min === undefined) return steps;
  const whole = Math.sign(steps) * Math.round(Math.abs(steps));
  return whole <= min ? min : whole >= max ? max : typeof min === "bigint" ? BigInt(whole) : whole;
}

const mapped = (values, change) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, change(value, key)]));

const Frame = {
  /** Physical values from a payload. */
  decode(data) {
    return mapped(this.unpack(data), (raw, key) => Number(raw) * this.signals[key].factor + this.signals[key].offset);
  },
  /** A payload from physical values. Signals that are left out have their start values. */
  encode(values) {
    const raw = mapped(values, (value, key) => toRaw(this.signals[key], value));
    return this.pack({ ...mapped(this.signals, ({ initial }) => initial), ...raw });
  },
};
