import type { Open } from "../building/objects.js";
import type { DeclaredSignal } from "../database.js";
import type { Element } from "../xml/element.js";
import type { FrameScope } from "./frame-scope.js";
import { limit, real, whole } from "./values.js";

/** Raw, both included. */
export type Bounds = readonly [low?: number | undefined, high?: number | undefined];

export function boundsOf(owner: Element | undefined, { float }: DeclaredSignal): Bounds {
  const boundOf = (tag: string, inwards: number): number | undefined => {
    const [element, value] = [owner?.child(tag), limit(owner?.child(tag))];
    if (value === undefined || !Number.isFinite(value)) return undefined;
    return element?.attributes?.["INTERVAL-TYPE"] === "OPEN" && !float ? value + inwards : value;
  };
  return [boundOf("LOWER-LIMIT", 1), boundOf("UPPER-LIMIT", -1)];
}

/** Sets factor, offset and labels, and gives the bounds of the scale. Undefined if the values must stay raw. */
export function applyMethod(method: Element, signal: Open<DeclaredSignal>, scope: FrameScope): Bounds | undefined {
  const scales = method.child("COMPU-INTERNAL-TO-PHYS")?.all("COMPU-SCALE") ?? [];
  const isText = (scale: Element): boolean =>
    scale.child("COMPU-CONST", "VT") !== undefined || scale.child("MASK") !== undefined;
  for (const scale of scales.filter(isText)) addLabel(scale, signal, scope);

  const numeric = scales.filter((scale) => !isText(scale));
  const lines = numeric.map(lineOf);
  const [line = { factor: 1, offset: 0 }] = lines;
  const isInverse = scales.length === 0 && method.child("COMPU-PHYS-TO-INTERNAL")?.find("COMPU-SCALE");
  if (isInverse || lines.some((other) => other?.factor !== line.factor || other.offset !== line.offset)) {
    const problem = isInverse ? "is given only from physical to raw" : "is not one linear function";
    scope.leaveOut(method, `the scaling ${method.name} ${problem}, so signal ${signal.name} stays raw`);
    return undefined;
  }
  Object.assign(signal, line);
  const ends = (side: 0 | 1, choose: (a: number, b: number) => number): number | undefined =>
    numeric.length === 0
      ? undefined
      : numeric
          .map((scale) => boundsOf(scale, signal)[side])
          .reduce((a, b) => (a === undefined || b === undefined ? undefined : choose(a, b)));
  return [ends(0, Math.min), ends(1, Math.max)];
}

function lineOf(scale: Element): { factor: number; offset: number } | undefined {
  if (scale.child("COMPU-CONST")) return undefined;
  const terms = (tag: string): number[] =>
    scale
      .find(tag)
      ?.children("V")
      .map((term) => real(term) ?? 0) ?? [];
  const numerator = terms("COMPU-NUMERATOR");
  const [constant = 0, linear = numerator.length > 0 ? 0 : 1, ...higher] = numerator;
  const [divisor = 1, ...higherBelow] = terms("COMPU-DENOMINATOR");
  const line = { factor: linear / divisor + 0, offset: constant / divisor + 0 };
  return [...higher, ...higherBelow].some(Boolean) || !Number.isFinite(line.factor + line.offset) ? undefined : line;
}

function addLabel(scale: Element, signal: DeclaredSignal, scope: FrameScope): void {
  const label = (scale.child("COMPU-CONST", "VT") ?? scale.child("SHORT-LABEL"))?.text ?? "";
  const [lower, upper] = [scale.child("LOWER-LIMIT"), scale.child("UPPER-LIMIT")];
  const raw = limit(lower) ?? limit(upper);
  const isSingle = !scale.child("MASK") && Number.isInteger(raw) && (!lower || !upper || limit(lower) === limit(upper));
  const value = isSingle ? whole(lower ?? upper) : undefined;
  if (value !== undefined) signal.labels.push({ at: scale.at, value, label });
  else
    scope.leaveOut(scale, `label '${label}' of signal ${signal.name} is for a range or some bits, so it is left out`);
}
