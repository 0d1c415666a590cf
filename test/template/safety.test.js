import { symlinkSync } from "node:fs";
import { Workspace } from "../support/workspace.js";
import { CAR, dbcWith, inEngine, render, runGroup, runTemplate } from "./support.js";

const HIDDEN = ["constructor", "__proto__", "toString", "once", "signalOf", "__lookupGetter__", "map"];

test.each(["", "frame.", "signals.", "name.", "info.", "timing."])(
  "no prototype or method is behind '%s'",
  async (owner) => {
    for (const name of HIDDEN) {
      expect((await runTemplate(inEngine(`{{${owner}${name}}}`))).error.code).toBe("unknown-name");
    }
  },
);

test("nor do filters, maps or silence reach one", async () => {
  const tags = HIDDEN.map(
    (name) => `{{frame | get "${name}"}}{{signals | map "${name}" | join ""}}{{options.${name}}}{{${name}.name}}`,
  );
  expect(await render(inEngine(`[${tags.join("")}]`), { group: "unknownNames: ignore" })).toBe("[]");
});

test("a name that JavaScript gives a meaning is plain data in a DBC", async () => {
  const dbc = dbcWith({ constructor: ["__proto__"] }, 'BA_DEF_ BO_ "__proto__" INT 0 9;\nBA_ "__proto__" BO_ 1 7;');
  const template = inEngine("{{frame | ident}} {{attributes.__proto__}} {{signals | first | ident}}");
  expect(await render(template, { dbc, group: "language: c" })).toBe("constructor 7 proto__");
});

test("a partial cannot leave the search path", async () => {
  const files = { "g/renderCluster.mustache": "{{> ../other/p}}", "other/p.mustache": "text" };
  expect((await runGroup(files)).error.message).toContain("leads outside the template search path");
  expect((await runGroup(files, { templatePath: ["other"] })).outputs).toEqual({ out: "text" });
});

test("a link does not turn another file into a template", () => {
  const workspace = new Workspace({ "car.dbc": CAR, "g/renderCluster.mustache": "{{> p}}", "notes.txt": "private" });
  symlinkSync("../notes.txt", workspace.path("g/p.mustache"));
  expect(workspace.tryGen("-dbc car.dbc -o stdout -t g")).toMatchObject({ status: 1, stdout: "" });
});

const perFrame = { "g/group.yaml": 'outputs: [{ template: t, each: frame, path: "{{comment}}" }]', "g/t.mustache": "" };

test.each(["../x", "a/../../x", "..\\x", "/x", "C:x", "", ".", "a/..", "a/", "a\nb"])(
  "the path %j from a DBC is refused",
  async (path) => {
    const dbc = dbcWith({ A: [] }, `CM_ BO_ 1 "${path}";`);
    expect((await runGroup(perFrame, { dbc })).error).toMatchObject({ code: "output-path", at: "g/group.yaml:1:45" });
  },
);

test.each([
  ["Door", "door", "differ only in letter case"],
  ["door", "door", "two outputs would be written"],
  ["door", "door/lock", "cannot be the folder of"],
])("the paths %s and %s collide", async (first, second, message) => {
  const dbc = dbcWith({ A: [], B: [] }, `CM_ BO_ 1 "${first}";\nCM_ BO_ 2 "${second}";`);
  expect((await runGroup(perFrame, { dbc })).error.message).toContain(message);
});
