import { ERROR_CODES, WARNING_CODES } from "../diagnostics/codes.js";
import { didYouMean } from "../diagnostics/nearest.js";
import {
  type BusJob,
  type BusSettings,
  checksTemplates,
  type Job,
  type OptionValues,
  type OutputJob,
  type OutputSettings,
  streamOf,
} from "../job.js";
import { usage } from "./arguments.js";
import { type FlagGroup, type FlagGroups, NO_VALUE } from "./groups.js";
import { portablePath } from "./portable-path.js";

/** The job that the flags describe. With a project file, they override its top level and add to its lists. */
export function jobFromFlags({ global, buses, outputs }: FlagGroups, project: Job = { buses: [] }): Job {
  const settings = { cluster: global.text("c"), ...busSettings(global), ...outputSettings(global) };
  const job: Job = {
    ...project,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
    special: { ...project.special, ...settings.special },
    set: [...(project.set ?? []), ...(settings.set ?? [])],
    attributeNames: { ...project.attributeNames, ...settings.attributeNames },
    options: { ...project.options, ...settings.options },
    templatePath: [...global.texts("I").map(portablePath), ...(project.templatePath ?? [])],
    strict: global.has("strict") || project.strict,
    allow: [...(project.allow ?? []), ...global.texts("allow").flatMap((codes) => codes.split(",").map(warningCode))],
    diagnostics: diagnosticsOf(global) ?? project.diagnostics,
    lint: global.has("lint") || project.lint,
    verify: global.has("verify") || project.verify,
    buses: [...project.buses, ...buses.map(busOf)],
    outputs: [...(project.outputs ?? []), ...outputs.map(outputOf)],
  };
  if (checksTemplates(job)) return checkingJob(job, global);
  if (job.buses.length === 0) throw usage("there is no input", "name one with -dbc FILE; see gen --help");
  const printed = global.has("list-outputs")
    ? "--list-outputs"
    : job.outputs?.some(({ path }) => streamOf(path) === "stdout") && "-o stdout";
  if (printed && (job.diagnostics ?? "text") !== "text")
    throw usage(
      `--diagnostics and ${printed} would both print on standard output`,
      "make two runs, or write the output to a file",
    );
  return job;
}

function checkingJob(job: Job, global: FlagGroup): Job {
  const flag = job.lint ? "--lint" : "--verify";
  if (!job.outputs?.length) throw usage(`${flag} needs a group`, `write gen -t GROUP ${flag}`);
  const idle = ["check", "list-outputs", "depfile"].find((key) => global.has(key));
  if (idle) throw usage(`${flag} has no outputs, so --${idle} would do nothing`, "make two runs");
  return job;
}

function diagnosticsOf(global: FlagGroup): Job["diagnostics"] {
  const form = global.text("diagnostics");
  if (form === undefined || form === "text" || form === "json" || form === "sarif") return form;
  throw usage(`--diagnostics must be json, sarif or text, not '${form}'`);
}

function warningCode(code: string): string {
  if (WARNING_CODES.some((known) => known === code)) return code;
  if (ERROR_CODES.some((known) => known === code)) {
    throw usage(`--allow: '${code}' is an error`, "only warnings can be silenced; -ex or -exfr leaves a frame out");
  }
  throw usage(`--allow: no warning has the code '${code}'`, didYouMean(code, WARNING_CODES));
}

function pairs(group: FlagGroup, nameKey: string, valueKey: string): [string, string][] {
  const values = group.texts(valueKey);
  return group.texts(nameKey).map((name, index) => [name, values[index] ?? ""]);
}

function optionsOf(group: FlagGroup): OptionValues {
  return Object.fromEntries(
    pairs(group, "op", "ov").map(([name, value]) => {
      if (/^[^-=][^=]*$/.test(name)) return [name, value === NO_VALUE ? true : value];
      throw usage(`'${name}' cannot name an option`, "write -op NAME -ov VALUE");
    }),
  );
}

function attributeNamesOf(group: FlagGroup): Record<string, string> {
  const names = new Map<string, string>();
  for (const text of group.texts("attribute-name")) {
    const [known, own, more] = text.split("=").map((name) => name.trim());
    if (!known || !own || more !== undefined) {
      throw usage(`--attribute-name '${text}' needs two names`, "write KNOWN=OWN, such as GenMsgCycleTime=sendPeriod");
    }
    if ((names.get(known) ?? own) !== own) throw usage(`--attribute-name gives two names for ${known}`);
    names.set(known, own);
  }
  return Object.fromEntries(names);
}

function busSettings(group: FlagGroup): BusSettings {
  const motorolaStartBit = group.text("motorola-start-bit");
  if (motorolaStartBit !== undefined && motorolaStartBit !== "msb" && motorolaStartBit !== "lsb") {
    throw usage(`--motorola-start-bit must be msb or lsb, not '${motorolaStartBit}'`);
  }
  return {
    me: group.text("me"),
    sends: group.text("sends"),
    receives: group.text("receives"),
    includeNames: group.text("fr"),
    excludeNames: group.text("exfr"),
    special: Object.fromEntries(pairs(group, "s", "re")),
    encoding: group.text("encoding"),
    motorolaStartBit,
    set: group.texts("set"),
    attributeNames: attributeNamesOf(group),
    options: optionsOf(group),
  };
}

function outputSettings(group: FlagGroup): OutputSettings {
  const wrapColumn = group.text("w");
  if (wrapColumn !== undefined && !/^[+-]?\d+$/.test(wrapColumn))
    throw usage(`-w needs a whole number, not '${wrapColumn}'`);
  return {
    templateName: group.text("tn"),
    clusterArgument: group.text("tc"),
    infoArgument: group.text("ti"),
    wrapColumn: wrapColumn === undefined ? undefined : Number(wrapColumn),
    options: optionsOf(group),
  };
}

function busOf(group: FlagGroup): BusJob {
  const [name, dbc] = [group.text("b"), group.text("dbc")];
  if (!dbc) throw usage(`bus ${name ?? ""} has no DBC file`, "give -dbc FILE after -b NAME");
  return {
    ...busSettings(group),
    name,
    dbc: portablePath(dbc),
    merge: group.texts("merge").map(portablePath),
    channel: group.text("channel"),
    against: group.texts("against").map(portablePath),
    learn: group.texts("learn").map(portablePath),
    invert: group.has("inv"),
    includeIds: group.texts("id"),
    excludeIds: group.texts("ex"),
  };
}

function outputOf(group: FlagGroup): OutputJob {
  // Only a template that is checked can stand without -o.
  const [path, template] = [group.text("o") ?? "stdout", group.text("t")];
  if (!path) throw usage("-o needs a path");
  if (!template) throw usage(`output ${path} has no template`, "give -t NAME after -o PATH; see gen --list-templates");
  return {
    ...outputSettings(group),
    path: portablePath(path),
    template: portablePath(template),
    format: group.text("format"),
  };
}
