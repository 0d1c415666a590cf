import type { FrameBuilder, Selection } from "../building/frame-builder.js";
import { Flaw, give, newSignal } from "../building/objects.js";
import { countOf, realOf, wholeOf } from "../building/values.js";
import type { DeclaredSignal } from "../database.js";
import { MAX_FRAME_SIZE } from "../frame-ids.js";
import { groupBy } from "../group-by.js";
import { asNumber, type Block, type SymFile } from "./file.js";
import { placeOf, setOrder, signalOf } from "./signal.js";
import { type Statement, unquoted, wordsOf } from "./statements.js";

/** The format has no nodes, only the view of one device. */
export const [DEVICE, OTHERS] = ["ECU", "Peripherals"];

const KEYS = "id type len dlc cycletime timeout mininterval brs valid color var sig mux".split(" ");

export const linesOf = (blocks: readonly Block[], ...keys: string[]): Statement[] =>
  blocks.flatMap(({ lines }) => lines.filter(({ key }) => keys.includes(key)));

const numberIn = ({ value, at }: Statement, read: typeof realOf): number =>
  read(wordsOf(value)[0] ?? "", at, "this value");

/** Fills a frame from all the blocks of its symbol. */
export function readSymbol(blocks: readonly Block[], file: SymFile, builder: FrameBuilder): void {
  const { frame } = builder;
  const comments = [...blocks, ...linesOf(blocks, "id")].map(({ comment }) => comment);
  frame.comments = [...new Set(comments.filter(Boolean))];
  givePageCycles(blocks.map((block) => ({ block, signals: readBlock(block, file, builder) })));
  // An outer multiplexer's line stands in each block of an inner one.
  for (const { labels } of frame.signals.filter(({ isMultiplexer }) => isMultiplexer)) {
    const firsts = [...groupBy(labels.splice(0), ({ value }) => value).values()];
    for (const [first] of firsts) if (first) labels.push(first);
  }

  /** The cases of a symbol may differ in what the model has once for a frame. */
  const numberOf = (
    choose: (...all: number[]) => number,
    read: typeof realOf,
    ...keys: string[]
  ): number | undefined => {
    const lines = linesOf(blocks, ...keys);
    const values = lines.map((line) => numberIn(line, read));
    const chosen = values.length > 0 ? values.reduce((a, b) => choose(a, b)) : undefined;
    const other = lines[values.findIndex((value) => value !== chosen)];
    if (other)
      builder.warn(
        "left-out",
        other.at,
        `the cases of frame ${frame.name} differ in this; ${chosen} was taken for the frame`,
      );
    return chosen;
  };
  const size = numberOf(Math.max, (text, at) => countOf(text, at, "a frame's length", MAX_FRAME_SIZE), "len", "dlc");
  frame.size = size ?? Math.max(8, Math.min(builder.usedSize, MAX_FRAME_SIZE));
  if (size === undefined)
    builder.warn("frame-size", frame.at, `frame ${frame.name} has no length; ${frame.size} bytes were taken`);
  give(frame, frame.at, {
    GenMsgCycleTime: numberOf(Math.min, realOf, "cycletime") || undefined,
    GenMsgDelayTime: numberOf(Math.min, realOf, "mininterval") || undefined,
  });
  const timeout = numberOf(Math.max, realOf, "timeout") || undefined;
  for (const signal of frame.signals) give(signal, frame.at, { GenSigTimeoutTime: timeout });

  const type = linesOf(blocks, "type").find(({ value }) => /^FD/i.test(value));
  const brs = linesOf(blocks, "brs")[0] ?? file.header.find(({ key }) => key === "brs");
  builder.setFormat(type !== undefined, (type ?? frame).at);
  if (type && brs) give(frame, brs.at, { CANFD_BRS: Number(/^(true|1)$/i.test(brs.value)) });
}

/** Where the pages differ, each signal has the cycle of the fastest that carries it. */
function givePageCycles(pages: readonly { block: Block; signals: readonly DeclaredSignal[] }[]): void {
  const timed = pages.flatMap(({ block, signals }) =>
    linesOf([block], "cycletime").map((line) => ({ at: line.at, signals, cycle: numberIn(line, realOf) })),
  );
  if (new Set(timed.map(({ cycle }) => cycle)).size < 2) return;
  const given = new Set<DeclaredSignal>();
  for (const { at, signals, cycle } of timed.filter(({ cycle }) => cycle > 0).sort((a, b) => a.cycle - b.cycle)) {
    for (const signal of signals) {
      if (signal.multiplexRanges.length > 0 && !given.has(signal)) give(signal, at, { GenSigCycleTime: cycle });
      given.add(signal);
    }
  }
}

/** Gives the signals that the block names. */
function readBlock({ section, lines, at }: Block, file: SymFile, builder: FrameBuilder): DeclaredSignal[] {
  const senders = section === "SEND" ? [DEVICE] : section === "RECEIVE" ? [OTHERS] : [DEVICE, OTHERS];
  const receivers = senders.map((sender) => ({ name: sender === DEVICE ? OTHERS : DEVICE, at })).reverse();
  builder.frame.senders.push(...senders.map((name) => ({ name, at })));
  builder.frame.receivers?.push(...receivers);
  const signals: DeclaredSignal[] = [];
  let selection: Selection | undefined;
  for (const line of lines.filter(({ key }) => key === "mux")) {
    selection = selectionOf(line, selection, builder);
    if (selection) signals.push(selection.multiplexer);
  }
  for (const line of lines) {
    if (line.key === "var" || line.key === "sig") signals.push(builder.add(signalOf(line, file, builder), selection));
    else if (!KEYS.includes(line.key))
      builder.warn("unknown-statement", line.at, "this line has no meaning in a symbol; it was skipped");
  }
  for (const signal of signals) signal.receivers.push(...receivers);
  return signals;
}

/** The multiplexer has no name; the line names one of its values. */
function selectionOf(line: Statement, outer: Selection | undefined, builder: FrameBuilder): Selection | undefined {
  const { at } = line;
  const [label = "", place, written, ...switches] = wordsOf(line.value);
  const [start, length] = placeOf(place, line);
  if (written === undefined) throw new Flaw(at, "expected Mux=name start,length value", "syntax");
  if (length === 0) return outer;
  const signal = newSignal({ name: `${builder.frame.name}_Mux`, at }, start, length);
  setOrder(signal, switches);
  signal.isMultiplexer = true;
  const [multiplexer, value] = [builder.add(signal, outer), wholeOf(asNumber(written), at, "a multiplex value")];
  multiplexer.labels.push({ at, value, label: unquoted(label) });
  return { multiplexer, value };
}
