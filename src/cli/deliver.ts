import type { Reporter } from "../diagnostics/reporter.js";
import { isInMemory } from "../files/memory.js";
import { streamOf } from "../job.js";
import { depfileOf } from "../output/depfile.js";
import { encoded, type EncodedFile } from "../output/encoded-file.js";
import { checkPaths } from "../output/paths.js";
import { isUpToDate, writeFiles } from "../output/write.js";
import { EXECUTABLE } from "../product.js";
import type { FlagGroup } from "./groups.js";
import type { Log } from "./log.js";
import { portablePath } from "./portable-path.js";
import { print } from "./streams.js";

const isOnDisk = ({ path }: EncodedFile): boolean => !streamOf(path);

/** A build depends on the executable for what lies inside it. */
const onDisk = (inputs: Iterable<string>): string[] =>
  Array.from(inputs, (path) => (EXECUTABLE !== undefined && isInMemory(path) ? EXECUTABLE : path));

/** Does with the rendered files what the flags ask: list them, compare them, or write them. */
export function deliver(
  rendered: readonly EncodedFile[],
  inputs: ReadonlySet<string>,
  flags: FlagGroup,
  log: Log,
  reporter: Reporter,
): void {
  const files = rendered.filter(isOnDisk);
  const paths = files.map(({ path }) => path);
  const depfiles = flags
    .texts("depfile")
    .map(portablePath)
    .map((path) => encoded({ path, content: depfileOf(paths.length > 0 ? paths : [path], onDisk(inputs), reporter) }));
  // The command line has inputs and outputs that the job does not know.
  checkPaths([...files, ...depfiles], inputs, reporter);
  if (reporter.errorCount > 0) return;

  const isListing = flags.has("list-outputs");
  if (isListing) print("stdout", paths.map((path) => `${path}\n`).join(""));
  if (flags.has("check")) reportStale(files, reporter);
  else if (isListing) write(depfiles, log);
  else {
    const changed = new Set(write([...rendered, ...depfiles], log));
    for (const file of files) log.progress(changed.has(file) ? `wrote ${file.path}` : `${file.path} is up to date`);
  }
}

function reportStale(files: readonly EncodedFile[], reporter: Reporter): void {
  for (const { path } of files.filter((file) => !isUpToDate(file))) {
    reporter.error("stale", `${path} is missing or not up to date`, { hint: "run the same command without --check" });
  }
}

/** The log and the streams go first, so that no file is changed if they fail. */
function write(outputs: readonly EncodedFile[], log: Log): EncodedFile[] {
  return writeFiles(outputs.filter(isOnDisk), () => {
    log.flush();
    for (const { path, chunks } of outputs) {
      const stream = streamOf(path);
      if (stream) for (const chunk of chunks) print(stream, chunk);
    }
  });
}
