// The networks that a group is tried on. They share no code with the model, so its arithmetic is tried too.

export interface ProbeSignal {
  readonly name: string;
  /** As in a DBC: the lowest bit for Intel, the highest for Motorola. */
  readonly start: number;
  readonly length: number;
  readonly isBigEndian: boolean;
  readonly kind: "unsigned" | "signed" | "float" | "bytes";
  readonly factor: number;
  readonly offset: number;
  readonly initial?: number;
  /** The multiplexer, and the ranges of its values that select this signal. */
  readonly selector?: { readonly name: string; readonly ranges: readonly (readonly [number, number])[] };
  /** Serves as its unit, its comment and a label. */
  readonly text?: string;
}

export interface ProbeFrame {
  readonly name: string;
  readonly id: number;
  readonly isExtended: boolean;
  readonly size: number;
  /** Each multiplexer before what it selects. */
  readonly signals: readonly ProbeSignal[];
}

/** It sends and receives every frame, so options that go by `-me` leave nothing out. */
export const NODE = "Probe";

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

export function signalLine(signal: ProbeSignal, { signals }: ProbeFrame): string {
  const { name, start, length, factor, offset, selector } = signal;
  const selects = signals.some((other) => other.selector?.name === name);
  const mark = `${selector ? `m${selector.ranges[0]?.[0]}` : ""}${selects ? "M" : ""}`;
  const layout = `${start}|${length}@${signal.isBigEndian ? 0 : 1}${signal.kind === "signed" ? "-" : "+"}`;
  return `SG_ ${name}${mark && ` ${mark}`} : ${layout} (${factor},${offset})`;
}

function detailsOf(id: number, { name, kind, length, initial, selector, text }: ProbeSignal): unknown[] {
  const ranges = selector?.ranges.map((range) => range.join("-")).join(", ");
  return [
    kind === "float" && `SIG_VALTYPE_ ${id} ${name} : ${length / 32};`,
    initial !== undefined && `BA_ "GenSigStartValue" SG_ ${id} ${name} ${initial};`,
    selector && `SG_MUL_VAL_ ${id} ${name} ${selector.name} ${ranges};`,
    text && `CM_ SG_ ${id} ${name} ${quoted(text)};\nCM_ BO_ ${id} ${quoted(text)};`,
    text && `VAL_ ${id} ${name} 0 ${quoted(text)} 1 "default" 2 "default" 3 "1st" 4 "" 5 "end" ;`,
  ];
}

export function dbcOf(frames: readonly ProbeFrame[]): string {
  const idOf = ({ id, isExtended }: ProbeFrame): number => id + (isExtended ? 2 ** 31 : 0);
  const declarations = frames.flatMap((frame) => [
    `\nBO_ ${idOf(frame)} ${frame.name}: ${frame.size} ${NODE}`,
    ...frame.signals.map((signal) => ` ${signalLine(signal, frame)} [0|0] ${quoted(signal.text ?? "")} ${NODE}`),
  ]);
  const details = frames.flatMap((frame) => frame.signals.flatMap((signal) => detailsOf(idOf(frame), signal)));
  const definition = '\nBA_DEF_ SG_ "GenSigStartValue" FLOAT -1000 1000;';
  return `${[`BU_: ${NODE}`, ...declarations, definition, ...details.filter(Boolean)].join("\n")}\n`;
}
