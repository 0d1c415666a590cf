import { resolve, sep } from "node:path";
import type { Reporter } from "../diagnostics/reporter.js";

// Make and Ninja read the same file, but agree only on the escapes for a blank, #, : and $.

/** No spelling of these is text to either tool. */
const UNWRITABLE = /[\p{Cc};]|\\(?![\p{L}\p{N}_.-])|\\(?=.*[*?])|(?<=[*?].*)\\|:$/u;
/** Ninja 1.11 ends a name at these however they are written, so they get Make's spelling. */
const MISREAD_BY_NINJA = /[*?|"'&<>^`]/;
/** A wildcard, a member of an archive, or a blank that is dropped. Make's escapes would spoil the path for Ninja. */
const MISREAD_BY_MAKE = /\[.*\]|[) ]$/;
/** Before the colon, Make also sees an assignment, a pattern or a home folder. */
const MISREAD_AS_TARGET = /[=%]|^~/;

const withSlashes = (path: string): string => path.replaceAll(sep, "/");

// The colon of a Windows drive stays as it is.
const escaped = (path: string): string =>
  path.replace(/[ #*?]|(?<!^[A-Za-z]):|:(?!\/)/g, "\\$&").replaceAll("$", "$$$$");

const asPrerequisite = (path: string): string => escaped(path).replaceAll("|", "\\|");

/** The blank keeps Make from reading `&:`. */
const headOf = (targets: readonly string[]): string => `${targets.map(escaped).join(" ").replace(/&$/, "& ")}:`;

function check(path: string, isTarget: boolean, reporter: Reporter): void {
  const shown = (found: string): string => `${JSON.stringify(found)} in the path ${JSON.stringify(path)}`;
  const unwritable = UNWRITABLE.exec(path);
  if (unwritable) {
    const hint = "rename it, or leave out --depfile";
    return reporter.error("output-path", `a depfile cannot hold ${shown(unwritable[0])}`, { hint });
  }
  const misreadings = [
    ["Ninja", MISREAD_BY_NINJA.exec(path)],
    ["Make", MISREAD_BY_MAKE.exec(path) ?? (isTarget ? MISREAD_AS_TARGET.exec(path) : null)],
  ] as const;
  for (const [tool, found] of misreadings) {
    const hint = `rename it, or pass --allow depfile if you do not build with ${tool}`;
    if (found) reporter.warn("depfile", `in a depfile, ${tool} may misread ${shown(found[0])}`, { hint });
  }
}

/** A rule for Make or Ninja. The empty rules let a build go on after an input was deleted. */
export function depfileOf(outputs: readonly string[], inputs: readonly string[], reporter: Reporter): string {
  const targets = outputs.map(withSlashes);
  // To Make, a leading ~ is a home folder, and = in the first prerequisite or just after it is an assignment.
  const sources = inputs.map((path) => withSlashes(/^(~|[+!?:]*=)/.test(path) ? resolve(path) : path));
  const first = sources.find((path) => !path.includes("="));
  const prerequisites = [...new Set([first ?? [], sources].flat())];
  for (const path of targets) check(path, true, reporter);
  for (const path of prerequisites) check(path, first === undefined, reporter);

  const rule = [headOf(targets), ...prerequisites.map(asPrerequisite)].join(" \\\n  ");
  const deletable = prerequisites.filter((path) => !MISREAD_AS_TARGET.test(path) && !path.includes("|"));
  return `${rule}\n\n${deletable.map((path) => `${headOf([path])}\n`).join("")}`;
}
