import { type Diagnostic, Fault } from "./diagnostics/diagnostic.js";
import { Reporter } from "./diagnostics/reporter.js";
import { checksTemplates, filesOf, isStringTemplate, type Job, type OutputJob } from "./job.js";
import { reportBreakingChanges } from "./network/compare/report.js";
import { loadNetworks } from "./network/load.js";
import { reportAllFrames } from "./network/network.js";
import { decoded, encoded, type EncodedFile } from "./output/encoded-file.js";
import { checkForeignFiles } from "./output/foreign-files.js";
import type { OutputFile } from "./output/output-file.js";
import { checkPaths } from "./output/paths.js";
import type { Search } from "./template/group/search.js";
import { type Sources, withSources } from "./template/group/sources.js";
import { type OutputOptions, warnOfIdleOptions } from "./template/output-options.js";
import { renderMustacheOutput } from "./template/render-output.js";

/** What a run may learn from its caller and tell it on the way. */
export interface Host {
  /** Hears of each place where a template is looked for. */
  readonly onSearch?: ((path: string, isFound: boolean) => void) | undefined;
  /** Hears what .stg templates log below the level of a warning, and what `verify` has tried. */
  readonly onLog?: ((level: "INFO" | "DEBUG", message: string) => void) | undefined;
  /** The variables that .stg templates can read. */
  readonly environment?: Readonly<Record<string, string | undefined>> | undefined;
}

export interface Result {
  /** No diagnostic is an error. */
  readonly ok: boolean;
  /** Empty unless `ok`. */
  readonly files: readonly OutputFile[];
  readonly diagnostics: readonly Diagnostic[];
  /** Every network file, template, group file, language file and module that the run depends on. */
  readonly inputs: readonly string[];
}

/** Runs a job in memory: nothing is written or printed. */
export async function generate(job: Job, host: Host = {}): Promise<Result> {
  const result = await generateEncoded(job, host);
  return { ...result, files: result.files.map(decoded) };
}

/** @internal */
export async function generateEncoded(job: Job, host: Host): Promise<Omit<Result, "files"> & { files: EncodedFile[] }> {
  const reporter = new Reporter(job);
  const inputs = new Set(job.buses.flatMap(filesOf));
  const search: Search = { path: job.templatePath ?? [], onTry: host.onSearch, inputs };
  const work = checksTemplates(job) ? checkTemplates : render;
  const files =
    (await reporter.attempt(() => withSources(search, (sources) => work(job, host, sources, reporter)))) ?? [];
  checkPaths(files, inputs, reporter);
  checkForeignFiles(files, reporter);
  const ok = reporter.errorCount === 0;
  return { ok, files: ok ? files : [], diagnostics: reporter.diagnostics, inputs: [...inputs] };
}

async function checkTemplates(job: Job, host: Host, sources: Sources, reporter: Reporter): Promise<EncodedFile[]> {
  for (const output of job.outputs ?? []) {
    await reporter.attempt(async () => {
      if (isStringTemplate(output))
        throw new Fault("usage", `${output.template}: only Mustache templates can be checked`);
      const errorsBefore = reporter.errorCount;
      if (job.lint) await (await import("./template/lint/lint.js")).lintOutput(job, output, sources, reporter);
      if (!job.verify || reporter.errorCount > errorsBefore) return;
      const { verifyOutput } = await import("./verify/verify.js");
      await verifyOutput(job, output, sources, reporter, (message) => host.onLog?.("INFO", message));
    });
  }
  return [];
}

async function render(job: Job, host: Host, sources: Sources, reporter: Reporter): Promise<EncodedFile[]> {
  const outputs = job.outputs ?? [];
  const keepsDuplicateIds = outputs.length > 0 && outputs.every(isStringTemplate);
  const networks = await loadNetworks(job, reporter, { keepsDuplicateIds });
  // A Mustache output reports the frames that it has code for.
  if (reporter.errorCount > 0 || outputs.length === 0 || outputs.some(isStringTemplate)) reportAllFrames(networks);
  if (reporter.errorCount > 0) return [];
  if (outputs.length === 0) for (const network of networks) reportBreakingChanges(network, reporter);

  // Loaded on demand: a Mustache run should not wait for the engine of .stg files.
  const stg = outputs.some(isStringTemplate) ? await import("./stringtemplate/renderer.js") : undefined;
  for (const network of networks) stg?.checkNetwork(network);
  if (reporter.errorCount > 0) return [];
  const stgRenderer = stg && new stg.StringTemplateRenderer(job, networks, sources, reporter, host);

  const usedOptions: OutputOptions[] = [];
  const renderOutput = async (output: OutputJob): Promise<EncodedFile[]> => {
    const { files, options } =
      stgRenderer && isStringTemplate(output)
        ? { files: stgRenderer.render(output), options: undefined }
        : await renderMustacheOutput(job, output, networks, sources, reporter);
    if (options) usedOptions.push(options);
    const { format } = output;
    if (!format) return files;
    const { formatFile } = await import("./output/format.js");
    return files.map((file) => (file.isCode ? { ...file, ...encoded(formatFile(decoded(file), format)) } : file));
  };
  const files: EncodedFile[][] = [];
  for (const output of outputs) files.push((await reporter.attempt(() => renderOutput(output))) ?? []);
  // A .stg template sees every option of a bus, and may read any.
  if (outputs.length > 0 && !stg && reporter.errorCount === 0) warnOfIdleOptions(networks, usedOptions, reporter);
  return files.flat();
}
