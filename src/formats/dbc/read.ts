import { FileReporter, type Reporter } from "../../diagnostics/reporter.js";
import type { Source } from "../../diagnostics/source.js";
import type { Database } from "../database.js";
import type { ReadSettings } from "../reader.js";
import { linkStatements } from "./link.js";
import { parseFile } from "./parse.js";

export function readDbcFile(source: Source, settings: ReadSettings, reporter: Reporter): Database {
  const report = new FileReporter(source, reporter);
  return linkStatements(parseFile(report), settings, report);
}
