import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Location } from "../diagnostics/source.js";
import { APPLICATION, VERSION } from "../product.js";

/** For pipelines: all findings, none folded. */
export const diagnosticData = (diagnostics: readonly Diagnostic[], form: "json" | "sarif"): string =>
  `${JSON.stringify(form === "json" ? diagnostics.map(recordOf) : sarifOf(diagnostics), null, 2)}\n`;

function recordOf({ severity, code, message, location, notes = [], hint }: Diagnostic): object {
  const { file = null, line = null, column = null } = location ?? {};
  return { severity, code, message, file, line, column, notes, hint: hint ?? null };
}

function sarifOf(diagnostics: readonly Diagnostic[]): object {
  const rules = [...new Set(diagnostics.map(({ code }) => code))].map((id) => ({ id }));
  const results = diagnostics.map(({ severity, code, message, location, notes = [], hint }) => ({
    ruleId: code,
    level: severity,
    message: { text: [message, ...notes, ...(hint ? [`help: ${hint}`] : [])].join("\n") },
    locations: location ? [{ physicalLocation: physicalLocationOf(location) }] : [],
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: APPLICATION, version: VERSION, rules } }, columnKind: "utf16CodeUnits", results }],
  };
}

function physicalLocationOf({ file, line, column }: Location): object {
  const uri = isAbsolute(file)
    ? pathToFileURL(file).href
    : file.replaceAll(sep, "/").split("/").map(encodeURIComponent).join("/");
  return { artifactLocation: { uri }, region: { startLine: line, startColumn: column } };
}
