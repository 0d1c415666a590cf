import type { Diagnostic } from "../../src/index.js";
import { counted } from "../../src/text/counted.js";
import { byId, element } from "./dom.js";
import type { Editor } from "./editor.js";

const MOST_ROWS = 200;

function rowOf({ severity, code, message, hint, location }: Diagnostic, editors: readonly Editor[]): HTMLElement {
  const editor = editors.find(({ name }) => name === location?.file);
  const onclick = (): void => location && editor?.goTo(location);
  const place = location
    ? [element("button", { onclick, disabled: !editor }, `${location.file}:${location.line}`), " "]
    : [];
  const help = hint ? [element("small", {}, hint)] : [];
  return element("li", { className: severity }, ...place, `${message} [${code}]`, ...help);
}

/** In the list, errors first, and at their lines. */
export function showFindings(diagnostics: readonly Diagnostic[], editors: readonly Editor[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  const rows = [...errors, ...warnings].slice(0, MOST_ROWS).map((diagnostic) => rowOf(diagnostic, editors));
  const rest = diagnostics.length - rows.length;
  byId("findings").replaceChildren(...rows, ...(rest > 0 ? [element("li", {}, `and ${rest} more`)] : []));
  byId("status").textContent = `${counted(errors.length, "error")}, ${counted(warnings.length, "warning")}`;
  for (const editor of editors) editor.mark(diagnostics);
}
