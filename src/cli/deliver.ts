import type { Reporter } from "../diagnostics/reporter.js";
import { streamOf } from "../job.js";
import { depfileOf } from "../output/depfile.js";
import type { OutputFile } from "../output/output-file.js";
import { checkPaths } from "../output/paths.js";
import { isUpToDate, writeFiles } from "../output/write.js";
import type { FlagGroup } from "./groups.js";
import type { Log } from "./log.js";
import { portablePath } from "./portable-path.js";
import { print } from "./streams.js";

/** Does with the rendered files what the flags ask: list them, compare them, or write them. */
export function deliver(
  rendered: readonly OutputFile[],
  inputs: ReadonlySet<string>,
  flags: FlagGroup,
  log: Log,
  reporter: Reporter,
): void {
  const files = rendered.filter(({ path }) => !streamOf(path));
  const paths = files.map(({ path }) => path);
  if (flags.has("list-outputs")) print("stdout", paths.map((path) => `${path}\n`).join(""));
  for (const { path } of flags.has("check") ? files.filter((file) => !isUpToDate(file)) : []) {
    reporter.error("stale", `${path} is missing or not up to date`, { hint: "run the same command without --check" });
  }
  if (flags.has("list-outputs") || flags.has("check")) return;

  const depfile = flags.texts("depfile").map(portablePath);
  const all = [
    ...rendered,
    ...depfile.map((path) => ({ path, content: depfileOf(paths.length > 0 ? paths : depfile, [...inputs]) })),
  ];
  // The command line has inputs and outputs that the job does not know.
  checkPaths(all, inputs, reporter);
  if (reporter.errorCount > 0) return;
  const changed = new Set(
    writeFiles(
      all.filter(({ path }) => !streamOf(path)),
      () => {
        log.flush();
        for (const { path, content } of all) {
          const stream = streamOf(path);
          if (stream) print(stream, content);
        }
      },
    ),
  );
  for (const file of files) log.progress(changed.has(file) ? `wrote ${file.path}` : `${file.path} is up to date`);
}
