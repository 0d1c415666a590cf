import { Fault } from "../../diagnostics/diagnostic.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import type { Location } from "../../diagnostics/source.js";
import { readLines } from "../../files/read-lines.js";
import { ASC_HEADING, ascReader } from "./asc.js";
import { readCandumpLine } from "./candump.js";
import type { LineReader, Message } from "./message.js";

const HINT =
  "a line is such as (0.010000) can0 123#1122, as candump -L writes it; ASC needs its heading, and ids as numbers";

/** Streams the data frames of a `candump -L` or ASC file. */
export function* readRecording(file: string, reporter: Reporter): Generator<Message> {
  let read: LineReader | undefined;
  let strange: Location | undefined;
  let [number, count] = [0, 0];
  const refuse = (location: Location): Fault =>
    new Fault("syntax", "this is not a line of a recording", { location, hint: HINT });
  for (const text of readLines(file)) {
    number++;
    if (strange) throw refuse(strange);
    const line = text.trim();
    if (line === "") continue;
    read ??= ASC_HEADING.test(line) ? ascReader() : readCandumpLine;
    const found = read(line);
    if (found === undefined) strange = { file, line: number, column: 1, lineText: line.slice(0, 200) };
    else if (found !== "other") {
      count++;
      yield found;
    }
  }
  if (strange && count === 0) throw refuse(strange);
  if (strange)
    reporter.warn("unexplained", "the recording ends inside this line, which was left out", { location: strange });
}
