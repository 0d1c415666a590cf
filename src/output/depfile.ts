import { sep } from "node:path";

// The colon of a Windows drive stays as it is.
const escaped = (path: string): string =>
  path
    .replaceAll(sep, "/")
    .replace(/[ #]|(?<!^[A-Za-z]):|:(?!\/)/g, "\\$&")
    .replaceAll("$", "$$$$");

/** A rule for Make or Ninja. The empty rules let a build go on after an input was deleted. */
export function depfileOf(outputs: readonly string[], inputs: readonly string[]): string {
  const rule = [`${outputs.map(escaped).join(" ")}:`, ...inputs.map(escaped)].join(" \\\n  ");
  return `${rule}\n\n${inputs.map((input) => `${escaped(input)}:\n`).join("")}`;
}
