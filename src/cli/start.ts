// The executable. Compiling the command would take a good part of a short run, so the first run that generates
// something leaves V8's bytecode beside it, as Python does. Only a script can be given such a cache, and a script
// has no require, import() or URL of its own: they are passed in.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { quietly, removeLitter, temporaryPath } from "../output/litter.js";
import type * as Command from "./main.js";
import { tuneForShortRun } from "./v8-flags.js";

/** From the build. V8 itself would accept the cache of any text of the same length. */
declare const COMMAND_HASH: string;

type Load = (require: NodeJS.Require, url: string, importModule: (url: string) => Promise<unknown>) => typeof Command;

const file = join(__dirname, "command.js");
const cacheFile = join(__dirname, `command-${COMMAND_HASH}-${process.version}-${process.arch}.cache`);

tuneForShortRun();
let cachedData: Buffer | undefined;
quietly(() => (cachedData = readFileSync(cacheFile)));
const script = new Script(readFileSync(file, "latin1"), { filename: file, cachedData });

function saveCache(): void {
  tuneForShortRun();
  removeLitter(__dirname);
  const temporary = temporaryPath(__dirname);
  // Empty at first, so that a read-only installation fails before the work is done.
  writeFileSync(temporary, "");
  writeFileSync(temporary, script.createCachedData(), { flush: true });
  renameSync(temporary, cacheFile);
}

const { main } = (script.runInThisContext() as Load)(require, pathToFileURL(file).href, (url) => import(url));
void main().then(({ exitCode, hasGenerated }) => {
  if (hasGenerated && script.cachedDataRejected !== false) quietly(saveCache);
  // All output is written by now; leaving at once saves the wait for the compiler's background work.
  process.exit(exitCode);
});
