import { Fault } from "../../diagnostics/diagnostic.js";
import { PlaceReporter, type Reporter } from "../../diagnostics/reporter.js";
import { locate } from "../../diagnostics/source.js";
import { BusBuilder } from "../building/bus-builder.js";
import { give } from "../building/objects.js";
import type { Database } from "../database.js";
import type { ReadSettings, Supply } from "../reader.js";
import { ARXML_OTHERS } from "../xml/dialects.js";
import type { Element } from "../xml/element.js";
import { Documents, pathOf, rootOf } from "./documents.js";
import { addFrames } from "./frames.js";
import { Traffic } from "./traffic.js";
import { commentOf, nameOf, real } from "./values.js";

/** One offer for each CAN cluster in each file. */
export function readArxml(roots: readonly Element[], reporter: Reporter): Supply {
  const documents = new Documents(roots);
  const clusters = documents.elements(/^(CAN|J-1939)-CLUSTER$/);
  const others = documents.elements(ARXML_OTHERS);
  if (clusters.length === 0) refuse(roots[0] as Element, others[0]);
  for (const other of others.filter(({ tag }) => tag.endsWith("CLUSTER"))) {
    new PlaceReporter(reporter).warn("left-out", other.at, `${other.name} is a ${other.tag}; only CAN is read`);
  }
  const hasNamesake = (cluster: Element): boolean =>
    clusters.some((other) => other !== cluster && other.name === cluster.name && rootOf(other) === rootOf(cluster));
  return clusters.map((cluster) => ({
    file: locate(cluster.at).file,
    channel: hasNamesake(cluster) ? pathOf(cluster) : nameOf(cluster).name,
    read: (settings) => readCluster(cluster, documents, settings, reporter),
  }));
}

function refuse(root: Element, other: Element | undefined): never {
  const isConfiguration = other?.tag.includes("CONFIGURATION");
  const hint = isConfiguration
    ? "it configures one control unit's software; ask for the system description or the ECU extract"
    : "if the cluster is in another file, add that with --merge";
  throw new Fault("not-dbc", "this ARXML has no CAN cluster", { location: locate((other ?? root).at), hint });
}

function readCluster(cluster: Element, documents: Documents, settings: ReadSettings, reporter: Reporter): Database {
  const builder = new BusBuilder(cluster.at, settings, reporter);
  const { database, report } = builder;
  // AUTOSAR 3 has no variants.
  const [variant = cluster, second] = cluster.all(`${cluster.tag}-CONDITIONAL`);
  if (second) report.warn("left-out", second.at, `cluster ${cluster.name} has several variants; the first was taken`);
  if (commentOf(cluster)) database.comments.push(commentOf(cluster));
  builder.attempt(() =>
    give(database, variant.at, {
      Baudrate: real(variant.child("BAUDRATE") ?? variant.child("SPEED")),
      BaudrateCANFD: real(variant.child("CAN-FD-BAUDRATE")),
      ProtocolType: cluster.tag === "J-1939-CLUSTER" ? "J1939" : undefined,
    }),
  );
  for (const channel of variant.child("PHYSICAL-CHANNELS")?.children() ?? []) {
    addFrames(channel, builder, documents, new Traffic(channel, documents, builder));
  }
  return builder.finish();
}
