import { join } from "node:path";
import { didYouMean } from "../../diagnostics/nearest.js";
import type { Group } from "../group/group.js";
import type { Library } from "../group/library.js";
import { EXTENSION, filesIn, GROUP_FILE } from "../group/search.js";
import { isAboutGroup, mayBePlain } from "../group/plain-files.js";
import { type Findings, Spot } from "./findings.js";
import type { TemplateChecker } from "./template-checker.js";
import { TypeScope } from "./type-scope.js";
import { UNKNOWN } from "./types.js";

const ANYWHERE = new TypeScope().with(UNKNOWN, "value");

const nameOf = (file: string): string => file.replace(/\.[^./]*$/, "");

/** Warns of the group's own templates and definitions that no output reaches, and checks what can be checked in them. */
export function warnOfUnused(group: Group, library: Library, checker: TemplateChecker, findings: Findings): void {
  const [folder = "", ...bases] = group.folders;
  const inherited = bases.flatMap((base) => filesIn(base)).map(nameOf);
  const unused = filesIn(folder).flatMap((file) => {
    const name = nameOf(file);
    // A folder holds all sorts of plain files. One that is named nearly like an inherited template was meant for it.
    const isMeant =
      file.endsWith(EXTENSION) || (mayBePlain(file) && !isAboutGroup(file) && didYouMean(name, inherited));
    const template = isMeant ? library.templateIn(join(folder, file), name) : undefined;
    return template && !checker.hasReached(template) ? [{ name, template }] : [];
  });
  for (const { name, template } of unused) {
    const overridesNothing = bases.length > 0 && !inherited.includes(name);
    const message = `'${name}' ${overridesNothing ? "overrides nothing, and no output uses it" : "is used by no output"}`;
    findings.warn(Spot.in(template), message, overridesNothing ? didYouMean(name, inherited) : undefined);
  }

  const used = new Set(checker.terms.usedDefinitions);
  for (const [name, locate] of group.definitionPlaces) {
    if (used.has(name) || locate().file !== join(folder, GROUP_FILE)) continue;
    const spot = Spot.in({ text: "", locate });
    findings.warn(spot, `the definition '${name}' is used by no output`, didYouMean(name, used));
    checker.terms.typeOf({ kind: "path", names: [name], at: 0 }, ANYWHERE, spot);
  }
  for (const { template } of unused) checker.check(template, ANYWHERE);
}
