import { WARNING_CODES } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Location } from "../diagnostics/source.js";
import { checksTemplates, type Job } from "../job.js";
import { groupBy } from "../network/dictionary.js";
import { counted } from "../text/counted.js";

const SHOWN_WARNINGS = 3;
const SHOWN_ERRORS = 100;
const EXCERPT_WIDTH = 160;

// A file's text must not be able to steer the terminal.
// eslint-disable-next-line no-control-regex
const printable = (text: string): string => text.replace(/[\0-\x1F\x7F-\x9F]/g, " ");

function excerpt({ lineText, column }: Location): string[] {
  if (lineText.trim() === "") return [];
  const start = column > EXCERPT_WIDTH - 20 ? column - EXCERPT_WIDTH / 2 : 0;
  const end = start + EXCERPT_WIDTH;
  const lead = start > 0 ? "…" : "";
  return [
    lead + lineText.slice(start, end) + (end < lineText.length ? "…" : ""),
    `${" ".repeat(lead.length + column - 1 - start)}^`,
  ];
}

export function diagnosticText({ severity, code, message, location, notes = [], hint }: Diagnostic): string {
  const place = location ? `${location.file}:${location.line}:${location.column}` : "gen";
  const more = [...(location ? excerpt(location) : []), ...notes, ...(hint ? [`help: ${hint}`] : [])];
  return [`${place}: ${severity}: ${message} [${code}]`, ...more.map((line) => `  ${line}`)].map(printable).join("\n");
}

/** The last line of a run that only checks. */
export function summaryOf(job: Job, diagnostics: readonly Diagnostic[]): string {
  const files = new Set(job.buses.flatMap(({ dbc, merge = [] }) => [dbc, ...merge]));
  const templates = new Set(job.outputs?.map(({ template }) => template));
  const what = checksTemplates(job) ? [...templates].join(", ") : counted(files.size, "file");
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return `checked ${what}: ${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}`;
}

export interface Paragraph {
  readonly severity: Diagnostic["severity"];
  readonly text: string;
}

/** Kind by kind for each file, and errors last, where they are seen. Unless `showsAll`, a long run is folded. */
export function paragraphsOf(diagnostics: readonly Diagnostic[], showsAll: boolean): Paragraph[] {
  const isMild = ({ code }: Diagnostic): boolean => WARNING_CODES.some((known) => known === code);
  const kindOf = (found: Diagnostic): string => `${found.location?.file} ${isMild(found) ? found.code : ""}`;
  const kinds = [...groupBy(diagnostics, kindOf).values()] as [Diagnostic, ...Diagnostic[]][];
  return kinds
    .sort(([a], [b]) => Number(isMild(b)) - Number(isMild(a)))
    .flatMap((kind) => {
      const [first] = kind;
      const { severity, code, location } = first;
      const limit = showsAll || !location ? Infinity : isMild(first) ? SHOWN_WARNINGS : SHOWN_ERRORS;
      // Folding away a single one would save nothing.
      const shown = kind
        .toSorted((a, b) => (a.location?.line ?? 0) - (b.location?.line ?? 0))
        .slice(0, kind.length > limit + 1 ? limit : undefined);
      const texts = shown.map(diagnosticText);
      const rest = kind.length - shown.length;
      const what = isMild(first) ? `of this kind [${code}]; --allow ${code} hides them,` : "errors;";
      if (rest > 0) texts.push(`${location?.file}: note: ${rest} more ${what} -v DEBUG shows all`);
      return texts.map((text) => ({ severity, text }));
    });
}
