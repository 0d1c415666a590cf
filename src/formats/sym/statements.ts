import type { FileReporter } from "../../diagnostics/reporter.js";
import type { Place } from "../../diagnostics/source.js";

/** `Key=value // comment`, `[Symbol]` or `{SECTION}`. */
export interface Statement {
  /** In lower case; "[" and "{" for the headings, and empty for a line that is none of these. */
  readonly key: string;
  readonly value: string;
  readonly comment: string;
  readonly at: Place;
  /** It is the file's last line, and lacks its end. */
  readonly mayBeCut: boolean;
}

/** Splits a line at a `//` outside quotes. */
function splitComment(line: string): [code: string, comment: string] {
  let isQuoted = false;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === '"') isQuoted = !isQuoted;
    else if (!isQuoted && line.startsWith("//", at)) return [line.slice(0, at).trim(), line.slice(at + 2).trim()];
  }
  return [line.trim(), ""];
}

export const unquoted = (text: string): string => text.replace(/^"([^]*)"$/, "$1");

/** Blanks part them, except inside quotes. */
export const wordsOf = (value: string): string[] => value.match(/(?:"[^"]*"|[^\s"]|")+/g) ?? [];

/** An enum's lines are joined. */
export function statementsOf(report: FileReporter): Statement[] {
  const { source } = report;
  const statements: Statement[] = [];
  let openEnum: { -readonly [Key in keyof Statement]: Statement[Key] } | undefined;
  for (const { 0: line, index } of source.text.matchAll(/[^\n]+/g)) {
    const [code, comment] = splitComment(line);
    if (code === "") continue;
    report.count("statements", 1, index);
    if (openEnum && /^([\d"),+-]|[\da-f]+h\s*=)/i.test(code)) openEnum.value += ` ${code}`;
    else {
      const at = source.place(index + line.indexOf(code));
      const statement = { ...partsOf(code), comment, at, mayBeCut: index + line.length === source.text.length };
      statements.push(statement);
      openEnum = statement.key === "enum" ? statement : undefined;
    }
    if (code.endsWith(")")) openEnum = undefined;
  }
  return statements;
}

function partsOf(code: string): Pick<Statement, "key" | "value"> {
  if (/^\[.*\]$|^\{.*\}$/s.test(code)) return { key: code.charAt(0), value: unquoted(code.slice(1, -1).trim()) };
  const [start, key = ""] = /^(\w+)\s*=/.exec(code) ?? /^(enum)\s/i.exec(code) ?? [];
  return { key: key.toLowerCase(), value: code.slice(start?.length).trim() };
}
