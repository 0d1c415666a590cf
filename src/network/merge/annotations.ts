import type { PlaceReporter } from "../../diagnostics/reporter.js";
import { locate } from "../../diagnostics/source.js";
import type { Attribute, Declared, Name } from "../../formats/database.js";
import { knownAttribute } from "../known-attributes.js";

export const nameOf = ({ name, longName }: Declared): string => longName ?? name;

/** An error at the later place that also shows the earlier. */
export function conflict(problem: string, earlier: Name, later: Name, hint: string, { reporter }: PlaceReporter): void {
  reporter.error("conflict", problem, { location: locate(later.at), notes: notesOn(earlier), hint });
}

export function notesOn({ at }: Name): string[] {
  const { file, line, column, lineText } = locate(at);
  return [`${file}:${line}:${column}: the other is here`, `  ${lineText.trim().slice(0, 160)}`];
}

/** What an object says itself, and what its file's defaults say of attributes with a meaning. */
function statedBy({ attributeValues, origin }: Declared, kind: string | undefined): Map<string, Attribute> {
  const defaults = (origin?.attributeDefaults ?? []).filter(
    (given) => given.kind === kind && given.value && knownAttribute(given.name)?.type === "number",
  );
  const stated = [...defaults.reverse(), ...attributeValues].filter(({ value }) => value !== undefined);
  return new Map(stated.map((given) => [given.name, given]));
}

/** Numbers with a meaning must agree. Of other values, which formats spell in their own ways, the first counts. */
export function joinAnnotations(
  kept: Declared,
  other: Declared,
  report: PlaceReporter,
  kind?: "frame" | "signal",
): void {
  kept.comments.push(...other.comments.filter((comment) => !kept.comments.includes(comment)));
  const own = statedBy(kept, kind);
  for (const [name, given] of statedBy(other, kind)) {
    const earlier = own.get(name);
    const known = knownAttribute(name);
    if (!earlier) kept.attributeValues.push(given);
    else if (String(earlier.value) !== String(given.value) && known) {
      const problem = `${name} of ${nameOf(other)} is ${given.value} here, and ${earlier.value} in ${locate(earlier.at).file}`;
      if (known.type === "number") conflict(problem, earlier, given, "correct a file, or decide with --set", report);
      else
        report.reporter.warn("merged", `${problem}, which counts`, {
          location: locate(given.at),
          notes: notesOn(earlier),
        });
    }
  }
}
