import { startBitFromLowest } from "../codec/segments.js";
import { groupBy } from "./dictionary.js";
import { HeldReporter } from "../diagnostics/held-reporter.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import type { DeclaredFrame, DeclaredSignal } from "../formats/database.js";
import type { BusJob } from "../job.js";
import { type FrameEntry, newEntry, type SignalEntry } from "./network.js";
import { OPEN_TIMING, SENDS_NOTHING } from "./schedule.js";

/** One that the filters drop gets no signals. */
export function frameEntry(
  declared: DeclaredFrame,
  settings: BusJob,
  outer: PlaceReporter,
  carrier?: DeclaredFrame,
): FrameEntry {
  const report = outer instanceof HeldReporter ? outer : new HeldReporter(outer);
  const givesLowestBit = settings.motorolaStartBit === "lsb";
  const signals = declared.isWanted ? declared.signals.map((signal) => signalEntry(signal, givesLowestBit)) : [];
  return Object.assign(newEntry(declared), {
    declared,
    id: declared.id,
    isExtended: declared.isExtended,
    isJ1939: false,
    isFd: false,
    switchesBitrate: false,
    timing: OPEN_TIMING,
    report,
    signals,
    signalsByName: groupBy(signals, (signal) => signal.declared.name),
    special: new Map<string, SignalEntry>(),
    guards: [],
    pdus: declared.container?.pdus.map((pdu) => frameEntry(pdu, settings, report, declared)) ?? [],
    carrier,
  });
}

const NO_LABELS: SignalEntry["rawLabels"] = new Map();

function signalEntry(declared: DeclaredSignal, givesLowestBit: boolean): SignalEntry {
  const { startBit, length, isBigEndian, labels } = declared;
  return Object.assign(newEntry(declared), {
    declared,
    startBit: isBigEndian && givesLowestBit ? startBitFromLowest(startBit, length) : startBit,
    length,
    isBigEndian,
    labels,
    rawLabels: NO_LABELS,
    initial: 0n,
    sends: SENDS_NOTHING,
    isCoded: true,
    multiplexer: undefined,
    ranges: [],
    cases: [],
  });
}
