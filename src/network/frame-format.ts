import { LONGEST_GROUP } from "../codec/j1939.js";
import { dlcOf } from "../codec/wire.js";
import type { Place } from "../diagnostics/source.js";
import type { Database, Scalar } from "../formats/database.js";
import { EXTENDED_FLAG, formatLabel } from "../formats/frame-ids.js";
import { busAttributeOf } from "./attributes.js";
import { dictionary, groupBy } from "./dictionary.js";
import type { FrameEntry, Network } from "./network.js";

const ATTRIBUTE = "VFrameFormat";

// The labels of the attribute, and their numbers in files that define it as an INT.
const FD = /FD|^1[45]$/i;
const J1939 = /J1939|^3$/i;
const CLASSIC = /^((Standard|Extended)CAN|[01])$/i;
const EXTENDED = /^(Extended|1$|15$)/i;

const formatOf = (frame: FrameEntry): string => String(frame.attributes[ATTRIBUTE] ?? "");
const ownFormatAt = (frame: FrameEntry): Place | undefined =>
  frame.attributeValues.findLast(({ name }) => name === ATTRIBUTE)?.at;

/** Decides for each frame whether it is J1939 or CAN FD, and whether it switches the bit rate. */
export function resolveFormats({ allFrames, database }: Network): void {
  for (const [origin, frames] of groupBy(allFrames, ({ declared }) => declared.origin)) {
    resolveFormatsIn(origin ?? database, frames);
    // What its own file implied, it must now say itself.
    for (const frame of origin ? frames : []) state(frame);
  }
}

function state(frame: FrameEntry): void {
  const value = frame.isJ1939 && !frame.isFd ? "J1939PG" : formatLabel(frame, frame.isFd);
  frame.attributes = dictionary<Scalar>(frame.attributes, { [ATTRIBUTE]: value });
}

function resolveFormatsIn(file: Database, frames: readonly FrameEntry[]): void {
  const isJ1939Bus = /J1939|ISO ?11783|NMEA ?2000/i.test(String(busAttributeOf(file, "ProtocolType")));
  const isFdBus = FD.test(String(busAttributeOf(file, "BusType")));
  // Editors leave out what equals the default, so where J1939 frames are marked, the others are not J1939.
  const marksJ1939 = frames.some((frame) => J1939.test(formatOf(frame)));
  for (const frame of frames) {
    const format = formatOf(frame);
    const isOwn = ownFormatAt(frame) !== undefined;
    const { size } = frame.declared;
    const isPlain = isOwn ? CLASSIC.test(format) || FD.test(format) : marksJ1939 && EXTENDED.test(format);
    frame.isJ1939 = frame.isExtended && (J1939.test(format) || (isJ1939Bus && !isPlain));
    const isClassic = frame.isJ1939 || (CLASSIC.test(format) && (isOwn || !isFdBus));
    frame.isFd = size <= 64 && (FD.test(format) || (size > 8 && !isClassic));
    frame.switchesBitrate = frame.isFd && !/^(0|false|no|off)$/i.test(String(frame.attributes.CANFD_BRS));
  }
}

export function checkFormat(frame: FrameEntry): void {
  const { name, report, declared } = frame;
  const { at, id, size } = declared;
  const formatAt = ownFormatAt(frame);
  if (formatAt !== undefined && !frame.isExtended && /^Extended|J1939/i.test(formatOf(frame))) {
    const message = `frame ${name} is called extended here, but its id lacks bit 31; it counts as standard`;
    report.warn("frame-id", formatAt, message, `if it is extended, write its id as ${id + EXTENDED_FLAG}`);
  }
  if (frame.isJ1939 && !frame.isFd && size <= LONGEST_GROUP) return;
  if (dlcOf(size) === null) {
    report.warn("frame-size", at, `frame ${name} has ${size} bytes, which no CAN or CAN FD frame has`);
  } else if (size > 8 && !frame.isFd) {
    const message = `frame ${name} has ${size} bytes, but ${ATTRIBUTE} marks it as classic CAN, so it is not CAN FD`;
    const hint = `it needs a transport protocol; if it is CAN FD, give it a ${ATTRIBUTE} that says so`;
    report.warn("frame-size", at, message, hint);
  }
}
