import { readdirSync, statSync } from "node:fs";
import { Workspace } from "../support/workspace.js";

export const DBC = 'BU_: A B\nBO_ 1 Door: 1 A\n SG_ Open : 0|1@1+ (1,0) [0|0] "" B\n';

/** A workspace in which `-dbc a.dbc -o X -t t.mustache` writes "new". */
export const workspaceWith = (files = {}) => new Workspace({ "a.dbc": DBC, "t.mustache": "new", ...files });

/** Everything below a folder, hidden files included; a folder's content is null. */
export function contentsOf(workspace, folder = ".") {
  const names = readdirSync(workspace.path(folder), { recursive: true });
  const contentOf = (path) => (statSync(workspace.path(path)).isDirectory() ? null : workspace.read(path));
  return Object.fromEntries(names.map((name) => [name, contentOf(`${folder}/${name}`)]));
}
