import { symlinkSync } from "node:fs";
import { Workspace } from "../support/workspace.js";
import { CAR, runGroup } from "./support.js";

const ROOT = "g/renderCluster.mustache";
const heirOf = (name, rest = "") => ({ "g/group.yaml": `extends: ../base\n${rest}`, [ROOT]: `{{> ${name}}}` });
const textOf = async (files, settings) => {
  const { outputs, error } = await runGroup(files, settings);
  expect(error).toBeUndefined();
  return outputs.out;
};

test("a plain file has no tags, is indented like a partial, and gets LF line ends", async () => {
  const files = { [ROOT]: "{\n  {{> lib/table}}\n}\n", "g/lib/table.c": "int t[1][1] = {{0}};\r\n{{#open\r\n" };
  expect(await textOf(files)).toBe("{\n  int t[1][1] = {{0}};\n  {{#open\n}\n");
});

test.each([
  ["a template overrides a plain file", { "g/x.mustache": "[{{> super}}]", "base/x.c": "{{a}}" }, "[{{a}}]"],
  ["a plain file overrides a template", { "g/x.c": "own", "base/x.mustache": "base" }, "own"],
  ["a plain file overrides another", { "g/x.cpp": "own", "base/x.c": "base" }, "own"],
  ["a template wins in its own folder", { "g/x.c": "an output", "g/x.mustache": "own" }, "own"],
  ["leftovers override nothing", { "g/x.o": "", "g/x.bak": "", "g/x.c~": "", "g/x": "", "base/x.c": "base" }, "base"],
])("%s", async (_, files, text) => {
  expect(await textOf({ ...heirOf("x"), "base/group.yaml": "", ...files })).toBe(text);
});

test("a group's own description, settings and helpers override nothing", async () => {
  const files = {
    "g/group.yaml": "extends: ../base\nhelpers: helpers.mjs",
    "g/helpers.mjs": "export const one = () => 1;",
    "g/README.md": "About this group",
    [ROOT]: "{{> README}}{{> group}}{{> helpers}}",
    "base/README.mustache": "a",
    "base/group.mustache": "b",
    "base/helpers.mustache": "c",
  };
  expect(await textOf(files)).toBe("abc");
});

test("a plain file does not hide a template on the search path, which has no plain files", async () => {
  const files = { [ROOT]: "{{> common}}", "g/common.h": "plain", "lib/common.mustache": "shared", "lib/other.h": "" };
  expect(await textOf(files, { templatePath: ["lib"] })).toBe("shared");
  const { error } = await runGroup({ ...files, [ROOT]: "{{> other}}" }, { templatePath: ["lib"] });
  expect(error.code).toBe("no-template");
});

test("two files of one name must be told apart", async () => {
  const files = { "g/x.c": "source", "g/x.h": "header" };
  expect((await runGroup({ ...files, [ROOT]: "{{> x}}" })).error).toMatchObject({
    message: "'x' could be g/x.c or g/x.h",
    at: `${ROOT}:1:1`,
  });
  expect(await textOf({ ...files, [ROOT]: "{{> x.h}}, {{> x.c}}" })).toBe("header, source");
});

test("a mistyped name is answered with the plain file's", async () => {
  const { error } = await runGroup({ [ROOT]: "{{> lib/runtme}}", "g/lib/runtime.c": "" });
  expect(error.hint).toContain("lib/runtime");
});

test.each([
  [{}, "// 2\nbase\n"],
  [{ "g/x.c": "own\n" }, "// 2\nown\n"],
  [{ "g/x.mustache": "{{> super}}\nmore\n" }, "// 2\nbase\nmore\n"],
  [{ "g/x.mustache": "all my own\n" }, "all my own\n"],
])("the preamble goes before the plain file: %j", async (own, text) => {
  const { outputs } = await runGroup({
    "g/group.yaml": "extends: ../base",
    "base/group.yaml": "outputs: [{ template: x, path: x.c, preamble: top }]",
    "base/top.mustache": "// {{cluster.frames | count}}\n",
    "base/x.c": "base\n",
    ...own,
  });
  expect(outputs).toEqual({ "out/x.c": text });
});

test("what a run wrote beside the templates is not read by the next, and the depfile has the plain files", () => {
  const workspace = new Workspace({
    "car.dbc": CAR,
    "g/group.yaml": "extends: ../base",
    "base/group.yaml": "outputs: [{ template: x, path: x.c }]",
    "base/x.c": "first",
  });
  workspace.gen("-dbc car.dbc -o g -t g");
  workspace.write({ "base/x.c": "second" }).gen("-dbc car.dbc -o g -t g --depfile g.d");
  expect(workspace.read("g/x.c")).toBe("second");
  expect(workspace.read("g.d")).toMatch(/^base\/x\.c:$/m);
});

test.each(["../notes", "../notes.txt", ".env", "link"])("the name %s reaches no private file", (name) => {
  const files = { "car.dbc": CAR, [ROOT]: `{{> ${name}}}`, "notes.txt": "private", "g/.env.local": "private" };
  const workspace = new Workspace(files);
  symlinkSync("../notes.txt", workspace.path("g/link.txt"));
  expect(workspace.tryGen("-dbc car.dbc -o stdout -t g")).toMatchObject({ status: 1, stdout: "" });
});
