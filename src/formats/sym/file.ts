import type { FileReporter } from "../../diagnostics/reporter.js";
import type { Label, Name } from "../database.js";
import { parseInteger } from "../numbers.js";
import { type Statement, statementsOf, unquoted, wordsOf } from "./statements.js";

/** A `[Name]` and its lines. A multiplexed symbol has one for each case. */
export interface Block extends Name {
  readonly section: string;
  readonly comment: string;
  readonly lines: Statement[];
}

export interface SymFile {
  readonly header: Statement[];
  readonly enums: Map<string, Name & { readonly labels: Label[] }>;
  /** The `Sig=` lines of `{SIGNALS}`, by name. */
  readonly signals: Map<string, Statement>;
  readonly blocks: Block[];
}

const HEADER_KEYS = ["formatversion", "title", "brs", "uniquevariables", "floatdecimalplaces"];
const SYMBOL_SECTIONS = ["SEND", "RECEIVE", "SENDRECEIVE"];

/** Sorts the lines by their sections. */
export function parseSym(report: FileReporter): SymFile {
  const file: SymFile = { header: [], enums: new Map(), signals: new Map(), blocks: [] };
  let section = "";
  let block: Block | undefined;
  for (const statement of statementsOf(report)) {
    const { key, value, comment, at } = statement;
    const isKnown = ["", "ENUMS", "SIGNALS", ...SYMBOL_SECTIONS].includes(section);
    if (key === "{") {
      [section, block] = [value.toUpperCase(), undefined];
      if (section === "VIRTUALVARS")
        report.warn("left-out", at.offset, "virtual variables are on no bus; they were skipped");
      else if (!["ENUMS", "SIGNALS", ...SYMBOL_SECTIONS].includes(section))
        report.error(
          "syntax",
          at.offset,
          `there is no section {${value}}`,
          "frames stand in {SEND}, {RECEIVE} or {SENDRECEIVE}",
        );
    } else if (!isKnown) continue;
    else if (key === "") refuse(statement, report);
    else if (key === "[") file.blocks.push((block = { name: value, at, section, comment, lines: [] }));
    else if (key === "enum") addEnum(file, statement, report);
    else if (block) block.lines.push(statement);
    else if (key === "sig" && section === "SIGNALS") addSignal(file, statement, report);
    else if (HEADER_KEYS.includes(key)) file.header.push(statement);
    else if (["id", "var", "sig", "mux"].includes(key))
      report.error("syntax", at.offset, "this line needs a [Symbol] above it");
    else report.warn("unknown-statement", at.offset, "this line has no meaning here; it was skipped");
  }
  return file;
}

/** It may be a damaged heading, after which the next symbol's lines would join the one before. */
function refuse({ at, mayBeCut }: Statement, report: FileReporter): void {
  if (mayBeCut) report.error("cut-off", at.offset, "the file ends inside this line", "fetch it again");
  else report.error("syntax", at.offset, "expected Key=value, [Symbol] or {SECTION}", "a remark begins with //");
}

function addSignal({ signals }: SymFile, statement: Statement, report: FileReporter): void {
  const name = unquoted(wordsOf(statement.value)[0] ?? "");
  if (signals.has(name))
    report.warn("repeated-name", statement.at.offset, `signal ${name} is defined twice; the later one counts`);
  signals.set(name, statement);
}

function addEnum({ enums }: SymFile, { value, at }: Statement, report: FileReporter): void {
  const [, written, list = ""] = /^("[^"]*"|[^("]+)\s?\(([^]*)\)$/.exec(value) ?? [];
  const labels: Label[] = [];
  const rest = list.replace(/(?<![^\s,])([^\s,="]+)\s*=\s*"([^"]*)"/g, (whole, number: string, label: string) => {
    const raw = parseInteger(asNumber(number));
    if (raw !== undefined) labels.push({ at, value: raw, label });
    return raw === undefined ? whole : "";
  });
  if (written === undefined || /[^\s,]/.test(rest)) {
    const hint = 'write Enum=Name(0="Off", 1="On"); a label cannot stand for a range';
    report.warn("bad-statement", at.offset, "this enum is faulty; only its sound labels are kept", hint);
  }
  const name = unquoted((written ?? value.split("(")[0] ?? "").trim());
  if (enums.has(name)) report.warn("repeated-name", at.offset, `enum ${name} is defined twice; the later one counts`);
  enums.set(name, { name, at, labels });
}

/** `1Ah` as `0x1A`. */
export const asNumber = (text: string): string => text.replace(/^([\da-f]+)h$/i, "0x$1");
