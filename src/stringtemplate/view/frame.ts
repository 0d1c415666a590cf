import { segmentsOf } from "../../codec/segments.js";
import { dlcOf } from "../../codec/wire.js";
import { groupBy } from "../../network/dictionary.js";
import { EXTENDED_FLAG } from "../../formats/frame-ids.js";
import type { FrameEntry, SignalEntry } from "../../network/network.js";
import { hashMap } from "../java/hash-map.js";
import { PRINTED, type View } from "../java/values.js";
import type { BusContext } from "./bus-context.js";
import { isNode, listOrNull, position, writtenId } from "./fields.js";
import { selectorsOf } from "./multiplexing.js";
import { type Signal, signalView } from "./signal.js";

export interface Frame extends View {
  readonly name: string;
  readonly id: number;
  readonly isExtId: boolean;
  readonly size: number;
  readonly isSent: boolean;
  readonly isReceived: boolean;
}

const MAX_PDU_SIZE = 1785;

/** The frame with its one Pdu, and all its signals in file order. */
export function frameView(
  frame: FrameEntry,
  { index, isAnnotated }: { index: number; isAnnotated: boolean },
  context: BusContext,
): { frame: Frame; signals: Signal[] } {
  const { name, size, senders, written, byFlag } = frame.declared;
  const id = writtenId(frame);
  const { me, invert } = context.network.settings;
  const first = written && !byFlag ? written.sender : senders[0];
  const sender = first && isNode(first) ? first.name : null;
  const reachesMe = ({ declared }: SignalEntry): boolean =>
    byFlag ? !byFlag.isSent : declared.receivers.some((node) => node.name === me && isNode(node));
  const [sends, receives] = byFlag ? [byFlag.isSent, !byFlag.isSent] : [sender === me, frame.signals.some(reachesMe)];
  const shared = {
    name,
    id: id % EXTENDED_FLAG,
    isExtId: id >= EXTENDED_FLAG,
    size,
    sender,
    isSent: invert ? receives && !sends : sends,
    isReceived: invert ? sends : receives,
    ...context.annotationFields("frame", isAnnotated ? frame : undefined),
  };

  const pduId = context.nextId();
  const [selector] = selectorsOf(frame);
  const special = [...frame.special];
  const views = new Map(
    frame.signals.map((signal) => {
      const role = {
        isSelector: signal === selector,
        isReceived: invert ? sends : reachesMe(signal),
        isAnnotated: isAnnotated && frame.signalsByName.get(signal.declared.name)?.at(-1) === signal,
        specialNames: special.filter(([, match]) => match === signal).map(([request]) => request),
      };
      return [signal, signalView(signal, role, context)];
    }),
  );
  const signals = [...views.values()];
  const pdu = {
    ...shared,
    ...position(0),
    objId: pduId,
    desc: null,
    offsetInFrame: 0,
    maxSize: MAX_PDU_SIZE,
    ...signalLists(signals),
    idxByteInitialNullAry: listOrNull(unfilledBytes(frame)),
    specialSignalMap: hashMap(special.map(([request, signal]) => [request, views.get(signal)])),
  };
  const own = { ...position(index), objId: context.nextId(), DLC: dlcOf(size), pduAry: [pdu], noPdus: 1 };
  return { frame: { ...shared, ...own }, signals };
}

function sortedSignals(signals: readonly Signal[]): View {
  const sorted = signals.toSorted((a, b) => a.startBit - b.startBit);
  sorted.forEach((signal, index) => Object.assign(signal, position(index)));
  return { signalAry: listOrNull(sorted), noSignals: sorted.length };
}

function signalLists(signals: readonly Signal[]): View {
  const multiplexed = signals.filter((signal) => signal.isMuxedSignal);
  // The sets are numbered as they occur in the file, and only then sorted.
  const sets = [...groupBy(multiplexed, (signal) => signal.muxValue)]
    .map(([muxValue, members], index) => ({
      muxValue,
      ...position(index),
      ...sortedSignals(members),
      [PRINTED]: String(muxValue),
    }))
    .sort((a, b) => (a.muxValue < b.muxValue ? -1 : 1));
  return {
    ...sortedSignals(signals.filter((signal) => !signal.isMuxedSignal && !signal.isMuxSelector)),
    muxSelector: signals.find((signal) => signal.isMuxSelector) ?? null,
    muxSignalSetAry: listOrNull(sets),
    noMuxSignalSets: sets.length,
    totalNoSignals: signals.length,
  };
}

/** The bytes that pack code must clear first, because no single signal always overwrites them whole. */
function unfilledBytes({ signals, declared }: FrameEntry): number[] {
  const segments = signals.filter((signal) => !signal.multiplexer).flatMap(segmentsOf);
  const filled = new Set(segments.filter(({ mask }) => mask === 0xff).map(({ index }) => index));
  return Array.from({ length: declared.size }, (_, index) => index).filter((index) => !filled.has(index));
}
