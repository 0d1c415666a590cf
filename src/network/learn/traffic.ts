import { inOrder, j1939Of, routesAmong } from "../../codec/j1939.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import { EXTENDED_FLAG, flaggedId } from "../../formats/frame-ids.js";
import type { Message } from "../../formats/recording/message.js";
import { readRecording } from "../../formats/recording/read.js";
import { groupBy } from "../dictionary.js";
import type { FrameEntry, Network } from "../network.js";
import { Track } from "./track.js";

/** A longer silence of the whole bus is a pause in the recording. */
const PAUSE_MS = 1000;
/** These bound the memory for a recording of noise. */
const MOST_IDS = 20_000;
const MOST_CHANNELS = 64;

/** What one interface has carried. */
class Traffic {
  count = 0;
  /** In ms, without pauses. */
  duration = 0;
  readonly unknownIds = new Set<number>();
  readonly #byId = new Map<number, { readonly frame: FrameEntry; readonly track: Track }>();
  #lastTime = -Infinity;

  constructor(
    readonly channel: string,
    private readonly frameOf: (id: number) => FrameEntry | undefined,
  ) {}

  add(message: Message): void {
    const { id, time } = message;
    this.count++;
    if (time > this.#lastTime && time - this.#lastTime < PAUSE_MS) this.duration += time - this.#lastTime;
    this.#lastTime = time;
    if (!this.#byId.has(id) && !this.unknownIds.has(id) && this.#byId.size + this.unknownIds.size < MOST_IDS) {
      const frame = this.frameOf(id);
      if (frame) this.#byId.set(id, { frame, track: new Track(frame.declared.size) });
      else this.unknownIds.add(id);
    }
    const known = this.#byId.get(id);
    if (known?.frame.declared.isWanted) known.track.add(message);
  }

  interrupt(): void {
    for (const { track } of this.#byId.values()) track.interrupt();
  }

  /** Of several J1939 senders, the one with the file's own id counts, else the busiest. */
  get tracks(): Map<FrameEntry, Track> {
    const rank = ([id, { frame, track }]: [number, { frame: FrameEntry; track: Track }]): number =>
      id === flaggedId(frame) ? Infinity : track.count;
    const entries = [...this.#byId].filter(([, { frame }]) => frame.declared.isWanted);
    return new Map(entries.sort((a, b) => rank(a) - rank(b)).map(([, { frame, track }]) => [frame, track]));
  }
}

function finderOf({ allFrames, frames }: Network): (id: number) => FrameEntry | undefined {
  const exact = new Map([...allFrames, ...frames].map((frame) => [flaggedId(frame), frame]));
  const groups = groupBy(
    allFrames.filter(({ isJ1939 }) => isJ1939),
    ({ id }) => j1939Of(id).pgn,
  );
  const routes = inOrder([...groups.values()].flatMap(routesAmong));
  return (id) => exact.get(id) ?? routes.find(({ mask, key }) => id >= EXTENDED_FLAG && (id & mask) === key)?.frame;
}

/** Each interface of the recordings. The first is the bus: the one with its name, else with most of its frames. */
export function trafficOf(network: Network, files: readonly string[], reporter: Reporter): Traffic[] {
  const frameOf = finderOf(network);
  const channels = new Map<string, Traffic>();
  for (const file of files) {
    for (const message of readRecording(file, reporter)) {
      if (!channels.has(message.channel) && channels.size < MOST_CHANNELS)
        channels.set(message.channel, new Traffic(message.channel, frameOf));
      channels.get(message.channel)?.add(message);
    }
    for (const traffic of channels.values()) traffic.interrupt();
  }
  const rank = ({ channel, tracks }: Traffic): number =>
    channel === network.name ? Number.MAX_VALUE : [...tracks.values()].filter(({ count }) => count > 0).length;
  return [...channels.values()].sort((a, b) => rank(b) - rank(a));
}
