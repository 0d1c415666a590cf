import type { FrameBuilder } from "../building/frame-builder.js";
import { Flaw, give, newSignal, type Open } from "../building/objects.js";
import { countOf, limitOf, rawOf, rawOfBytes, realOf, setLimits } from "../building/values.js";
import { exact } from "../../codec/integer.js";
import type { DeclaredSignal, Scalar } from "../database.js";
import { parseInteger, parseReal } from "../numbers.js";
import { asNumber, type SymFile } from "./file.js";
import { type Statement, unquoted, wordsOf } from "./statements.js";

const IMPLIED_LENGTHS = new Map(Object.entries({ bit: 1, char: 8, float: 32, double: 64 }));
const TYPES = ["unsigned", "signed", "raw", "string", ...IMPLIED_LENGTHS.keys()];
/** Of these, `-m` is Motorola; the other letters and `/p` only say how to show a value. */
const SWITCH = /^(-[mhbsvt]$|\/(f|o|u|min|max|e|d|ln|spn|p):)/;

/** `start,length` */
export function placeOf(word: string | undefined, { at }: Statement): [start: number, length: number] {
  const [start = "", length, more] = word?.split(",") ?? [];
  if (length === undefined || more !== undefined)
    throw new Flaw(at, "expected a place such as 8,4 in this line", "syntax");
  return [countOf(start, at, "a start bit"), countOf(length, at, "a length")];
}

export function setOrder(signal: Open<DeclaredSignal>, switches: readonly string[]): void {
  signal.isBigEndian = switches.includes("-m");
  if (signal.isBigEndian) signal.startBit ^= 7;
}

/** Of a `Var=` or `Sig=` line in a symbol. */
export function signalOf(line: Statement, file: SymFile, builder: FrameBuilder): Open<DeclaredSignal> {
  const [written = "", ...words] = wordsOf(line.value);
  const name = unquoted(written);
  const definition = line.key === "var" ? line : file.signals.get(name);
  if (!definition) throw new Flaw(line.at, `signal ${name} is not defined under {SIGNALS}`, "syntax");
  const [, writtenType = "", ...rest] = wordsOf(definition.value);
  const type =
    TYPES.find(
      (known) => known === writtenType.toLowerCase() && (known === writtenType || !file.enums.has(writtenType)),
    ) ?? unquoted(writtenType);
  if (!TYPES.includes(type) && !file.enums.has(type))
    throw new Flaw(definition.at, `'${type}' is neither an enum nor one of the types ${TYPES.join(", ")}`, "syntax");

  const size = /^[-/]/.test(rest[0] ?? "-") ? undefined : rest.shift();
  const lengthOf = (): number =>
    size === undefined ? (IMPLIED_LENGTHS.get(type) ?? 0) : countOf(size, definition.at, "a length");
  const [start, length] =
    definition === line ? placeOf(size, line) : [countOf(words.shift() ?? "", line.at, "a start bit"), lengthOf()];
  const signal = newSignal({ name, at: line.at }, start, length, definition.comment || line.comment);
  signal.isSigned = ["signed", "float", "double"].includes(type);
  if (type === "float" || type === "double") signal.float = { at: definition.at, length: type === "float" ? 32 : 64 };
  const switches = definition === line ? rest : [...rest, ...words];
  setOrder(signal, switches);
  for (const word of switches.filter((candidate) => !SWITCH.test(candidate)))
    builder.warn("left-out", definition.at, `the switch ${word} of signal ${name} is not known; it was skipped`);
  readSwitches(signal, type, switches, definition, file, builder);
  return signal;
}

function readSwitches(
  signal: Open<DeclaredSignal>,
  type: string,
  switches: readonly string[],
  { at }: Statement,
  { enums }: SymFile,
  builder: FrameBuilder,
): void {
  const textOf = (key: string): string | undefined => {
    const word = switches.findLast((candidate) => candidate.startsWith(`/${key}:`));
    return word && unquoted(word.slice(key.length + 2));
  };
  const numberOf = (key: string, read = realOf): number | undefined => {
    const text = textOf(key);
    return text === undefined ? undefined : read(asNumber(text), at, `/${key}`);
  };
  signal.factor = numberOf("f") ?? 1;
  signal.offset = numberOf("o") ?? 0;
  signal.unit = textOf("u") ?? "";
  setLimits(signal, numberOf("min", limitOf), numberOf("max", limitOf));
  const enumName = textOf("e") ?? (TYPES.includes(type) ? undefined : type);
  if (enumName !== undefined && !enums.has(enumName))
    builder.warn("unknown-reference", at, `there is no enum ${enumName}; this reference was skipped`);
  signal.labels = [...(enums.get(enumName ?? "")?.labels ?? [])];
  const [start, spn] = [textOf("d"), textOf("spn")];
  give(signal, at, {
    GenSigStartValue: start === undefined ? undefined : startValueOf(signal, type, start),
    LongName: textOf("ln"),
    SPN: spn === undefined ? undefined : numberOf("spn"),
  });
}

/** What is no value stays a text, of which the network warns. */
function startValueOf(signal: DeclaredSignal, type: string, text: string): Scalar {
  const [whole, real] = [parseInteger(asNumber(text)), parseReal(asNumber(text))];
  if (type === "string" || (type === "char" && Number.isNaN(real)))
    return rawOfBytes(signal, [...Buffer.from(text, "latin1")]);
  if (whole !== undefined && !signal.float && signal.factor === 1 && signal.offset === 0) return exact(whole);
  if (!Number.isNaN(real)) return rawOf(signal, real);
  const label = signal.labels.find((candidate) => candidate.label === text);
  return label ? exact(label.value) : text;
}
