import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Fault } from "../diagnostics/diagnostic.js";
import { Reporter } from "../diagnostics/reporter.js";
import { reasonOf } from "../diagnostics/system-error.js";
import type { Job, OutputJob } from "../job.js";
import { loadNetworks } from "../network/load.js";
import { encoded } from "../output/encoded-file.js";
import { writeFiles } from "../output/write.js";
import { loadGroup } from "../template/group/group.js";
import { resolveOptions, warnOfUnknownOptions } from "../template/group/options.js";
import { findGroup } from "../template/group/search.js";
import type { Sources } from "../template/group/sources.js";
import { renderMustacheOutput } from "../template/render-output.js";
import { counted } from "../text/counted.js";
import { build, type Failure, failuresOf } from "./harness.js";
import { NETWORKS, type ProbeNetwork } from "./networks.js";
import { dbcOf, NODE, signalLine } from "./probe.js";
import { trialsOf } from "./trials.js";

const HARNESS_HINT =
  "with the option harness, it must write a Makefile that builds 'harness'; gen --new-group shows how";

async function writeCode(job: Job, output: OutputJob, { frames }: ProbeNetwork, sources: Sources): Promise<void> {
  const [dbc, content] = [join(output.path, "probe.dbc"), dbcOf(frames)];
  writeFiles([encoded({ path: dbc, content })]);
  // The networks are odd on purpose, so only errors count.
  const reporter = new Reporter();
  const networks = await loadNetworks({ buses: [{ dbc, content, me: NODE }] }, reporter);
  const { files } = await renderMustacheOutput(job, output, networks, sources, reporter);
  const error = reporter.diagnostics.find(({ severity }) => severity === "error");
  if (error)
    throw new Fault("wrong-code", error.message, { location: error.location, notes: error.notes, hint: error.hint });
  if (!files.some(({ path }) => /^(GNU)?makefile$/i.test(basename(path))))
    throw new Fault("wrong-code", "there is no Makefile", { hint: HARNESS_HINT });
  writeFiles(files);
}

/** A fault that is no signal's comes last, since a wrong signal would explain it. */
const sizeOf = ({ trial: { signal } }: Failure): number => (signal ? 1000 * signal.length + signal.start : Infinity);

function smallestOf(failures: readonly Failure[]): Fault {
  const { trial, fault, notes } = failures.reduce((best, other) => (sizeOf(other) < sizeOf(best) ? other : best));
  const { signal, frame, mode, line, feature } = trial;
  const count = new Set(failures.map((failure) => failure.trial.signal).filter(Boolean)).size;
  const message = signal ? `${mode} is wrong for ${counted(count, "signal")}` : `${mode} is wrong`;
  return new Fault("wrong-code", message, {
    notes: [
      ...(signal ? [`smallest: ${signalLine(signal, frame)}`] : []),
      `input:    ${line}`,
      `expected: ${fault}`,
      ...notes,
    ],
    hint: feature && `if that is meant, add ${feature} to leavesOut in group.yaml`,
  });
}

function scratchFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "dbcgen-verify-"));
  } catch (error) {
    throw new Fault("cannot-write", `cannot make a folder in ${tmpdir()}: ${reasonOf(error)}`);
  }
}

/** Builds an output's group for networks of our own, and holds its harness to plain bit arithmetic. */
export async function verifyOutput(
  job: Job,
  output: OutputJob,
  sources: Sources,
  reporter: Reporter,
  say: (message: string) => void,
): Promise<void> {
  const { folder, template } = findGroup(output.template, sources);
  const group = await loadGroup(folder, sources);
  if (template !== undefined || group.outputs.length === 0)
    throw new Fault("wrong-code", `${output.template} writes only one file`, { hint: HARNESS_HINT });
  warnOfUnknownOptions(group.options, output.options ?? {}, output.template, reporter);
  const filler = Number(resolveOptions(group.options, job.options, output.options).unusedBits === 1);
  const { leavesOut = [] } = group;
  const isLeftOut = (name: string): boolean => leavesOut.some((feature) => feature === name);
  const tried = NETWORKS.filter(({ name, needs = [] }) => ![name, ...needs].some(isLeftOut));
  const untried = NETWORKS.map(({ name }) => name).filter((name) => !tried.some((network) => network.name === name));
  const omitted = [...new Set([...leavesOut, ...untried])];
  if (omitted.length > 0) say(`${output.template} leaves out: ${omitted.join(", ")}`);

  let count = 0;
  for (const network of tried) {
    const path = scratchFolder();
    try {
      await writeCode(job, { ...output, path, options: { ...output.options, harness: true } }, network, sources);
      build(path);
      const trials = trialsOf(network.frames, leavesOut, filler);
      const failures = failuresOf(path, trials);
      if (failures.length > 0) throw smallestOf(failures);
      count += trials.length;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const { notes = [], hint } = error.details;
      const way = network.name === "integers" ? undefined : `if it cannot do that, add ${network.name} to leavesOut`;
      throw new Fault(error.code, `${output.template} fails on ${network.name}: ${error.message}`, {
        ...error.details,
        notes: [...notes, `the network and the code are kept in ${path}`],
        hint: hint ?? way,
      });
    }
    rmSync(path, { recursive: true, force: true });
  }
  const names = [...new Set(tried.map(({ name }) => name))];
  say(`${output.template} gives ${count} right answers on: ${names.join(", ")}`);
}
