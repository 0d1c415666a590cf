import { Fault } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/nearest.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { isStringTemplate, type Job, type OutputJob, streamOf, type TemplateNames, templateNames } from "../job.js";
import type { Network } from "../network/network.js";
import { encoded } from "../output/encoded-file.js";
import { realPath } from "../files/disk.js";
import type { Search } from "../template/group/search.js";
import type { RenderedFile } from "../template/render-output.js";
import { locateToken } from "./faults/positions.js";
import { placed, templatesIn, throwRunFault as fail } from "./faults/run-faults.js";
import type { View } from "./java/values.js";
import { Library } from "./library.js";
import type { Group } from "./mends/group.js";
import { MendedInterpreter } from "./mends/interpreter.js";
import { ErrorManager, InstanceScope, type ST } from "./mends/package.js";
import { TextWriter } from "./mends/writer.js";
import { clusterView } from "./view/cluster.js";
import { infoView, type TemplateHost, wrapColumnOf } from "./view/info.js";
import { StringCommands } from "./view/string-commands.js";

export { checkNetwork } from "./view/checks.js";

const FAILING = new ErrorManager({ compileTimeError: fail, runTimeError: fail, iOError: fail, internalError: fail });

/** Renders the .stg outputs of one run, in order: what one does to the model, the next one sees. */
export class StringTemplateRenderer {
  readonly #library: Library;
  readonly #cluster: View;
  readonly #strings = new StringCommands();

  constructor(
    private readonly job: Job,
    networks: readonly Network[],
    search: Search,
    private readonly reporter: Reporter,
    private readonly host: TemplateHost,
  ) {
    this.#library = new Library(search, reporter);
    this.#cluster = clusterView(job, networks);
  }

  /** Gives no file if a later .stg output has the same path, for then the last one wins. */
  render(output: OutputJob): RenderedFile[] {
    const { path } = output;
    const content = this.#print(output);
    const isRival = (other: OutputJob): boolean =>
      isStringTemplate(other) && !streamOf(other.path) && realPath(other.path) === realPath(path);
    const isKept = streamOf(path) || this.job.outputs?.findLast(isRival) === output;
    return isKept ? [{ ...encoded({ path, content }), isCode: true }] : [];
  }

  #print(output: OutputJob): string {
    const group = this.#library.group(output.template);
    const names = templateNames(this.job, output);
    const root = rootOf(group, names)
      .add(names.cluster, this.#cluster)
      .add(names.info, infoView(this.job, output, this.#strings, this.reporter, this.host));
    const out = new TextWriter();
    out.setLineWidth(wrapColumnOf(this.job, output) ?? out.lineWidth);
    const interpreter = new MendedInterpreter(group, FAILING);
    try {
      interpreter.exec(out, new InstanceScope(undefined, root));
      return out.toString();
    } catch (error) {
      throw placed(error, interpreter.scope);
    }
  }
}

function rootOf(group: Group, names: TemplateNames): ST {
  if (names.cluster === names.info) throw new Fault("usage", "-tc and -ti must differ from each other");
  const root = group.getInstanceOf(names.template) as ST | null;
  if (!root?.impl) {
    const hint = [didYouMean(names.template, templatesIn(group)) ?? [], "-tn names the root template"].flat().join(" ");
    throw new Fault("no-template", `${group.source.file} has no template '${names.template}'`, { hint });
  }
  const { formalArguments, nativeGroup, templateDefStartToken: token } = root.impl;
  const missing = [names.cluster, names.info].find((name) => !formalArguments?.has(name));
  if (missing === undefined) return root;
  throw new Fault("template-error", `the root template ${names.template} has no argument '${missing}'`, {
    location: token && locateToken((nativeGroup as Group).source, token),
    hint: `declare it as ${names.template}(${names.cluster}, ${names.info}), or name its arguments with -tc and -ti`,
  });
}
