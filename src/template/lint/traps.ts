// What is legal, but seldom meant.
import { didYouMean } from "../../diagnostics/nearest.js";
import { ownWordFor } from "../engine/foreign-words.js";
import type { Template } from "../engine/renderer.js";
import type { Findings, Spot } from "./findings.js";
import { fieldNamesOf } from "./model-types.js";
import type { Found } from "./type-scope.js";
import { describeType, keyOf, listOf, present, type Type, valueOf } from "./types.js";

/** These say themselves which object they mean. */
const OUTER_NAMES = ["bus", "frame", "signal", "node", "options"];

const modelNameOf = ([shape]: Type): string | undefined => (shape?.kind === "model" ? shape.name : undefined);

export function warnOfFallingThrough(
  name: string,
  { type: found, owner, passed }: Found,
  spot: Spot,
  findings: Findings,
): void {
  const outer = modelNameOf(owner);
  const item = passed.find(({ type, role }) => role === "item" && modelNameOf(type))?.type;
  if (!item || !outer || OUTER_NAMES.includes(name)) return;
  // The list of a loop that is under way, as in `signals | count`.
  if (passed.some(({ type }) => keyOf(listOf(type)) === keyOf(found))) return;
  const own = ownWordFor(name, fieldNamesOf(item));
  const path = OUTER_NAMES.includes(outer.toLowerCase()) ? `${outer.toLowerCase()}.${name}` : undefined;
  if (!own && !path) return;
  const ways = [own && `'${own}' for its own`, path && `'${path}' if that is meant`].filter(Boolean);
  const message = `${describeType(item)} has no field '${name}', so this is that of the ${outer} around it`;
  findings.warn(spot, message, `write ${ways.join(", or ")}`);
}

export function warnOfIdleComparison(left: Type, right: Type, spot: Spot, findings: Findings): void {
  const [option, other] = present(left);
  const choices = option && !other && "choices" in option ? (option.choices ?? []).map(String) : [];
  const value = valueOf(right);
  if (choices.length === 0 || value === undefined || value === null || choices.includes(String(value))) return;
  const hint = didYouMean(String(value), choices) ?? `its choices are ${choices.join(", ")}`;
  findings.warn(spot, `this option is never '${value}'`, hint);
}

/** For a language in which nothing is escaped. */
export function warnOfSwallowedBrace({ text }: Template, at: number, spot: Spot, findings: Findings): void {
  if (!text.startsWith("{{{", at)) return;
  const hint = "for braces around a value, write { {{x}} }; for the value alone, {{x}}";
  findings.warn(spot, "{{{ opens one tag, so no brace is printed", hint);
}
