import type { Reporter } from "../../diagnostics/reporter.js";
import { EXTENDED_FLAG, hexId } from "../../formats/frame-ids.js";
import { groupBy } from "../dictionary.js";
import { guardSignalsOf } from "../guards.js";
import type { FrameEntry, Network } from "../network.js";
import { cycleOf, isOneCycle } from "./cycle.js";
import { GuardFinder } from "./guards.js";
import { Lesson } from "./lesson.js";
import { learnStartValues } from "./start-values.js";
import type { Step, Track } from "./track.js";
import { trafficOf } from "./traffic.js";

const LISTED = 12;
/** A frame that is there for less of the time is sent only while something lasts. */
const LEAST_PRESENCE = 0.6;

/** Finds in recordings what the network leaves open. */
export function learn(network: Network, files: readonly string[], reporter: Reporter): Lesson {
  const lesson = new Lesson();
  const [traffic, ...others] = trafficOf(network, files, reporter);
  const { tracks = new Map<FrameEntry, Track>(), duration = 0, count = 0, unknownIds = [] } = traffic ?? {};
  lesson.extent = `${count} frames in ${(duration / 1000).toFixed(1)} s`;
  const list = (heading: string, items: readonly string[]): void => {
    const more = items.length > LISTED ? ` and ${items.length - LISTED} more` : "";
    if (items.length > 0) lesson.unexplained.push(`${heading}: ${items.slice(0, LISTED).join(", ")}${more}`);
  };
  list(
    `${traffic?.channel} was taken for the bus, and these interfaces were left out`,
    others.map(({ channel }) => channel),
  );
  list(
    "the file has no frame for these ids",
    [...unknownIds].sort((a, b) => a - b).map((id) => hexId(id % EXTENDED_FLAG)),
  );

  const namesakes = groupBy(network.allFrames, ({ name }) => name);
  const left: Record<string, string[]> = {};
  for (const frame of network.frames) {
    const track = tracks.get(frame);
    const problems = [
      ...(track?.misfits ? ["these frames came shorter than the file says"] : []),
      ...(!track ? ["these frames were never heard"] : []),
      ...(namesakes.get(frame.name)?.length === 1 ? [] : ["--set cannot tell these frames from their namesakes"]),
    ];
    if (track?.count && namesakes.get(frame.name)?.length === 1)
      problems.push(...learnFrame(frame, track, duration, lesson));
    for (const problem of problems) (left[problem] ??= []).push(frame.name);
  }
  for (const [heading, names] of Object.entries(left)) list(heading, names);
  for (const message of lesson.unexplained) reporter.warn("unexplained", `--learn: ${message}`);
  return lesson;
}

/** Gives what is left open about its timing. */
function learnFrame(frame: FrameEntry, track: Track, duration: number, lesson: Lesson): string[] {
  const { steps, count } = track;
  const { timing } = frame;
  const found = cycleOf(steps.map(({ gap }) => gap));
  const cycle = found && count * found.ms >= LEAST_PRESENCE * duration ? found : undefined;
  if (cycle && timing.isOpen) {
    const evidence = `${cycle.fitting} of ${steps.length} gaps fit, with a deviation of ${cycle.deviation.toFixed(2)} ms`;
    lesson.claim(frame, undefined, "GenMsgCycleTime", cycle.ms, evidence);
  }
  // Across a lost frame, a counter jumps.
  const isDirect = ({ gap }: Step): boolean => !found || gap < found.ms || isOneCycle(gap, found.ms);
  const guards = new GuardFinder(frame, steps.filter(isDirect), lesson).find();
  learnStartValues(
    frame,
    [...track.firsts, ...steps.map(({ after }) => after)],
    [...guards, ...guardSignalsOf(frame)],
    lesson,
  );
  if (timing.isOpen && !cycle)
    return [found ? "these frames were cyclic for only a part of the time" : "these frames showed no cycle"];
  const differs =
    cycle &&
    !timing.isOpen &&
    ![timing.restCycle, timing.activeCycle].some((ms) => Math.abs(ms - cycle.ms) <= 0.1 * ms);
  return differs ? ["these frames have another cycle than was given, which was kept"] : [];
}
