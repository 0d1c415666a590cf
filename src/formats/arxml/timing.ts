import { give } from "../building/objects.js";
import type { Element } from "../xml/element.js";
import { type Documents, pathOf } from "./documents.js";
import type { FrameScope } from "./frame-scope.js";
import { count, milliseconds, nameOf } from "./values.js";

const SIGNAL_TYPES = new Map(
  Object.entries({
    TRIGGERED: "OnWriteWithRepetition",
    "TRIGGERED-WITHOUT-REPETITION": "OnWrite",
    "TRIGGERED-ON-CHANGE": "OnChangeWithRepetition",
    "TRIGGERED-ON-CHANGE-WITHOUT-REPETITION": "OnChange",
  }),
);

interface Timing {
  readonly pdu: Element;
  readonly cycle?: number | undefined;
  readonly startDelay?: number | undefined;
  readonly minDelay?: number | undefined;
  readonly event?: Element | undefined;
}

/** By the paths of their PDUs. */
function networkManagementCycles(documents: Documents): Map<string, Element | undefined> {
  const clusters = documents.elements("NM-CONFIG").flatMap((config) => config.all("CAN-NM-CLUSTER"));
  return new Map(
    clusters.flatMap((cluster) =>
      cluster
        .all("TX-NM-PDU-REF")
        .map((reference) => [documents.targetOf(reference), cluster.child("NM-MSG-CYCLE-TIME")] as const),
    ),
  );
}

function timingOf(pdu: Element, scope: FrameScope): Timing[] {
  const all = pdu.child("I-PDU-TIMING-SPECIFICATIONS", "I-PDU-TIMING") ?? pdu.child("I-PDU-TIMING-SPECIFICATION");
  if (!all) {
    const cycle = pdu.tag === "NM-PDU" && milliseconds(scope.documents.index(networkManagementCycles).get(pathOf(pdu)));
    return cycle ? [{ pdu, cycle }] : [];
  }
  const [whenTrue, whenFalse] = ["TRUE", "FALSE"].map((truth) => all.find(`TRANSMISSION-MODE-${truth}-TIMING`));
  const filters = all.all("DATA-FILTER-TYPE").map(({ text }) => text);
  const isNever = filters.length > 0 && filters.every((type) => type === "NEVER");
  if (filters.length > 0 && !filters.includes("ALWAYS") && !isNever && whenTrue) {
    const message = `the timing of PDU ${nameOf(pdu).name} depends on its values; that for a true condition was taken`;
    scope.leaveOut(whenFalse ?? whenTrue, message);
  }
  const mode = isNever ? whenFalse : (whenTrue ?? whenFalse ?? all);
  const cyclic = mode?.child("CYCLIC-TIMING");
  return [
    {
      pdu,
      cycle: milliseconds(cyclic?.child("TIME-PERIOD") ?? cyclic?.child("REPEATING-TIME")),
      startDelay: milliseconds(cyclic?.child("TIME-OFFSET") ?? cyclic?.child("STARTING-TIME")),
      minDelay: milliseconds(all.child("MINIMUM-DELAY")),
      event: mode?.child("EVENT-CONTROLLED-TIMING"),
    },
  ];
}

/** Says what the frame's PDUs ask for in the attributes of a DBC. */
export function addTiming(scope: FrameScope): void {
  const { frame } = scope.builder;
  const timings = scope.pdus.flatMap((pdu) => timingOf(pdu, scope));
  const cyclic = timings.filter(({ cycle }) => cycle).sort((a, b) => (a.cycle ?? 0) - (b.cycle ?? 0));
  const events = timings.filter(({ event }) => event);
  const first = cyclic[0] ?? events[0];
  if (!first) return;
  const slower = cyclic.find(({ cycle }) => cycle !== first.cycle);
  if (slower)
    scope.leaveOut(slower.pdu, `the PDUs of frame ${frame.name} differ in their cycles; ${first.cycle} ms was taken`);

  const eventPdus = new Set(events.map(({ pdu }) => pdu));
  const stated = scope.mappings.flatMap(({ pdu, mapping, signal }) => {
    const property = mapping.child("TRANSFER-PROPERTY");
    return property && eventPdus.has(pdu) ? [{ signal, at: property.at, type: SIGNAL_TYPES.get(property.text) }] : [];
  });
  for (const { signal, at, type } of stated) give(signal, at, { GenSigSendType: type });
  // Where signals say who triggers, the frame's own type must not make triggers of the others.
  const hasTriggers = events.length > 0 && (stated.length === 0 || stated.some(({ type }) => type));
  const isAllTriggers = stated.every(({ type }) => type);
  const event = events[0]?.event;
  const repeats = count(event?.child("NUMBER-OF-REPETITIONS") ?? event?.child("NUMBER-OF-REPEATS"));
  give(frame, first.pdu.at, {
    GenMsgSendType: first.cycle
      ? hasTriggers
        ? "CyclicAndEvent"
        : "Cyclic"
      : isAllTriggers
        ? "Event"
        : "NoMsgSendType",
    GenMsgCycleTime: first.cycle,
    GenMsgStartDelayTime: first.startDelay,
    GenMsgDelayTime: first.minDelay,
    GenMsgNrOfRepetition: repeats ? repeats + 1 : undefined,
    GenMsgCycleTimeFast: repeats ? milliseconds(event?.child("REPETITION-PERIOD")) : undefined,
  });
}
