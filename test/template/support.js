import { generate } from "../../src/index.js";
import { tutorialDbc } from "../support/manual.js";
import { Workspace } from "../support/workspace.js";

/** The frames Engine (Speed, OilTemp, Gear) and Trip (End). */
export const CAR = tutorialDbc();

/** A DBC from frame names and the names of their signals. */
export function dbcWith(frames, rest = "") {
  const lines = Object.entries(frames).flatMap(([frame, signals], index) => [
    `BO_ ${index + 1} ${frame}: 8 Ctrl`,
    ...signals.map((signal, place) => ` SG_ ${signal} : ${4 * place}|4@1+ (1,0) [0|0] "" Dash`),
  ]);
  return `BU_: Ctrl Dash\n${lines.join("\n")}\n${rest}\n`;
}

/** Runs the group `g` in memory. Paths in the result are relative to the workspace. */
export async function runGroup(files, { dbc = CAR, output, bus, ...job } = {}) {
  const workspace = new Workspace(files);
  const result = await generate({
    buses: [{ dbc: "car.dbc", content: dbc, ...bus }],
    ...job,
    templatePath: job.templatePath?.map((folder) => workspace.path(folder)),
    outputs: [{ path: workspace.path("out"), template: workspace.path("g"), ...output }],
  });
  const local = (text) => text.replaceAll(`${workspace.dir}/`, "");
  const diagnostics = result.diagnostics.map(({ severity, code, message, location, notes = [], hint }) => ({
    severity,
    code,
    message: local(message),
    at: location && `${local(location.file)}:${location.line}:${location.column}`,
    notes: notes.map(local),
    hint,
  }));
  const outputs = Object.fromEntries(result.files.map(({ path, content }) => [local(path), content]));
  return { outputs, diagnostics, error: diagnostics.find(({ severity }) => severity === "error") };
}

/** Runs a group of one root template, with partials by name and the text of its group.yaml. */
export function runTemplate(template, { partials = {}, group, ...settings } = {}) {
  const files = Object.entries({ renderCluster: template, ...partials }).map(([name, text]) => [
    `g/${name}.mustache`,
    text,
  ]);
  return runGroup({ ...Object.fromEntries(files), ...(group && { "g/group.yaml": group }) }, settings);
}

export async function render(template, settings) {
  const { outputs, error } = await runTemplate(template, settings);
  expect(error).toBeUndefined();
  return Object.values(outputs)[0];
}

export const inEngine = (body) => `{{#cluster.frames | first}}${body}{{/cluster.frames}}`;
