import { Pages } from "../codec/multiplex.js";
import type { Segment } from "../codec/segments.js";
import { LIMITS, tooLarge } from "../diagnostics/limits.js";
import type { Bus } from "./bus.js";
import type { Frame } from "./frame.js";
import { ModelObject } from "./model-object.js";
import type { MultiplexCase } from "./multiplex.js";
import type { Signal } from "./signal.js";

export interface PageByte {
  readonly pieces: readonly { readonly signal: Signal; readonly segment: Segment }[];
}

/** One way to fill a frame: a case of each multiplexer that is present, and every signal that is then present. */
export class MultiplexPage extends ModelObject {
  readonly #size: number;

  /** @internal */
  constructor(
    readonly cases: readonly MultiplexCase[],
    readonly signals: readonly Signal[],
    size: number,
  ) {
    super();
    this.#size = size;
  }

  /** For every byte of the frame, the signals that have bits in it. */
  get layout(): readonly PageByte[] {
    return this.once("layout", () => {
      const bytes = Array.from({ length: this.#size }, () => ({ pieces: new Array<PageByte["pieces"][number]>() }));
      for (const signal of this.signals) {
        for (const segment of signal.segments) bytes[segment.index]?.pieces.push({ signal, segment });
      }
      return bytes;
    });
  }
}

const bytesOnPages = new WeakMap<Bus, number>();

/** @internal Throws a `Fault` if they are too many. Only what asks for pages is refused; a codec needs none. */
export function multiplexPagesOf(frame: Frame): MultiplexPage[] {
  const { plainSignals, size, bus } = frame;
  const pages = new Pages((signal: Signal) => signal.cases);
  const count = pages.count(plainSignals);
  if (count > LIMITS.framePages.max) throw tooLarge("framePages", frame.locate());
  return Array.from({ length: count }, (_, number) => {
    const { choices, signals } = pages.page(plainSignals, number);
    const bytes = signals.reduce((total, signal) => total + signal.byteCount, size + (bytesOnPages.get(bus) ?? 0));
    if (bytes > LIMITS.pageBytes.max) throw tooLarge("pageBytes", frame.locate());
    bytesOnPages.set(bus, bytes);
    return new MultiplexPage(
      choices.map(([, chosen]) => chosen),
      signals.toSorted((a, b) => a.index - b.index),
      size,
    );
  });
}
