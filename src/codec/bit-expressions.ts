import {
  binary,
  joined,
  literal,
  mask,
  type NumberType,
  operand,
  operation,
  type Tree,
  unsigned,
} from "./expression.js";
import { exact } from "./integer.js";
import type { Segment } from "./segments.js";
import type { WordSegment } from "./words.js";

/** What a signal's bits are. A byte array counts as one of its elements. */
export interface Bits {
  readonly length: number;
  readonly width: number;
  readonly isSigned: boolean;
  readonly isFloat: boolean;
  readonly isBytes: boolean;
}

const BYTE = unsigned(8);

export const typeOf = ({ length, isSigned, isFloat, isBytes }: Bits): NumberType =>
  isBytes ? BYTE : { kind: isFloat ? "float" : isSigned ? "signed" : "unsigned", length };

const bitsTypeOf = ({ length, isBytes }: Bits): NumberType => (isBytes ? BYTE : unsigned(length));

/** No processor computes in fewer than 16 bits. */
const registerOf = (length: number): NumberType => unsigned(Math.max(16, length));

const shifted = (operator: "shl" | "shr", tree: Tree, count: number, length: number): Tree =>
  binary(operator, tree, literal(count), length);

const converted = (operator: string, tree: Tree, type: NumberType, from?: NumberType): Tree =>
  operation(operator, [tree], { type, from, length: Math.max(type.length, from?.length ?? 0) });

const toBits = (tree: Tree, type: NumberType, from?: NumberType): Tree =>
  operation("toBits", [tree], { type, from, length: type.length });

/** The segment's bits from the buffer, at their place in the value or in its element. */
export function readSegment(segment: Segment, bits: Bits): Tree {
  const type = bitsTypeOf(bits);
  const byte = toBits(operation("byte", [operand("data"), literal(segment.index)]), type);
  const lowered = shifted("shr", byte, segment.shift, 8);
  const piece = segment.shift + segment.length === 8 ? lowered : binary("bitAnd", lowered, mask(segment.lowMask, 8), 8);
  return shifted("shl", converted("widen", piece, type, BYTE), segment.valueShift, type.length);
}

const gathered = (segments: readonly Segment[], bits: Bits): Tree =>
  joined(
    "bitOr",
    segments.map((segment) => readSegment(segment, bits)),
    bits.length,
  );

export const readBits = (segments: readonly Segment[], bits: Bits): Tree =>
  converted("toUnsigned", gathered(segments, bits), unsigned(bits.length));

export function readValue(segments: readonly Segment[], bits: Bits): Tree {
  const { length, width } = bits;
  if (bits.isFloat) return converted("toFloat", gathered(segments, bits), typeOf(bits));
  if (!bits.isSigned) return readBits(segments, bits);
  const signBit = mask(exact(1n << BigInt(length - 1)), length);
  const operands = [gathered(segments, bits), signBit];
  return operation(length === width ? "toSigned" : "extendSign", operands, { type: typeOf(bits), length });
}

/** The segment's bits from the value, at their place in the byte. */
export function writeSegment(segment: Segment, bits: Bits): Tree {
  const { length } = bitsTypeOf(bits);
  const from = bits.isFloat ? bitsTypeOf(bits) : typeOf(bits);
  const value = bits.isBytes ? operation("index", [operand(bits), literal(segment.element)]) : operand(bits);
  const lowered = shifted("shr", toBits(value, unsigned(length)), segment.valueShift, length);
  if (segment.length === 8) return converted("lowByte", lowered, BYTE, from);
  const piece = binary("bitAnd", lowered, mask(segment.lowMask, length), length);
  return shifted("shl", converted("toByte", piece, BYTE, from), segment.shift, 8);
}

const endsWord = ({ shift, length, size }: WordSegment<Bits>): boolean => shift + length === 8 * size;
const endsValue = ({ valueShift, length, signal }: WordSegment<Bits>): boolean => valueShift + length === signal.width;

/** Bits above the value's own type are left for the assignment to cut off. */
export function readWords(segments: readonly WordSegment<Bits>[], { width }: Bits): Tree {
  const terms = segments.map((segment) => {
    const [word, own] = [registerOf(8 * segment.size), registerOf(width)];
    const whole = operation("word", [operand("word"), literal(segment.index)]);
    // MISRA wants an operand widened, not a result.
    const widens = segments.length > 1 && own.length > word.length;
    const lowered = shifted("shr", widens ? toBits(whole, own, word) : whole, segment.shift, 32);
    const needsMask = !endsWord(segment) && !endsValue(segment);
    const piece = needsMask ? binary("bitAnd", lowered, mask(segment.lowMask, 32), 32) : lowered;
    if (segments.length === 1) return piece;
    return shifted("shl", widens ? piece : toBits(piece, own, word), segment.valueShift, width);
  });
  return joined("bitOr", terms, width);
}

/** Bits above the word are left for the store to cut off. */
export function writeWord(segment: WordSegment<Bits>): Tree {
  const { signal, valueShift } = segment;
  const [word, own] = [registerOf(8 * segment.size), registerOf(signal.width)];
  const low =
    valueShift === 0
      ? toBits(operand(signal), word)
      : toBits(shifted("shr", toBits(operand(signal), own), valueShift, own.length), word, own);
  const needsMask = !endsWord(segment) && (signal.isSigned || !endsValue(segment));
  return shifted("shl", needsMask ? binary("bitAnd", low, mask(segment.lowMask, 32), 32) : low, segment.shift, 32);
}
