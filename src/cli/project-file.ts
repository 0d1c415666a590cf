import { dirname, isAbsolute, join } from "node:path";
import * as v from "valibot";
import { parseSettings, ProtectionError } from "../codec/checksum-settings.js";
import { type Diagnostic, Fault } from "../diagnostics/diagnostic.js";
import { isFile } from "../files/disk.js";
import { type BusJob, type BusSettings, type Job, streamOf } from "../job.js";
import { parseAssignment } from "../network/assignment.js";
import { namePattern } from "../network/pattern.js";
import { parseIdRange } from "../network/selection.js";
import { specialRequestsOf } from "../network/special-signals.js";
import { isGroupFolder } from "../template/group/search.js";
import { YamlFile, type YamlPath } from "../yaml/yaml-file.js";
import { FORMAT_VERSION, type Project, projectSchema } from "./project-schema.js";

export interface ProjectFile {
  readonly job: Job;
  /** Adds its position in this file to a diagnostic about a setting that only the run can judge. */
  readonly place: (diagnostic: Diagnostic) => Diagnostic;
}

export function readProject(file: string): ProjectFile {
  const yaml = new YamlFile(file, "bad-project");
  const job = jobOf(yaml);
  const paths = settingPaths(job);
  const place = (diagnostic: Diagnostic): Diagnostic => {
    const path = paths.get(diagnostic.setting ?? "");
    return path ? { ...diagnostic, location: yaml.locate(path) } : diagnostic;
  };
  return { job, place };
}

function settingPaths(job: Job): Map<string, YamlPath> {
  const paths = new Map<string, YamlPath>();
  const addSettings = (settings: BusSettings, path: YamlPath): void => {
    const { options = {}, set, attributeNames = {} } = settings;
    set?.forEach((text, index) => paths.set(`set=${text}`, [...path, "set", index]));
    for (const [known, own] of Object.entries(attributeNames))
      paths.set(`attributeNames.${known}=${own}`, [...path, "attributeNames", known]);
    for (const key of ["encoding", "sends", "receives"] as const)
      if (settings[key] !== undefined) paths.set(`${key}=${settings[key]}`, [...path, key]);
    for (const [name, value] of Object.entries(options))
      paths.set(`options.${name}=${value}`, [...path, "options", name]);
  };
  addSettings(job, []);
  job.buses.forEach((bus, index) => {
    for (const key of ["dbc", "merge", "against"] as const)
      for (const file of [bus[key] ?? []].flat()) paths.set(`file=${file}`, ["buses", index, key]);
    if (bus.channel !== undefined) paths.set(`channel=${bus.channel}`, ["buses", index, "channel"]);
    addSettings(bus, ["buses", index]);
  });
  job.outputs?.forEach((output, index) => {
    paths.set(`template=${output.template}`, ["outputs", index, "template"]);
    addSettings(output, ["outputs", index]);
  });
  return paths;
}

function jobOf(yaml: YamlFile): Job {
  const { file } = yaml;
  const { version } = yaml.read(v.looseObject({ version: v.optional(v.unknown()) }, "must be a map"));
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw yaml.fault(
      ["version"],
      `this file has format ${version}; this release reads up to ${FORMAT_VERSION}`,
      "update dbcgen",
    );
  }
  if (version === undefined)
    throw yaml.fault([], "'version' is missing", `begin the file with 'version: ${FORMAT_VERSION}'`);
  const project = yaml.read(projectSchema);
  const beside = (written: string): string => {
    const path = written.replaceAll("\\", "/");
    return isAbsolute(path) ? path : join(dirname(file), path);
  };
  checkPatterns(project, [], yaml);
  return {
    ...project,
    templatePath: [dirname(file), ...(project.templatePath ?? []).map(beside)],
    buses: project.buses.map((bus, index) => ({
      ...busOf(bus, ["buses", index], yaml),
      dbc: beside(bus.dbc),
      merge: bus.merge?.map(beside),
      against: [bus.against ?? []].flat().map(beside),
      learn: bus.learn?.map(beside),
    })),
    outputs: project.outputs?.map(({ path, template, ...settings }) => ({
      ...settings,
      path: streamOf(path) ?? beside(path).replace(/^(stdout|stderr)$/i, "./$1"),
      // Any other name is left to the search.
      template:
        isGroupFolder(beside(template)) || (/\.(mustache|stg)$/.test(template) && isFile(beside(template)))
          ? beside(template)
          : template,
    })),
  };
}

/** Gives a check that knows nothing of YAML the position of its value. */
function checkAt(yaml: YamlFile, path: YamlPath, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    if (error instanceof ProtectionError) throw yaml.fault(path, error.message);
    throw error instanceof Fault ? yaml.fault(path, error.message, error.details.hint) : error;
  }
}

function checkPatterns(settings: BusSettings, path: YamlPath, yaml: YamlFile): void {
  for (const key of ["sends", "receives", "includeNames", "excludeNames"] as const)
    checkAt(yaml, [...path, key], () => namePattern(settings[key] ?? ""));
  settings.set?.forEach((text, index) => checkAt(yaml, [...path, "set", index], () => parseAssignment(text)));
  for (const [name, pattern] of Object.entries(settings.special ?? {})) {
    checkAt(yaml, [...path, "special", name], () => specialRequestsOf({ special: { [name]: pattern } }));
  }
}

function busOf(
  { protection = {}, ...bus }: Project["buses"][number],
  path: YamlPath,
  yaml: YamlFile,
): Omit<BusJob, "against"> {
  checkPatterns(bus, path, yaml);
  for (const key of ["includeIds", "excludeIds"] as const) {
    bus[key]?.forEach((range, index) => checkAt(yaml, [...path, key, index], () => parseIdRange(range)));
  }
  const options = { ...bus.options };
  for (const [frame, { algorithm = "", ...settings }] of Object.entries(protection)) {
    const text = [algorithm, ...Object.entries(settings).map(([key, value]) => `${key}=${String(value)}`)].join(" ");
    checkAt(yaml, [...path, "protection", frame], () => parseSettings(text));
    options[`checksum.${frame}`] = text;
  }
  return { ...bus, options };
}
