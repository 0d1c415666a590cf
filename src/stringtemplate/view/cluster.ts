import { clusterName, type Job } from "../../job.js";
import type { Network } from "../../network/network.js";
import { flagMap } from "../java/hash-map.js";
import { PRINTED, type View } from "../java/values.js";
import { BusContext } from "./bus-context.js";
import { fileView, isNode, listOrNull, position, writtenId } from "./fields.js";
import { byId, byName, type Order, sortCommand } from "./frame-order.js";
import { type Frame, frameView } from "./frame.js";
import { optionFields } from "./options.js";

interface Bus extends View {
  readonly name: string;
  readonly frameAry: readonly Frame[] | null;
  readonly hasFloatingPointSignals: boolean;
  readonly hasScaledFloatingPointSignals: boolean;
}

/** The first argument of a root template. All outputs of a run share it. */
export function clusterView(job: Job, networks: readonly Network[]): View {
  let lastId = 0;
  const buses = networks.map((network, index) => {
    const bus = busView(job, index, new BusContext(network, () => ++lastId));
    // One serial number is skipped after each bus.
    lastId++;
    return bus;
  });
  const references = buses.flatMap((bus) => {
    const busIs = flagMap([bus.name]);
    return (bus.frameAry ?? []).map((frame) => ({ frame, bus, busIs, [PRINTED]: frame.name }));
  });
  const sorted = (order: Order): View[] | null => listOrNull(references.toSorted((a, b) => order(a.frame, b.frame)));
  return {
    name: clusterName(job),
    nodeName: job.me ?? null,
    busAry: listOrNull(buses),
    noBuses: buses.length,
    frameInFileOrderAry: listOrNull(references),
    frameByNameAry: sorted(byName),
    frameByIdAry: sorted(byId),
    noFrames: references.length,
    hasFloatingPointSignals: buses.some((bus) => bus.hasFloatingPointSignals),
    hasScaledFloatingPointSignals: buses.some((bus) => bus.hasScaledFloatingPointSignals),
  };
}

function busView(job: Job, index: number, context: BusContext): Bus {
  const { network } = context;
  const objId = context.nextId();
  const nodes = nodeViews(context);
  const lastById = new Map(network.frames.map((frame) => [writtenId(frame), frame]));
  const built = network.frames.map((frame, at) =>
    frameView(frame, { index: at, isAnnotated: lastById.get(writtenId(frame)) === frame }, context),
  );
  const frames = built.map(({ frame }) => frame);
  const floats = built.flatMap(({ signals }) => signals.filter((signal) => !signal.isInteger));
  return {
    name: network.name,
    ...position(index),
    objId,
    ...context.annotationFields("bus", network),
    networkFile: fileView(network.settings.dbc),
    nodeAry: listOrNull(nodes),
    frameAry: listOrNull(frames),
    noFrames: frames.length,
    sortFrameAry: sortCommand(frames),
    ...context.attributes.definitionFields(),
    ...optionFields(job.options, network.settings.options),
    isTransmissionDirectionInverted: network.settings.invert === true,
    hasFloatingPointSignals: floats.length > 0,
    hasScaledFloatingPointSignals: floats.some((signal) => !signal.isVoidScaling),
  };
}

function nodeViews(context: BusContext): View[] {
  const { database, nodes } = context.network;
  const names = database.nodes.filter(isNode).map(({ name }) => name);
  return names.map((name, index) => {
    const entry =
      names.lastIndexOf(name) === index ? (nodes.get(name) ?? { comments: [], attributeValues: [] }) : undefined;
    return { name, ...position(index), objId: context.nextId(), ...context.annotationFields("node", entry) };
  });
}
