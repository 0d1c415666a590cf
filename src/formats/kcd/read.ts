import { Fault } from "../../diagnostics/diagnostic.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import { locate } from "../../diagnostics/source.js";
import { BusBuilder } from "../building/bus-builder.js";
import { give } from "../building/objects.js";
import { countOf, realOf } from "../building/values.js";
import type { Database } from "../database.js";
import type { ReadSettings, Supply } from "../reader.js";
import type { Element } from "../xml/element.js";
import { Message } from "./message.js";
import { choiceOf, nameOf, optional, required, unknownIn } from "./values.js";

export function readKcd(root: Element, reporter: Reporter): Supply {
  const buses = root.children("Bus");
  const location = locate(root.at);
  if (buses.length === 0) throw new Fault("not-dbc", "this KCD file has no Bus", { location });
  return buses.map((bus) => ({
    file: location.file,
    channel: bus.attributes?.name || undefined,
    read: (settings) => readBus(root, bus, settings, reporter),
  }));
}

function readBus(root: Element, bus: Element, settings: ReadSettings, reporter: Reporter): Database {
  const builder = new BusBuilder(bus.at, settings, reporter);
  const { database, report } = builder;
  const document = root.child("Document");
  database.version = document?.attributes?.version ?? "";
  if (document?.text) database.comments.push(document.text);
  builder.attempt(() => give(database, bus.at, { Baudrate: optional(bus, "baudrate", realOf) }));

  const nodes = root.children("Node");
  for (const node of nodes) builder.addNode(nameOf(node));
  for (const element of [root, bus, ...nodes])
    for (const { at, message } of unknownIn(element)) report.warn("left-out", at, message);
  const nodeNames = new Map(nodes.map((node) => [node.attributes?.id?.trim(), nameOf(node).name]));

  for (const message of bus.children("Message")) {
    builder.addFrame(
      nameOf(message),
      () => ({
        id: countOf(required(message, "id"), message.at, "an id", 2 ** 32 - 1),
        isExtended: choiceOf(message, "format", ["standard", "extended"]) === "extended",
        at: message.at,
      }),
      (frame) => new Message(frame, nodeNames).read(message),
    );
  }
  return builder.finish();
}
