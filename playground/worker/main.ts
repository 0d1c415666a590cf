// Runs the command's own core, away from the page's thread.
import { resolve } from "node:path";
import { readArguments, usage } from "../../src/cli/arguments.js";
import { groupArguments } from "../../src/cli/groups.js";
import { jobFromFlags } from "../../src/cli/job-from-flags.js";
import { Fault } from "../../src/diagnostics/diagnostic.js";
import { reasonOf } from "../../src/diagnostics/system-error.js";
import { MEMORY } from "../../src/files/bundle.js";
import { generate } from "../../src/generate.js";
import type { Job } from "../../src/job.js";
import type { Answer, Request } from "../messages.js";
import { catalogue } from "./catalogue.js";

const GENERAL_FLAGS = ["strict", "allow"];

function jobOf(words: readonly string[]): Job {
  const list = readArguments(words, new Set());
  const alien = list.find(({ flag }) => flag.contexts.length === 0 && !GENERAL_FLAGS.includes(flag.long));
  if (alien) throw usage(`${alien.spelling} works only in the command`, "remove it here");
  const job = jobFromFlags(groupArguments(list));
  if (job.outputs?.length !== 1) throw usage("the page has one output", "remove -o, and choose a target below");
  return job;
}

/** A user's template is also checked in the branches that this network does not reach. */
async function run(job: Job): Promise<Answer> {
  const { files, diagnostics } = await generate(job);
  const own = job.outputs?.filter(({ template }) => template.endsWith(".mustache")) ?? [];
  const linted = (await generate({ ...job, outputs: own, lint: true })).diagnostics;
  const placeOf = ({ location }: Answer["diagnostics"][number]): string => JSON.stringify(location);
  const known = new Set(diagnostics.map(placeOf));
  return { files, diagnostics: [...diagnostics, ...linted.filter((found) => !known.has(placeOf(found)))] };
}

async function answer({ words, files }: Request): Promise<Answer> {
  for (const [name, content] of files) MEMORY.set(resolve(name), content);
  try {
    return await run(jobOf(words));
  } catch (error) {
    const fault = error instanceof Fault ? error : new Fault("internal", reasonOf(error));
    return { files: [], diagnostics: [fault.diagnostic] };
  } finally {
    for (const name of files.keys()) MEMORY.delete(resolve(name));
  }
}

self.onmessage = async ({ data }: MessageEvent<Request | "catalogue">) => {
  self.postMessage(await (data === "catalogue" ? catalogue() : answer(data)));
};
