import type { Message } from "../../formats/recording/message.js";

/** Two messages of one id in a row. */
export interface Step {
  readonly gap: number;
  readonly before: Buffer;
  readonly after: Buffer;
}

const KEPT_STEPS = 2000;
const KEPT_FIRSTS = 64;

/** What is kept of one id's messages: the first ones, and an even sample of the rest, so that memory has a bound. */
export class Track {
  count = 0;
  misfits = 0;
  readonly #firsts: string[] = [];
  // Both payloads in one text, which takes far less memory than two buffers.
  readonly #pairs: string[] = [];
  readonly #gaps: number[] = [];
  #stepCount = 0;
  #last: Message | undefined;
  #random = 1;

  constructor(private readonly size: number) {}

  add(message: Message): void {
    if (message.hex.length < 2 * this.size) return void this.misfits++;
    if (this.count++ < KEPT_FIRSTS) this.#firsts.push(this.#packed(message));
    const last = this.#last;
    this.#last = message;
    if (!last || message.time < last.time) return;
    this.#random = (this.#random * 48271) % 0x7fffffff;
    const place = ++this.#stepCount <= KEPT_STEPS ? this.#stepCount - 1 : this.#random % this.#stepCount;
    if (place >= KEPT_STEPS) return;
    this.#gaps[place] = message.time - last.time;
    this.#pairs[place] = this.#packed(last, message);
  }

  /** The next message is from another recording. */
  interrupt(): void {
    this.#last = undefined;
  }

  get firsts(): Buffer[] {
    return this.#firsts.map((text) => Buffer.from(text, "latin1"));
  }

  get steps(): Step[] {
    return this.#pairs.map((text, place) => {
      const both = Buffer.from(text, "latin1");
      return { gap: this.#gaps[place] ?? 0, before: both.subarray(0, this.size), after: both.subarray(this.size) };
    });
  }

  #packed(...messages: Message[]): string {
    return Buffer.from(messages.map(({ hex }) => hex.slice(0, 2 * this.size)).join(""), "hex").toString("latin1");
  }
}
