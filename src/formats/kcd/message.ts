import type { FrameBuilder, Selection } from "../building/frame-builder.js";
import { give, newSignal, type Open } from "../building/objects.js";
import { countOf, limitOf, realOf, setLimits, wholeOf } from "../building/values.js";
import type { DeclaredSignal, Label, Name } from "../database.js";
import { MAX_FRAME_SIZE } from "../frame-ids.js";
import type { Element } from "../xml/element.js";
import { choiceOf, isSet, nameOf, optional, required, unknownIn } from "./values.js";

export class Message {
  constructor(
    private readonly builder: FrameBuilder,
    /** By their ids. */
    private readonly nodeNames: ReadonlyMap<string | undefined, string>,
  ) {}

  read(message: Element): void {
    const { builder } = this;
    const { frame } = builder;
    const notes = message.child("Notes")?.text;
    if (notes) frame.comments.push(notes);
    frame.senders = this.#nodesIn(message.child("Producer"));
    const interval = optional(message, "interval", realOf) || undefined;
    const sendType = isSet(message, "triggered") ? (interval ? "CyclicAndEvent" : "Event") : undefined;
    give(frame, message.at, { GenMsgCycleTime: interval, GenMsgSendType: sendType });
    if (isSet(message, "remote"))
      builder.warn("left-out", message.at, `the model has no remote frames, so ${frame.name} counts as a data frame`);
    this.#addSignals(message);
    const size = optional(message, "length", (text, at) =>
      text === "auto" ? undefined : countOf(text, at, "a frame's length", MAX_FRAME_SIZE),
    );
    frame.size = size ?? Math.min(builder.usedSize, MAX_FRAME_SIZE);
    builder.setFormat(isSet(message, "fd"), message.at);
  }

  #addSignals(owner: Element, selection?: Selection): void {
    this.#checkParts(owner);
    for (const element of owner.children().filter(({ tag }) => tag === "Signal" || tag === "Multiplex")) {
      const multiplexer = this.builder.add(this.#signalOf(element), selection);
      for (const group of element.tag === "Multiplex" ? element.children("MuxGroup") : []) {
        this.#addSignals(group, { multiplexer, value: wholeOf(required(group, "count"), group.at, "count") });
      }
    }
  }

  #signalOf(element: Element): Open<DeclaredSignal> {
    const [value, labels] = [element.child("Value"), element.child("LabelSet")];
    for (const part of [element, value, labels]) if (part) this.#checkParts(part);
    const offset = countOf(required(element, "offset"), element.at, "offset");
    const type = choiceOf(value, "type", ["unsigned", "signed", "single", "double"]);
    const floatLength = type === "single" ? 32 : type === "double" ? 64 : undefined;
    const length = optional(element, "length", countOf) ?? 1;
    const signal = newSignal(nameOf(element), offset, length, element.child("Notes")?.text);
    signal.isBigEndian = choiceOf(element, "endianess", ["little", "big"]) === "big";
    if (signal.isBigEndian) signal.startBit = offset ^ 7;
    signal.isSigned = type !== "unsigned";
    if (value && floatLength) signal.float = { at: value.at, length: floatLength };
    signal.factor = optional(value, "slope", realOf) ?? 1;
    signal.offset = optional(value, "intercept", realOf) ?? 0;
    signal.unit = value?.attributes?.unit ?? "";
    setLimits(signal, optional(value, "min", limitOf), optional(value, "max", limitOf));
    signal.receivers = this.#nodesIn(element.child("Consumer"));
    signal.labels = labels?.children().flatMap((label) => this.#labelOf(label, signal)) ?? [];
    signal.isMultiplexer = element.tag === "Multiplex";
    return signal;
  }

  #labelOf(element: Element, signal: Name): Label[] {
    const { at, tag } = element;
    const label = element.attributes?.name ?? "";
    const valueOf = (name: string): bigint => wholeOf(required(element, name), at, name);
    if (tag === "Label") return [{ at, label, value: valueOf("value") }];
    if (tag !== "LabelGroup") return [];
    if (valueOf("from") === valueOf("to")) return [{ at, label, value: valueOf("from") }];
    this.builder.warn("left-out", at, `label '${label}' of signal ${signal.name} is for a range, so it is left out`);
    return [];
  }

  #nodesIn(list: Element | undefined): Name[] {
    return (list?.children("NodeRef") ?? []).flatMap(({ attributes, at }) => {
      const name = this.nodeNames.get(attributes?.id?.trim());
      if (name !== undefined) return [{ name, at }];
      this.builder.warn(
        "unknown-reference",
        at,
        `no Node has the id '${attributes?.id ?? ""}'; this reference was skipped`,
      );
      return [];
    });
  }

  #checkParts(element: Element): void {
    for (const { at, message } of unknownIn(element)) this.builder.warn("left-out", at, message);
  }
}
